"""What the first values of a column say about its content.

An ECG rises about as often as it falls, and its QRS complex changes on several rows running.
Clocks, counters, labels and held values do not.
"""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from ecgsift.utils.arrays import Floats

EPOCH = 1e9  # seconds since 1970 passed this in 2001
LOOKED_AT = 10_000  # samples, to tell an even rise
FAR_OUT = 3  # in ranges of the other values


def known(values: Floats) -> Floats:
    return values[np.isfinite(values)]


def are_whole(values: Floats) -> bool:
    return bool(np.all(known(values) % 1 == 0))


def _moves(values: Floats) -> Floats:
    steps = np.diff(known(values))
    return steps[steps != 0]


def climbs(values: Floats) -> bool:
    """Like time: it rises, and falls only now and then."""
    moves = _moves(values)
    if known(values).size and known(values).min() > EPOCH:
        return bool(np.ptp(known(values)) < 1e-3 * known(values).min())
    return bool(moves.size >= min(3, max(1, values.size - 1)) and np.mean(moves > 0) >= 0.98)


def rises_evenly(signal: NDArray[np.floating[Any]]) -> bool:
    """But for where it wraps or skips. No drift is so even, so this outweighs a unit."""
    steps = np.diff(signal[:LOOKED_AT])
    if steps.size < 20 or not (step := np.median(steps)) > 0:
        return False
    return bool(np.mean(np.abs(steps - step) < 0.1 * step) > 0.85)


def ticks(values: Floats) -> bool:
    """Like the time of each sample, and not that of a packet or a beat."""
    return climbs(values) and _moves(values).size >= 0.2 * values.size


def wraps(values: Floats) -> bool:
    """Like a counter or clock that starts again: each fall undoes most of the climb."""
    moves = _moves(values)
    falls = moves[moves < 0]
    return bool(
        0 < 3 * falls.size <= moves.size + 1
        and moves.size >= 8
        and np.mean(falls < -np.ptp(known(values)) / 2) >= 0.9
    )


def counts(values: Floats) -> bool:
    """Whole numbers that start again, or go up or down by one with some repeats and skips."""
    return are_whole(values) and any(
        wraps(way) or (climbs(way) and _moves(way).size and np.median(_moves(way)) == 1)
        for way in (values, -values)
    )


def is_sparse(values: Floats) -> bool:
    """Filled on single rows only, as a heart rate is at each beat."""
    filled = np.isfinite(values)
    return bool(filled.any() and filled.mean() < 0.2 and not (filled[1:] & filled[:-1]).any())


def holds_states(values: Floats) -> bool:
    """Only 0 and 1, or values that are held for long."""
    changed = np.diff(known(values)) != 0
    running = changed[2:] & changed[1:-1] & changed[:-2]
    return set(np.unique(known(values))) == {0, 1} or bool(
        2 <= changed.sum() < 0.02 * changed.size and not running.any()
    )


def is_waveform(values: Floats) -> bool:
    """It takes many values, and keeps moving and turning."""
    moves = _moves(values)
    return bool(
        moves.size > 0.3 * values.size
        and np.unique(known(values)).size > 16
        and np.mean(moves[1:] * moves[:-1] < 0) > 0.02
        and not wraps(values)
    )


def is_far_out(value: float, others: Floats) -> bool:
    if not (others := known(others)).size:
        return False
    margin = FAR_OUT * np.ptp(others)
    return bool(value < others.min() - margin or value > others.max() + margin)


def is_a_leap(value: float, following: Floats) -> bool:
    """Whether the step from the value is far larger than the steps that come next."""
    near = known(following[:20])
    return bool(near.size > 2 and abs(value - near[0]) > 3 * np.abs(np.diff(near)).max())
