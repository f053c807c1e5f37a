"""Stand-ins for two rivals that Dai and Bai cite by title: an "improved" threshold function on
wavelet details, and on EEMD modes. Both also remove the slowest band, which holds the wander.
"""

import warnings

import numpy as np
import pywt

from ecgsift.decompose.ensemble import eemd
from ecgsift.decompose.reuse import reused
from ecgsift.methods.eemdcan import zero_crossing_rate
from ecgsift.methods.result import DEFAULT_ENGINE, Denoised, Engine
from ecgsift.methods.shrinkage import noise_deviation, universal_threshold
from ecgsift.utils.arrays import Floats


def smooth_threshold(values: Floats, threshold: float) -> Floats:
    """Shrink values continuously like the soft threshold, but leave large ones unbiased."""
    if threshold == 0:
        return values
    size = np.maximum(np.abs(values), threshold)
    return np.sign(values) * (size - threshold * np.exp(1 - size / threshold))


def _shrunk(band: Floats) -> Floats:
    # Each band has its own noise level, since mains is far from white.
    return smooth_threshold(band, universal_threshold(noise_deviation(band), band.size))


def denoise_wavelet(
    x: Floats,
    fs: float,
    *,
    wavelet: str = "sym8",
    noisy_above_hz: float = 22,
    wander_below_hz: float = 0.75,
) -> Denoised:
    level = int(np.ceil(np.log2(fs / 2 / wander_below_hz)))
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Level value")
        approximation, *details = pywt.wavedec(x, wavelet, level=level)
    lower_edges = fs / 2.0 ** np.arange(level + 1, 1, -1)
    kept = [
        _shrunk(band) if edge >= noisy_above_hz else band
        for band, edge in zip(details, lower_edges, strict=True)
    ]
    return Denoised(pywt.waverec([0 * approximation, *kept], wavelet)[: x.size])


def denoise_eemd(
    x: Floats,
    fs: float,
    *,
    trials: int = 100,
    noise_snr_db: float = 14,
    noisy_above_hz: float = 22,
    wander_below_hz: float = 0.75,
    seed: int = 0,
    threads: int | None = None,
    engine: Engine = DEFAULT_ENGINE,
) -> Denoised:
    output = np.zeros_like(x)
    for mode in reused(
        eemd, x, trials=trials, noise_snr_db=noise_snr_db, seed=seed, threads=threads, **engine
    ):
        frequency = zero_crossing_rate(mode, fs) / 2
        if frequency >= wander_below_hz:
            output += _shrunk(mode) if frequency >= noisy_above_hz else mode
    return Denoised(output)
