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
    """Whether the values rise like time, and fall only now and then."""
    moves = _moves(values)
    if known(values).size and known(values).min() > EPOCH:
        return bool(np.ptp(known(values)) < 1e-3 * known(values).min())
    return bool(moves.size >= min(3, max(1, values.size - 1)) and np.mean(moves > 0) >= 0.98)


def rises_evenly(signal: NDArray[np.floating[Any]]) -> bool:
    """Whether it rises by one step, but for wraps and skips. No drift in an ECG is so even."""
    steps = np.diff(signal[:LOOKED_AT])
    if steps.size < 20 or not (step := np.median(steps)) > 0:
        return False
    return bool(np.mean(np.abs(steps - step) < 0.1 * step) > 0.85)


def ticks(values: Floats) -> bool:
    """Whether the values climb on many rows, like the time of each sample and not of a packet."""
    return climbs(values) and _moves(values).size >= 0.2 * values.size


def wraps(values: Floats) -> bool:
    """Whether the values climb and start again, like a counter that overflows."""
    moves = _moves(values)
    falls = moves[moves < 0]
    return bool(
        0 < 3 * falls.size <= moves.size + 1
        and moves.size >= 8
        and np.mean(falls < -np.ptp(known(values)) / 2) >= 0.9
    )


def counts(values: Floats) -> bool:
    """Whether they are whole numbers that wrap, or mostly go up or down by one."""
    return are_whole(values) and any(
        wraps(way) or (climbs(way) and _moves(way).size and np.median(_moves(way)) == 1)
        for way in (values, -values)
    )


def is_sparse(values: Floats) -> bool:
    """Whether only single rows have a value, as a heart rate has at each beat."""
    filled = np.isfinite(values)
    return bool(filled.any() and filled.mean() < 0.2 and not (filled[1:] & filled[:-1]).any())


def holds_states(values: Floats) -> bool:
    """Whether the values are only 0 and 1, or are held for long."""
    changed = np.diff(known(values)) != 0
    running = changed[2:] & changed[1:-1] & changed[:-2]
    return set(np.unique(known(values))) == {0, 1} or bool(
        2 <= changed.sum() < 0.02 * changed.size and not running.any()
    )


def is_waveform(values: Floats) -> bool:
    """Whether the values are many, change on most rows and often turn."""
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
