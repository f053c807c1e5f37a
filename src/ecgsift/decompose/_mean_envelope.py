"""Subtracting the mean of the two envelopes, which is a single cubic between neighbouring knots."""

from typing import Any

import numpy as np

from ecgsift.decompose._knots import MIRRORED, Marks, mark_knot, mark_rises
from ecgsift.decompose._vectors import (
    LANES,
    WORD,
    count_bits,
    inner,
    load,
    permute,
    permutes_quickly,
    ramp,
    shifted,
    store,
)
from ecgsift.decompose._vectors import unsigned as _u
from ecgsift.utils.arrays import Floats

BLOCK = 2048  # samples at a time, so that they and their cubics stay in the cache
TERM = BLOCK + 3 * LANES  # the room for one coefficient of a block's cubics
CROWDED = BLOCK // 48 if permutes_quickly() else BLOCK  # knots, from which they share vectors
# For each byte of marks, and each of its samples: the knots before that sample.
PASSED = np.array(
    [(byte % (1 << lane)).bit_count() for byte in range(256) for lane in range(LANES)]
)


@inner
def _pieces(at: Floats, value: Floats, bend: Floats, j: int) -> tuple[Any, ...]:
    """Knots j to j + 7, and the coefficients of each one's own envelope from there on."""
    place, height, own, following = load(at, j), load(value, j), load(bend, j), load(bend, j + 2)
    width = load(at, j + 2) - place
    inverse = 1.0 / width
    slope = (load(value, j + 2) - height) * inverse - width * (2.0 * own + following)
    return place, height, slope, 3.0 * own, (following - own) * inverse


@inner
def _prepare(
    at: Floats, value: Floats, bend: Floats, first: int, count: int, terms: Floats
) -> None:
    """The envelopes' sum after each of `count` knots, in powers of the distance from it."""
    # Only the last lane of these is used, so they may start before the knots, in the row above.
    place, c0, c1, c2, c3 = _pieces(at, value, bend, first - LANES)
    for k in range(0, count, LANES):
        earlier = place, c0, c1, c2, c3
        place, c0, c1, c2, c3 = _pieces(at, value, bend, first + k)
        # The other envelope is still on the piece of the knot before, which began t ago.
        t = place - shifted(earlier[0], place)
        d0, d1 = shifted(earlier[1], c0), shifted(earlier[2], c1)
        d2, d3 = shifted(earlier[3], c2), shifted(earlier[4], c3)
        e2 = d2 + t * d3
        e1, f2 = d1 + t * e2, e2 + t * d3
        store(terms, k, c0 + d0 + t * e1)
        store(terms, TERM + k, c1 + e1 + t * f2)
        store(terms, 2 * TERM + k, c2 + f2 + t * d3)
        store(terms, 3 * TERM + k, c3 + d3)


@inner
def _subtract_crowded(
    x: Floats, out: Floats, start: int, stop: int, at: Floats, marks: Marks, terms: Floats
) -> None:
    """Subtract the mean where knots are dense: each lane picks its own cubic, without branching."""
    k, place = 0, ramp() + float(start)
    for word in range(start, stop, WORD):
        bits = marks[_u(word) // _u(WORD)]
        for i in range(word, word + WORD, LANES):
            byte = bits & _u(255)
            row = np.int64(byte) * LANES
            t = place - permute(load(at, k), PASSED, row)
            both = permute(load(terms, 3 * TERM + k), PASSED, row)
            both = both * t + permute(load(terms, 2 * TERM + k), PASSED, row)
            both = both * t + permute(load(terms, TERM + k), PASSED, row)
            both = both * t + permute(load(terms, k), PASSED, row)
            store(out, i, load(x, i) - 0.5 * both)
            k, bits, place = k + count_bits(byte), bits >> _u(LANES), place + float(LANES)


@inner
def _subtract_sparse(
    x: Floats, out: Floats, start: int, stop: int, at: Floats, count: int, terms: Floats
) -> None:
    """Subtract the mean where knots are sparse: cubic by cubic, each overwriting the last overrun."""
    for k in range(count):
        end = stop if k == count - 1 else int(at[_u(k + 1)])
        c0, c1 = terms[_u(k)], terms[_u(TERM + k)]
        c2, c3 = terms[_u(2 * TERM + k)], terms[_u(3 * TERM + k)]
        t = ramp() + (start - at[_u(k)])
        store(out, start, load(x, start) - 0.5 * (c0 + t * (c1 + t * (c2 + t * c3))))
        aligned = (start | (LANES - 1)) + 1  # a vector within one cache line is twice as quick
        t = t + float(aligned - start)
        while aligned < end:
            store(out, aligned, load(x, aligned) - 0.5 * (c0 + t * (c1 + t * (c2 + t * c3))))
            aligned, t = aligned + LANES, t + float(LANES)
        start = end


@inner
def _mark_mirrored(at: Floats, n: int, marks: Marks) -> int:
    """Mark the mirrored knots that fell inside the signal; return the knot of sample 0's cubic."""
    first, last = 1, at.size - 3
    for j in range(2, MIRRORED):
        first += at[j] < 0
    for j in (2, 3, last - 1, last):
        if 0 <= at[j] < n:
            mark_knot(marks, at[j])
    return first


@inner
def subtract_mean(
    x: Floats, out: Floats, n: int, at: Floats, value: Floats, bend: Floats, marks: Marks,
    terms: Floats,
) -> bool:  # fmt: skip
    """out = x minus the mean envelope; `out` may start one vector before x.

    The rises of `out` replace the marks while it is still in the cache. Tells if it is level.
    """
    first, level, marked = _mark_mirrored(at, n, marks), False, 0
    for start in range(0, n, BLOCK):
        stop, knots = min(start + BLOCK, n), 0
        for word in range(start, stop, WORD):
            knots += count_bits(marks[_u(word) // _u(WORD)])
        _prepare(at, value, bend, first, knots + 1, terms)
        if knots * BLOCK > CROWDED * (stop - start):
            _subtract_crowded(x, out, start, stop, at[first:], marks, terms)
        else:
            _subtract_sparse(x, out, start, stop, at[first:], knots + 1, terms)
        ready = n if stop == n else stop - WORD  # a word needs the sample after it
        level |= mark_rises(out, n, marked, ready, marks)
        first, marked = first + knots, ready
    return level
