"""Each beat as its kin predict it."""

from typing import NamedTuple

import numpy as np
from numba import njit
from numpy.typing import NDArray

from ecgsift.arrays import Ints
from ecgsift.blocks import Samples
from ecgsift.methods.auto.bands import RATE
from ecgsift.methods.auto.beats import Kinship

BEFORE, AFTER = round(0.45 * RATE), round(0.9 * RATE)  # the farthest that a beat reaches
SHARE_BEFORE = 0.36  # of an interval, which belongs to the beat that ends it
FADE = 0.04 * RATE
LEAST_WEIGHT = 0.02
AT_ONCE = 4


class Template(NamedTuple):
    bands: Samples
    variance: Samples  # by sample: of the noise that is left in the first band
    support: Samples  # by sample: from 0 where there is no template to 1 where it has ample kin


def territories(beats: Ints) -> Samples:
    """For each beat and offset, its share of that sample. Neighbours fade into each other."""
    offsets = np.arange(-BEFORE, AFTER)
    intervals = np.diff(beats, prepend=beats[0] - 2 * RATE, append=beats[-1] + 2 * RATE)
    lead = np.minimum(SHARE_BEFORE * intervals, BEFORE - FADE)
    first, last = -lead[:-1, None], np.minimum(intervals - lead, AFTER - FADE)[1:, None]
    shares = np.clip(0.5 + np.minimum(offsets - first, last - offsets) / (2 * FADE), 0, 1)
    return shares.astype(np.float32)


@njit(cache=True, nogil=True, fastmath=True, inline="always")
def _weighted_sum(
    total: Samples, weights: Samples, row: Samples, starts: NDArray[np.uintp]
) -> None:
    """Of the stretches of `row` at `starts`, four at a time so that `total` is stored less often."""
    total[:] = 0
    # Unsigned indices spare the check for negative ones, so the inner loop is vectorised.
    for j in range(0, starts.size, AT_ONCE):
        a, b, c, d = starts[j], starts[j + 1], starts[j + 2], starts[j + 3]
        for k in range(np.uintp(total.size)):
            first = weights[j, k] * row[a + k] + weights[j + 1, k] * row[b + k]
            total[k] += first + weights[j + 2, k] * row[c + k] + weights[j + 3, k] * row[d + k]


@njit(cache=True, nogil=True, error_model="numpy", fastmath=True)
def _lend(
    bands: Samples,
    precision: Samples,
    beats: Ints,
    shares: Samples,
    weights: Samples,
    lags: Ints,
) -> tuple[Samples, Samples, Samples]:
    """The fields of a Template. A negative weight subtracts that beat, and still counts as one."""
    mean, variance, support = np.zeros_like(bands), np.zeros_like(bands[0]), np.zeros_like(bands[0])
    weighted, recorded = bands * precision, (precision[0] > 0).astype(np.float32)
    for i in range(beats.size):
        offsets = np.flatnonzero(shares[i])
        first, size = offsets[0], offsets[-1] + 1 - offsets[0]
        lenders = np.flatnonzero(np.abs(weights[i]) > LEAST_WEIGHT)
        starts = np.zeros(lenders.size + -lenders.size % AT_ONCE, np.uintp)
        signed = np.zeros((starts.size, size), np.float32)
        for row, j in enumerate(lenders):
            starts[row], weight = beats[j] + lags[i, j] - BEFORE + first, weights[i, j]
            for k in range(np.uintp(size)):
                signed[row, k] = weight * shares[j, np.uintp(first) + k]
        sizes = np.abs(signed) if weights[i].min() < 0 else signed
        sums, scale = np.empty(size, np.float32), np.empty(size, np.float32)
        _weighted_sum(sums, sizes, recorded, starts)
        ample = sums**2 / (sums**2 + np.float32(0.25))
        share, start = shares[i, first : first + size] * ample, beats[i] - BEFORE + first
        support[start : start + size] += share
        for band in range(len(bands)):
            if band < len(precision):
                _weighted_sum(sums, sizes, precision[band], starts)
                for k in range(size):
                    scale[k] = share[k] / (sums[k] + np.float32(1e-30))
            if band == 0:
                strength = np.sum(weights[i] ** 2) / (np.sum(np.abs(weights[i])) + 1e-30)
                variance[start : start + size] += scale * ample * np.float32(strength)
            _weighted_sum(sums, signed, weighted[band], starts)
            band_mean = mean[band, start:]
            for k in range(size):
                band_mean[k] += scale[k] * sums[k]
    return mean, variance, support


def predict(bands: Samples, precision: Samples, beats: Ints, kin: Kinship) -> Template:
    """Average the kin sample by sample, each weighted by `precision`, its inverse noise power.

    `precision` has a row for each band, or one for all.
    """
    bands, precision, weights = (
        np.ascontiguousarray(array, np.float32) for array in (bands, precision, kin.weights)
    )
    return Template(*_lend(bands, precision, beats, territories(beats), weights, kin.lags))


def average(bands: Samples, precision: Samples, beats: Ints, kin: Kinship) -> Template:
    """`predict` with the weights scaled so that they count as ample kin, however small they are."""
    weights = 10 * kin.weights / np.abs(kin.weights).sum(axis=1, keepdims=True)
    return predict(bands, precision, beats, Kinship(weights, kin.lags))
