"""The delineator's compiled loops. A run of the benchmark bounds two million beats."""

import numpy as np
from numba import njit

from ecgsift.utils.arrays import Floats, Ints

_kernel = njit(cache=True, nogil=True, error_model="numpy")


@_kernel
def convolved(x: Floats, half: Floats, parity: float) -> Floats:
    """With a kernel that is even (1) or odd (-1), given from its centre on. The ends stay zero."""
    reach, result = half.size - 1, np.zeros(x.size)
    inner = result[reach : x.size - reach]
    for at in range(inner.size):
        inner[at] = x[reach + at] * half[0]
    for lag in range(reach, 0, -1):
        before, after, weight = x[reach - lag :], x[reach + lag :], half[lag]
        for at in range(inner.size):
            inner[at] += (before[at] + parity * after[at]) * weight
    return result


@_kernel
def _steepest(slope: Floats, first: int, stop: int) -> float:
    steepest = 0.0
    for at in range(first, stop):
        steepest = max(steepest, abs(slope[at]))
    return steepest


@_kernel
def _until_quiet(slope: Floats, start: int, step: int, count: int, half: int, quiet: float) -> int:
    """How many steps pass before the slope within `half` samples is quiet, or at its quietest."""
    quietest, least = 0, np.inf
    for passed in range(count):
        at = start + step * passed
        here = _steepest(slope, at - half, at + half + 1)
        if here <= quiet:
            return passed
        if here < least:
            quietest, least = passed, here
    return quietest


@_kernel
def _off_chord(x: Floats, start: int, step: int, count: int) -> Floats:
    """The height of `count` samples above the line that joins the first and the last."""
    height, rise = np.zeros(count), x[start + step * (count - 1)] - x[start]
    for passed in range(1, count - 1):  # the ends are exactly zero, or rounding would break ties
        height[passed] = x[start + step * passed] - x[start] - rise * passed / (count - 1)
    return height


@_kernel
def _foot(x: Floats, start: int, step: int, count: int, reach: int) -> int:
    """Steps to the end of the largest wave: the corner of its way down, within `reach` of its peak."""
    height, peak = _off_chord(x, start, step, count), 0
    for passed in range(count):
        if abs(height[passed]) > abs(height[peak]):
            peak = passed
    way_down = _off_chord(x, start + step * peak, step, min(reach, count - peak))
    side, corner = np.sign(height[peak]), way_down.size - 1  # without a corner it is still falling
    for passed in range(way_down.size):
        if side * way_down[passed] < side * way_down[corner]:
            corner = passed
    return peak + corner


@_kernel
def cut_complexes(
    x: Floats, slope: Floats, beats: Ints, half: int, reach: int, quiet_share: float
) -> tuple[Ints, Ints]:
    """The onset and end of each QRS complex, which a straight line then replaces in `x`."""
    onsets, ends = beats.copy(), beats.copy()
    gap = 3 * half  # a lull at the peak of a wide complex is not its end
    for index, beat in enumerate(beats):
        near = reach // 2 + half
        quiet = quiet_share * _steepest(slope, beat - near, beat + near)
        onset = beat - gap + half - _until_quiet(slope, beat - gap, -1, reach - gap, half, quiet)
        end = beat + gap - half + _until_quiet(slope, beat + gap, 1, reach - gap, half, quiet)
        for passed, height in enumerate(_off_chord(x, onset, 1, end + 1 - onset)):
            x[onset + passed] -= height
        onsets[index], ends[index] = onset, end
    return onsets, ends


@_kernel
def feet(x: Floats, starts: Ints, stops: Ints, step: int, reach: int) -> Ints:
    """Where the largest wave between each start and its stop has ended, going by `step`."""
    found = starts.copy()
    for index, start in enumerate(starts):
        count = max(1, step * (stops[index] - start))
        found[index] += step * _foot(x, start, step, count, reach)
    return found
