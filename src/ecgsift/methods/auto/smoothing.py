"""Filters along each row, with a width for each. They equal SciPy's in its mode "reflect".

SciPy takes one width a call and holds the interpreter's lock for much of it, which on rows this
short costs more than the filtering.
"""

import numpy as np
from numba import njit

from ecgsift.utils.arrays import Ints, Samples

LANES = 16  # a loop over a multiple of this leaves no scalar remainder
CEILING = np.finfo(np.float32).max


@njit(cache=True, nogil=True)
def _reflected(row: Samples, reach: int) -> Samples:
    wide = np.empty(row.size + 2 * reach, np.float32)
    wide[reach : reach + row.size] = row
    for k in range(reach):
        wide[reach - 1 - k], wide[reach + row.size + k] = (
            wide[reach + k],
            wide[reach + row.size - 1 - k],
        )
    return wide


@njit(cache=True, nogil=True, fastmath=True)
def _weighted(row: Samples, weights: Samples) -> Samples:
    wide, smooth = _reflected(row, weights.size // 2), np.zeros(row.size, np.float32)
    for offset, weight in enumerate((weights / weights.sum()).astype(np.float32)):
        for k in range(np.uintp(row.size)):
            smooth[k] += weight * wide[np.uintp(offset) + k]
    return smooth


@njit(cache=True, nogil=True)
def bell_smoothed(rows: Samples, deviations: Samples, truncate: float) -> Samples:
    """A Gaussian filter. A deviation of zero leaves its row alone."""
    smooth = np.empty(rows.shape, np.float32)
    for index, deviation in enumerate(deviations):
        reach = int(truncate * deviation + 0.5)
        offsets = np.arange(-reach, reach + 1) / (deviation or 1.0)
        smooth[index] = _weighted(rows[index], np.exp(-0.5 * offsets**2))
    return smooth


@njit(cache=True, nogil=True, fastmath=True)
def _running_median(row: Samples, size: int) -> Samples:
    """Each step rewrites the whole sorted window, which needs no branch and so is vectorised."""
    wide, medians = _reflected(row, size // 2 + 1), np.empty(row.size, np.float32)
    # Two windows in turn, each behind a floor and filled up with ceilings.
    places = size + -size % LANES
    windows = np.full((2, places + 2), CEILING, np.float32)
    windows[:, 0], windows[0, 1 : size + 1] = -CEILING, np.sort(wide[:size])
    one, two = np.uintp(1), np.uintp(2)
    for k in range(row.size):
        leaving, new, old, fresh = wide[k], wide[k + size], k & 1, 1 - (k & 1)
        for place in range(np.uintp(places)):
            a, b, c = windows[old, place], windows[old, place + one], windows[old, place + two]
            below, above = a if a < leaving else b, b if b < leaving else c
            windows[fresh, place + one] = max(below, min(above, new))
        medians[k] = windows[fresh, size // 2 + 1]
    return medians


@njit(cache=True, nogil=True)
def median_smoothed(rows: Samples, sizes: Ints) -> Samples:
    """A running median of an odd size, then a running mean of a third of it."""
    smooth = np.empty(rows.shape, np.float32)
    for index, size in enumerate(sizes):
        smooth[index] = _weighted(_running_median(rows[index], size), np.ones(size // 3 | 1))
    return smooth
