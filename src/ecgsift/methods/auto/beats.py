"""Finding the beats of a noisy signal, and how much each resembles each other."""

from typing import NamedTuple

import numpy as np
from scipy.ndimage import gaussian_filter1d, percentile_filter
from scipy.signal import find_peaks

from ecgsift.arrays import Floats, Ints
from ecgsift.methods.auto.bands import RATE, to_samples

QRS_BANDS = slice(3, 7)  # 5 to 28 Hz
SHAPE_BANDS = slice(2, 8)  # 2 to 48 Hz
SHAPE_WINDOW = np.arange(round(-0.12 * RATE), round(0.3 * RATE))
LAGS = np.arange(-12, 13)
REFRACTORY = round(0.24 * RATE)
WHITENING_FLOOR = 0.1  # of the bands' mean power; a quieter band counts no more than that
LEAST_CONTRAST = 1.5  # of a beat's energy over the background
LEAST_HEIGHT = 0.12  # of a beat's energy against that of the beats nearby


class Strictness(NamedTuple):
    unlikeness: float  # the share of two beats' energy by which they differ when one counts half
    distance: float  # how far they may differ beyond the noise, in units of it
    rhythm: float  # the log ratio of their preceding intervals at which one counts 1/e


CLOSE, DISTANT = Strictness(0.12, 0.4, 0.25), Strictness(0.4, 1.5, 0.6)


class Kinship(NamedTuple):
    weights: Floats  # [i, j]: what beat j may lend to beat i, from 0 to 1
    lags: Ints  # [i, j]: the shift of beat j that lines it up with beat i


def find_beats(bands: Floats, background: Floats, inside: slice) -> Ints:
    """Peaks of the QRS bands' energy, with each band weighted by how quiet it is just then."""
    fast = bands[QRS_BANDS]
    noise = background[QRS_BANDS] + WHITENING_FLOOR * np.mean(fast**2)
    inverse = np.array([to_samples(1 / row, fast.shape[1]) for row in noise])
    energy = gaussian_filter1d((fast**2 * inverse).sum(axis=0), 0.025 * RATE)
    peaks = find_peaks(energy, distance=REFRACTORY, height=LEAST_CONTRAST * len(fast))[0]
    if peaks.size == 0:
        return peaks
    heights = energy[peaks] / inverse[:, peaks].sum(axis=0)
    nearby = percentile_filter(np.pad(heights, 10, "symmetric"), 70, 21)[10:-10]
    peaks = peaks[heights > LEAST_HEIGHT * nearby]
    return peaks[(peaks >= inside.start - RATE) & (peaks < inside.stop + RATE)]


def kinships(bands: Floats, background: Floats, beats: Ints, inside: slice) -> list[Kinship]:
    """Close and distant kin: beats of like shape and size that come equally early."""
    shapes = bands[SHAPE_BANDS]
    whitened = (
        background[SHAPE_BANDS].mean(axis=1) + WHITENING_FLOOR * np.mean(shapes**2)
    ) ** -0.5 @ shapes
    own = whitened[beats[:, None] + SHAPE_WINDOW]
    shifted = whitened[beats[:, None] + LAGS[:, None, None] + SHAPE_WINDOW]
    energy = (own**2).sum(axis=1)
    distances = (
        energy[:, None] + (shifted**2).sum(axis=2)[:, None] - 2 * own @ shifted.transpose(0, 2, 1)
    )
    distance, lags = np.maximum(0, distances.min(axis=0)), LAGS[distances.argmin(axis=0)]
    unlikeness = distance / np.add.outer(energy, energy)
    # A beat's distance to its nearer kin measures the noise that it and they carry.
    np.fill_diagonal(distance, distance.max())
    usual = np.quantile(distance, 0.1, axis=1) + 1e-3 * energy
    excess = np.maximum(0, distance - np.maximum.outer(usual, usual)) / np.minimum.outer(
        usual, usual
    )
    interval = np.log(np.diff(beats, prepend=beats[0] - RATE))
    lends = (beats >= inside.start) & (beats < inside.stop) & ~np.eye(beats.size, dtype=bool)
    return [
        Kinship(
            lends
            * np.exp(
                -excess / rule.distance - (np.subtract.outer(interval, interval) / rule.rhythm) ** 2
            )
            / (1 + (unlikeness / rule.unlikeness) ** 6),
            lags,
        )
        for rule in (CLOSE, DISTANT)
    ]
