"""Each beat as its kin predict it."""

from typing import NamedTuple

import numpy as np
from numba import njit

from ecgsift.arrays import Ints
from ecgsift.blocks import Samples
from ecgsift.methods.auto.bands import RATE
from ecgsift.methods.auto.beats import Kinship

BEFORE, AFTER = round(0.45 * RATE), round(0.9 * RATE)  # the farthest that a beat reaches
SHARE_BEFORE = 0.36  # of an interval, which belongs to the beat that ends it
FADE = 0.04 * RATE
LEAST_WEIGHT = 0.02


class Template(NamedTuple):
    bands: Samples
    variance: Samples  # of the noise that is left in `bands`
    support: Samples  # by sample: from 0 where there is no template to 1 where it has ample kin


def _territories(beats: Ints) -> Samples:
    """For each beat and offset, its share of that sample. Neighbours fade into each other."""
    offsets = np.arange(-BEFORE, AFTER)
    intervals = np.diff(beats, prepend=beats[0] - 2 * RATE, append=beats[-1] + 2 * RATE)
    lead = np.minimum(SHARE_BEFORE * intervals, BEFORE - FADE)
    first, last = -lead[:-1, None], np.minimum(intervals - lead, AFTER - FADE)[1:, None]
    shares = np.clip(0.5 + np.minimum(offsets - first, last - offsets) / (2 * FADE), 0, 1)
    return shares.astype(np.float32)


@njit(cache=True, nogil=True, error_model="numpy", fastmath=True)
def _lend(
    bands: Samples,
    precision: Samples,
    beats: Ints,
    territories: Samples,
    weights: Samples,
    lags: Ints,
) -> tuple[Samples, Samples, Samples]:
    """The fields of a Template. A negative weight subtracts that beat, and still counts as one."""
    mean, variance = np.zeros_like(bands), np.zeros_like(bands)
    support, weighted = np.zeros_like(bands[0]), bands * precision
    recorded = (precision[0] > 0).astype(np.float32)
    for i in range(beats.size):
        offsets = np.flatnonzero(territories[i])
        first, size = offsets[0], offsets[-1] + 1 - offsets[0]
        sums = np.zeros((len(bands), size), np.float32)
        totals, kin = np.full_like(sums, 1e-30), np.zeros(size, np.float32)
        signed = np.empty(size, np.float32)
        # Unsigned indices spare the check for negative ones, so these loops are vectorised.
        count, offset = np.uintp(size), np.uintp(first)
        for j in np.flatnonzero(np.abs(weights[i]) > LEAST_WEIGHT):
            at, weight = np.uintp(beats[j] + lags[i, j] - BEFORE + first), weights[i, j]
            for k in range(count):
                signed[k] = weight * territories[j, offset + k]
                kin[k] += abs(signed[k]) * recorded[at + k]
            for band in range(len(bands)):
                for k in range(count):
                    sums[band, k] += signed[k] * weighted[band, at + k]
                    totals[band, k] += abs(signed[k]) * precision[band, at + k]
        ample = kin**2 / (kin**2 + np.float32(0.25))
        share, start = territories[i, first : first + size] * ample, beats[i] - BEFORE + first
        strength = np.sum(weights[i] ** 2) / (np.sum(np.abs(weights[i])) + np.float32(1e-30))
        support[start : start + size] += share
        for band in range(len(bands)):
            band_mean, band_variance = mean[band, start:], variance[band, start:]
            for k in range(size):
                scale = share[k] / totals[band, k]
                band_mean[k] += scale * sums[band, k]
                band_variance[k] += scale * ample[k] * strength
    return mean, variance, support


def predict(bands: Samples, precision: Samples, beats: Ints, kin: Kinship) -> Template:
    """Average the kin sample by sample, each weighted by `precision`, its inverse noise power."""
    bands, precision, weights = (
        np.ascontiguousarray(array, np.float32) for array in (bands, precision, kin.weights)
    )
    return Template(*_lend(bands, precision, beats, _territories(beats), weights, kin.lags))


def average(bands: Samples, precision: Samples, beats: Ints, kin: Kinship) -> Template:
    """`predict` with the weights scaled so that they count as ample kin, however small they are."""
    weights = 10 * kin.weights / np.abs(kin.weights).sum(axis=1, keepdims=True)
    return predict(bands, precision, beats, Kinship(weights, kin.lags))
