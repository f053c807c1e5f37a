"""Noise for training: white, and the tuning stretches of nstdb. Never one of the unseen kinds."""

import numpy as np

from ecgsift.arrays import Floats
from ecgsift.benchmark.noises import recorded
from ecgsift.signals.records import Source

MIXES = (
    ("white",), ("white",), ("white",), ("bw",), ("bw",), ("ma",), ("ma",), ("em",), ("em",),
    *3 * [("white", "bw", "ma", "em")], ("bw", "ma", "em"),
)  # fmt: skip
POOL_RATES = (100, 128, 200, 250, 360, 500)  # noise is resampled to the nearest
SNR_DB = (-3, 16)
# The twelve leads from the potentials of the right arm, the left arm, the left leg and the chest.
LIMBS = np.array([[-2, 2, 0], [-2, 0, 2], [0, -2, 2], [2, -1, -1], [-1, 2, -1], [-1, -1, 2]]) / 2
ELECTRODES = np.block([[LIMBS, np.zeros((6, 6))], [np.full((6, 3), -1 / 3), np.eye(6)]])


def _stretch(kind: str, length: int, fs: float, source: Source, rng: np.random.Generator) -> Floats:
    """The pools last minutes only, so a stretch may run backwards, or faster or slower."""
    if kind == "white":
        return rng.standard_normal(length)
    rate = min(POOL_RATES, key=lambda near: abs(np.log(near / fs))) * rng.choice((0.8, 1, 1, 1.25))
    pool = recorded(kind, "tuning", rate, source, int(rng.random() < 0.4))
    start = rng.integers(max(1, pool.size - length))  # a stand-in may be shorter than an excerpt
    stretch = np.resize(pool[start:], length)[:: rng.choice((1, 1, -1))]
    return (stretch - stretch.mean()) / stretch.std()


def random_noise(leads: Floats, fs: float, source: Source, rng: np.random.Generator) -> Floats:
    """For `leads` shaped (leads, samples). Real noise shows in several leads, as half of this does."""
    count, length = leads.shape
    if rng.random() < 0.5:
        mixing = np.eye(count)
    elif count == len(ELECTRODES):
        mixing = ELECTRODES * np.exp(rng.normal(0, 1, ELECTRODES.shape[1]))
    else:
        mixing = rng.standard_normal((count, rng.integers(1, count + 1)))
    noise = np.zeros_like(leads)
    for kind in MIXES[rng.integers(len(MIXES))]:
        origins = [_stretch(kind, length, fs, source, rng) for _ in mixing.T]
        noise += rng.uniform(0.5, 1) * mixing @ origins
    scales = leads.std(axis=1) / noise.std(axis=1) * 10 ** (-rng.uniform(*SNR_DB) / 20)
    if mixing.shape == ELECTRODES.shape:  # one scale, so that the limb leads add up
        return noise * np.median(scales)
    if count > 1 and rng.random() < 0.5:  # some leads are far better than others
        scales *= 10 ** (rng.uniform(-25, 5, count) / 20)
    return noise * scales[:, None]
