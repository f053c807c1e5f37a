"""Noise for training: white, and the tuning stretches of nstdb. Never one of the unseen kinds."""

from collections.abc import Sequence

import numpy as np

from ecgsift.benchmark.data.noises import recorded
from ecgsift.signals.records import Source
from ecgsift.utils.arrays import Floats

MIXES = (
    *5 * [("white",)], *2 * [("ma",), ("em",)], ("bw",),
    *3 * [("white", "bw", "ma", "em")], ("bw", "ma", "em"),
)  # fmt: skip
KINDS = ("white", "mixed", "recorded")  # all, part and none of it white
POOL_RATES = (100, 128, 200, 250, 360, 500)  # noise is resampled to the nearest
SNR_DB = (-3, 16)
RECOLOURED, OCTAVE_DB = 0.35, 8  # the share of recorded stretches, and the deviation of their gains
# The twelve leads from the potentials of the right arm, the left arm, the left leg and the chest.
LIMBS = np.array([[-2, 2, 0], [-2, 0, 2], [0, -2, 2], [2, -1, -1], [-1, 2, -1], [-1, -1, 2]]) / 2
ELECTRODES = np.block([[LIMBS, np.zeros((6, 6))], [np.full((6, 3), -1 / 3), np.eye(6)]])


def _recoloured(stretch: Floats, fs: float, rng: np.random.Generator) -> Floats:
    """Give each octave a random gain, since three records do not show every spectrum of noise."""
    octaves = np.log2(np.fft.rfftfreq(stretch.size, 1 / fs).clip(0.5))
    knots = np.arange(-2, 10) + rng.random()
    gains = 10 ** (np.interp(octaves, knots, rng.normal(0, OCTAVE_DB, knots.size)) / 20)
    level = stretch - np.linspace(stretch[0], stretch[-1], stretch.size)  # or its ends would ring
    return np.fft.irfft(gains * np.fft.rfft(level), stretch.size)


def _stretch(kind: str, length: int, fs: float, source: Source, rng: np.random.Generator) -> Floats:
    """A stretch of recorded noise. The pools are short, so it may be reversed or change speed."""
    if kind == "white":
        return rng.standard_normal(length)
    rate = min(POOL_RATES, key=lambda near: abs(np.log(near / fs))) * rng.choice((0.8, 1, 1, 1.25))
    pool = recorded(kind, "tuning", rate, source, int(rng.random() < 0.4))
    start = rng.integers(max(1, pool.size - length))  # a stand-in may be shorter than an excerpt
    stretch = np.resize(pool[start:], length)[:: rng.choice((1, 1, -1))]
    if rng.random() < RECOLOURED:
        stretch = _recoloured(stretch, fs, rng)
    return (stretch - stretch.mean()) / stretch.std()


def kind_of(mix: Sequence[str]) -> int:
    """An index into KINDS."""
    return int(len(mix) > 1) if "white" in mix else 2


def random_noise(
    leads: Floats, fs: float, mix: Sequence[str], source: Source, rng: np.random.Generator
) -> Floats:
    """Noise for `leads`, shaped (leads, samples). Half the time leads share it, as real noise does."""
    count, length = leads.shape
    if rng.random() < 0.5:
        mixing = np.eye(count)
    elif count == len(ELECTRODES):
        mixing = ELECTRODES * np.exp(rng.normal(0, 1, ELECTRODES.shape[1]))
    else:
        mixing = rng.standard_normal((count, rng.integers(1, count + 1)))
    noise = np.zeros_like(leads)
    for kind in mix:
        origins = [_stretch(kind, length, fs, source, rng) for _ in mixing.T]
        noise += rng.uniform(0.5, 1) * mixing @ origins
    scales = leads.std(axis=1) / noise.std(axis=1) * 10 ** (-rng.uniform(*SNR_DB) / 20)
    if mixing.shape == ELECTRODES.shape:  # one scale, so that the limb leads add up
        return noise * np.median(scales)
    if count > 1 and rng.random() < 0.5:  # some leads are far better than others
        scales *= 10 ** (rng.uniform(-25, 5, count) / 20)
    return noise * scales[:, None]
