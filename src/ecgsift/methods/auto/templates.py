"""Each beat as its kin predict it. A beat never contributes to its own template."""

from typing import NamedTuple

import numpy as np
from numba import njit

from ecgsift.arrays import Floats, Ints
from ecgsift.methods.auto.bands import RATE
from ecgsift.methods.auto.beats import Kinship

BEFORE, AFTER = round(0.45 * RATE), round(0.9 * RATE)  # the farthest that a beat reaches
SHARE_BEFORE = 0.36  # of an interval, which belongs to the beat that ends it
FADE = 0.04 * RATE
LEAST_WEIGHT = 0.02


class Template(NamedTuple):
    bands: Floats
    variance: Floats  # of the noise that is left in `bands`
    support: Floats  # by sample: from 0 where there is no template to 1 where it has ample kin


def _territories(beats: Ints) -> Floats:
    """For each beat and offset, its share of that sample. Neighbours fade into each other."""
    offsets = np.arange(-BEFORE, AFTER)
    intervals = np.diff(beats, prepend=beats[0] - 2 * RATE, append=beats[-1] + 2 * RATE)
    lead = np.minimum(SHARE_BEFORE * intervals, BEFORE - FADE)
    first, last = -lead[:-1, None], np.minimum(intervals - lead, AFTER - FADE)[1:, None]
    return np.clip(0.5 + np.minimum(offsets - first, last - offsets) / (2 * FADE), 0, 1)


@njit(cache=True, nogil=True, error_model="numpy", fastmath=True)
def _lend(
    rows: Floats, beats: Ints, territories: Floats, weights: Floats, lags: Ints, out: Floats
) -> None:
    """out[i] gains every kin's stretch of `rows`, times its weight and territory."""
    for i in range(beats.size):
        for j in range(beats.size):
            if weights[i, j] > LEAST_WEIGHT:
                start = beats[j] + lags[i, j] - BEFORE
                share = weights[i, j] * territories[j]
                for row in range(rows.shape[0]):
                    source, target = rows[row, start : start + BEFORE + AFTER], out[i, row]
                    for k in range(BEFORE + AFTER):
                        target[k] += share[k] * source[k]


def predict(bands: Floats, precision: Floats, beats: Ints, kin: Kinship) -> Template:
    """Average the kin sample by sample, each weighted by `precision`, its inverse noise power."""
    count, territories = len(bands), _territories(beats)
    rows = np.vstack([bands * precision, precision, precision[:1] > 0])
    sums = np.zeros((beats.size, len(rows), BEFORE + AFTER))
    _lend(rows, beats, territories, kin.weights, kin.lags, sums)
    support = sums[:, -1] ** 2 / (sums[:, -1] ** 2 + 0.25)
    total = sums[:, count:-1] + 1e-30
    strength = np.sum(kin.weights**2, axis=1) / (kin.weights.sum(axis=1) + 1e-30)
    template = Template(np.zeros_like(bands), np.zeros_like(bands), np.zeros(bands.shape[1]))
    for i, beat in enumerate(beats):
        span, share = slice(beat - BEFORE, beat + AFTER), territories[i] * support[i]
        template.bands[:, span] += share * sums[i, :count] / total[i]
        template.variance[:, span] += share * support[i] * strength[i] / total[i]
        template.support[span] += share
    return template
