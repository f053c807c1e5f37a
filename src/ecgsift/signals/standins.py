"""Simulated stand-ins for PhysioNet records, so that the demo needs no data."""

from pathlib import Path

import numpy as np
import wfdb

from ecgsift.arrays import Floats
from ecgsift.seeds import derive_seed
from ecgsift.signals.ecgsyn import ecgsyn
from ecgsift.signals.filters import zero_phase
from ecgsift.signals.rhythms import simulate_rhythm

GAIN = 200
RATES = {"mitdb": 360, "nstdb": 360, "nsrdb": 128}
NOISE_BANDS = {
    "bw": (0.05, 0.6, 0.4),
    "em": (0.5, 8.0, 0.5),
    "ma": (5.0, 100.0, 0.15),
}  # Hz, Hz, mV


def _band_noise(kind: str, length: int, fs: float, rng: np.random.Generator) -> Floats:
    low_hz, high_hz, rms = NOISE_BANDS[kind]
    noise = zero_phase(rng.standard_normal(length), fs, low_hz, high_hz, 2)
    return noise * rms / noise.std()


def write_stand_in(record: str, folder: Path, *, seconds: float, seed: int) -> None:
    """Write WFDB files with the name and rate of `record`, and simulated content."""
    database, _, name = record.partition("/")
    fs = RATES[database]
    length = round(seconds * fs)
    seed = derive_seed(seed, "stand-in", record)
    rng = np.random.default_rng(seed)
    target = folder / database
    target.mkdir(parents=True, exist_ok=True)
    if database == "nstdb":
        signals = [_band_noise(name, length, fs, rng) for _ in range(2)]
    elif database == "nsrdb":
        ecg = ecgsyn(length, fs, heart_rate=rng.uniform(60, 80), seed=seed)
        wander = _band_noise("bw", length, fs, rng) if name == "18177" else 0
        signals = [ecg - np.median(ecg) + wander]
    else:
        rhythm = simulate_rhythm("multifocal_pvc", seconds, fs, heart_rate=rng.uniform(60, 90))
        signals = [rhythm.mv * rng.uniform(0.8, 1.4) + rng.normal(0, 0.008, length)]
        wfdb.wrann(name, "atr", rhythm.beats, rhythm.symbols, write_dir=str(target))
    count = len(signals)
    wfdb.wrsamp(
        name,
        fs,
        units=["mV"] * count,
        sig_name=[f"simulated{index + 1}" for index in range(count)],
        p_signal=np.column_stack(signals),
        fmt=["16"] * count,
        adc_gain=[GAIN] * count,
        baseline=[0] * count,
        comments=["Simulated stand-in, not PhysioNet data"],
        write_dir=str(target),
    )
