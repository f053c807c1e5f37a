"""The compiled sifting loop.

Maxima and minima alternate, so one array holds the knots of both envelopes: knot j shares an
envelope with j - 2 and j + 2. Between neighbouring knots the envelopes' mean is a single cubic,
which is evaluated once, eight samples to a stride.

The vector primitives live in this file because Numba's cache only watches the file of the
function that it stores.
"""

from typing import Any

import numpy as np
from llvmlite import ir
from numba import njit, types
from numba.cpython.unsafe.numbers import trailing_zeros
from numba.extending import intrinsic

from ecgsift.arrays import Floats

LANES = 4  # doubles in a vector
STRIDE = 2 * LANES  # samples of a cubic evaluated together
WORD = 64  # slopes in a bit mask
SLIDES = 32  # sifts in one buffer, each a stride further left
PADDING = WORD + STRIDE * SLIDES  # room to slide, and for vectors to run past the signal
MIRRORED = 4  # knots added at each end: two for each envelope
CHUNK = 200  # cubics prepared at a time, so that they stay in the first-level cache
RESCALE = 48  # knots; 24 pivots of up to 2^40 stay within a double
MIN_EXTREMA = 3
ROUNDING = 1e-12  # a remainder this small, relative to the input, is rounding error

_VECTOR = ir.VectorType(ir.DoubleType(), LANES)
_kernel = njit(cache=True, nogil=True, error_model="numpy", fastmath={"contract"})
# Numba's stubs count an intrinsic's typing context as an argument.
_intrinsic: Any = intrinsic
_trailing_zeros: Any = trailing_zeros
_u = np.uint64  # unsigned indices spare Numba's test for negative ones, which blocks vectorising


def _address(context: Any, builder: Any, kind: Any, array: Any, index: Any, offset: int) -> Any:
    data = context.make_array(kind)(context, builder, array).data
    element = builder.gep(data, [builder.add(index, index.type(offset))])
    return builder.bitcast(element, _VECTOR.as_pointer())


def _broadcast(builder: Any, value: Any) -> Any:
    first = builder.insert_element(ir.Constant(_VECTOR, None), value, ir.IntType(32)(0))
    everywhere = ir.Constant(ir.VectorType(ir.IntType(32), LANES), None)
    return builder.shuffle_vector(first, first, everywhere)


@_intrinsic
def _slope_bits(_: Any, x: Any, start: Any) -> Any:
    """A word whose bit i tells if x rises after sample start + i; and non-zero if x is level."""

    def build(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        word = ir.IntType(WORD)

        def as_word(lanes: Any) -> Any:
            return builder.zext(builder.bitcast(lanes, ir.IntType(LANES)), word)

        rises, level = word(0), ir.Constant(ir.VectorType(ir.IntType(1), LANES), None)
        for offset in range(0, WORD, LANES):
            here, after = (
                builder.load(
                    _address(context, builder, x, args[0], args[1], offset + step), align=8
                )
                for step in (0, 1)
            )
            bits = as_word(builder.fcmp_ordered(">", after, here))
            rises = builder.or_(rises, builder.shl(bits, word(offset)))
            level = builder.or_(level, builder.fcmp_ordered("==", after, here))
        return context.make_tuple(builder, signature.return_type, [rises, as_word(level)])

    return types.UniTuple(types.uint64, 2)(x, types.int64), build


@_intrinsic
def _subtract_cubic(_: Any, x: Any, out: Any, start: Any, offset: Any, cubic: Any) -> Any:
    """out[start + i] = x[start + i] - cubic(offset + i), for STRIDE values of i."""

    def build(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        terms = [_broadcast(builder, builder.extract_value(args[4], power)) for power in range(4)]
        for first in range(0, STRIDE, LANES):
            steps = ir.Constant(_VECTOR, [float(first + lane) for lane in range(LANES)])
            t = builder.fadd(_broadcast(builder, args[3]), steps)
            value = terms[3]
            for term in terms[2::-1]:
                product = builder.fmul(value, t, flags=["contract"])
                value = builder.fadd(product, term, flags=["contract"])
            samples = builder.load(_address(context, builder, x, args[0], args[2], first), align=8)
            target = _address(context, builder, out, args[1], args[2], first)
            builder.store(builder.fsub(samples, value), target, align=8)
        return context.get_dummy_value()

    return types.void(x, out, types.int64, types.float64, cubic), build


@_kernel
def _extrema_with_plateaus(x: Floats, n: int, at: Floats, value: Floats) -> int:
    """As _extrema, placing each flat top at its middle."""
    count, direction, level_from = 0, 0, 0
    for i in range(n - 1):
        step = int(x[i + 1] > x[i]) - int(x[i + 1] < x[i])
        if step != 0:
            at[MIRRORED + count] = np.rint(0.5 * (level_from + i))
            value[MIRRORED + count] = x[i]
            count += step == -direction
            direction, level_from = step, i + 1
    return count


@_kernel
def _extrema(x: Floats, n: int, at: Floats, value: Floats) -> int:
    """Store the extrema of x[:n] from index MIRRORED on, and count them. Uses x's padding."""
    slot = _u(MIRRORED)
    rose = _u(x[1] > x[0])
    x[n : n + WORD] = np.nan  # so that nothing past the end is level
    for start in range(0, n - 1, WORD):
        rises, level = _slope_bits(x, start)
        inside = ~_u(0) >> _u(max(0, start + WORD - (n - 1)))
        turns = (rises ^ ((rises << _u(1)) | rose)) & inside
        rose = rises >> _u(WORD - 1)
        if not turns | level:  # one test of both keeps the compiler from spilling the samples
            continue
        if level:
            return _extrema_with_plateaus(x, n, at, value)
        while turns:
            i = start + np.int64(_trailing_zeros(turns))
            at[slot] = i
            value[slot] = x[_u(i)]
            slot += _u(1)
            turns &= turns - _u(1)
    return int(np.int64(slot)) - MIRRORED


@_kernel
def _mirror(
    at: Floats, value: Floats, outer: int, inward: int, count: int, edge: float, edge_value: float
) -> int:
    """Reflect knots past one end (Rilling, Flandrin and Goncalves, 2003); return how many.

    `outer` indexes the extremum next to that end, and `inward` is the step to its neighbour.
    """
    second = outer + inward
    if (edge_value - value[second]) * np.sign(value[outer] - value[second]) <= 0:
        # The end sample lies beyond the opposite envelope, so it becomes a knot of it.
        at[outer - inward], value[outer - inward] = edge, edge_value
        for k in range(MIRRORED - 1):
            at[outer - inward * (k + 2)] = 2 * edge - at[outer + inward * k]
            value[outer - inward * (k + 2)] = value[outer + inward * k]
        return MIRRORED
    added = min(MIRRORED, count - 1)
    if inward * (2 * at[outer] - at[outer + inward * (added - 1)] - edge) <= 0:
        for k in range(1, added + 1):
            at[outer - inward * k] = 2 * at[outer] - at[outer + inward * k]
            value[outer - inward * k] = value[outer + inward * k]
        return added
    # Reflection in the extremum would not reach the end: reflect in the end sample.
    added = min(MIRRORED, count - count % 2)
    for k in range(added):
        source = outer + inward * (k ^ 1)  # pairs swap places to stay on their own envelope
        at[outer - inward * (k + 1)] = 2 * edge - at[source]
        value[outer - inward * (k + 1)] = value[source]
    return added


@_kernel
def _eliminate(at: Floats, slope: Floats, ratio: Floats, bend: Floats) -> None:
    """Forward elimination of the inner rows of both splines, which take turns.

    Each pivot is the quotient of two successive determinants. Carrying those instead means that
    no step waits for a division; they are rescaled before they can overflow.
    """
    for first in range(4, at.size - 4, RESCALE):
        ratio_2, ratio_1 = ratio[_u(first - 2)], ratio[_u(first - 1)]
        bend_2, bend_1 = bend[_u(first - 2)], bend[_u(first - 1)]
        scale_2 = scale_1 = 1.0
        for j in range(first, min(first + RESCALE, at.size - 4)):
            before, after = at[_u(j)] - at[_u(j - 2)], at[_u(j + 2)] - at[_u(j)]
            scale_0 = 2 * (before + after) * scale_2 - before * ratio_2
            ratio_0 = after * scale_2
            bend_0 = (slope[_u(j)] - slope[_u(j - 2)]) * scale_2 - before * bend_2
            inverse = 1 / scale_0
            ratio[_u(j)], bend[_u(j)] = ratio_0 * inverse, bend_0 * inverse
            ratio_2, ratio_1, bend_2, bend_1 = ratio_1, ratio_0, bend_1, bend_0
            scale_2, scale_1 = scale_1, scale_0


@_kernel
def _curvatures(at: Floats, value: Floats, slope: Floats, ratio: Floats, bend: Floats) -> None:
    """Solve both not-a-knot splines. `bend` receives a sixth of each second derivative."""
    knots = at.size
    for j in range(knots - 2):
        slope[_u(j)] = (value[_u(j + 2)] - value[_u(j)]) / (at[_u(j + 2)] - at[_u(j)])
    for j in (2, 3):
        before, after = at[j] - at[j - 2], at[j + 2] - at[j]
        ratio[j] = (after - before) / (before + 2 * after)
        bend[j] = (slope[j] - slope[j - 2]) * after / ((before + after) * (before + 2 * after))
    _eliminate(at, slope, ratio, bend)
    for j in (knots - 4, knots - 3):
        before, after = at[j] - at[j - 2], at[j + 2] - at[j]
        if j < 4:  # three knots: a parabola
            bend[j] = (slope[j] - slope[j - 2]) / (3 * (before + after))
        else:
            jump = (slope[j] - slope[j - 2]) * before / (before + after)
            pivot = 2 * before + after - (before - after) * ratio[j - 2]
            bend[j] = (jump - (before - after) * bend[j - 2]) / pivot
    bend_2, bend_1 = bend[knots - 3], bend[knots - 4]
    for j in range(knots - 5, 1, -1):
        bend_0 = bend[_u(j)] - ratio[_u(j)] * bend_2
        bend[_u(j)] = bend_0
        bend_2, bend_1 = bend_1, bend_0
    for end, step in ((0, 2), (1, 2), (knots - 2, -2), (knots - 1, -2)):
        near, far = end + step, end + 2 * step
        bend[end] = bend[near]
        if 2 <= far < knots - 2:
            bend[end] += (bend[near] - bend[far]) * (at[end] - at[near]) / (at[near] - at[far])


@_kernel
def _subtract_mean(
    x: Floats, out: Floats, n: int, at: Floats, value: Floats, slope: Floats, bend: Floats,
    cubics: Floats,
) -> None:  # fmt: skip
    """out = x minus the mean envelope. Each stretch overwrites the overrun of the one before."""
    last = at.size - 3
    start = 0
    for first in range(1, last + 1, CHUNK):
        size = min(CHUNK, last + 1 - first)
        for k in range(size):
            j, other = _u(first + k), _u(first + k - 1)
            j_next, other_next = j + _u(2), other + _u(2)
            width, other_width = at[j_next] - at[j], at[other_next] - at[other]
            t = at[j] - at[other]
            c1 = slope[j] - width * (2 * bend[j] + bend[j_next])
            c3 = (bend[j_next] - bend[j]) / width
            d1 = slope[other] - other_width * (2 * bend[other] + bend[other_next])
            d2 = 3 * bend[other]
            d3 = (bend[other_next] - bend[other]) / other_width
            cubics[_u(k)] = 0.5 * (value[j] + value[other] + t * (d1 + t * (d2 + t * d3)))
            cubics[_u(CHUNK + k)] = 0.5 * (c1 + d1 + t * (2 * d2 + 3 * t * d3))
            cubics[_u(2 * CHUNK + k)] = 0.5 * (3 * bend[j] + d2 + 3 * t * d3)
            cubics[_u(3 * CHUNK + k)] = 0.5 * (c3 + d3)
        for k in range(size):
            stop = n if first + k == last else min(n, int(at[_u(first + k + 1)]))
            cubic = (
                cubics[_u(k)], cubics[_u(CHUNK + k)],
                cubics[_u(2 * CHUNK + k)], cubics[_u(3 * CHUNK + k)],
            )  # fmt: skip
            i, offset = start, -at[_u(first + k)]
            if start > 0:  # a stretch that starts on its knot, and seldom needs a second stride
                _subtract_cubic(x, out, i, 0.0, cubic)
                i, offset = i + STRIDE, float(STRIDE)
            while i < stop:
                _subtract_cubic(x, out, i, offset, cubic)
                i += STRIDE
                offset += STRIDE
            start = max(start, stop)


@_kernel
def _sift(x: Floats, out: Floats, n: int, work: Floats, cubics: Floats) -> bool:
    """One sift of x into out. False if x has too few extrema for envelopes."""
    at, value = work[3], work[4]
    count = _extrema(x, n, at, value)
    if count < MIN_EXTREMA:
        return False
    low = MIRRORED - _mirror(at, value, MIRRORED, 1, count, 0.0, x[0])
    high = MIRRORED + count
    high += _mirror(at, value, high - 1, -1, count, n - 1.0, x[n - 1])
    _curvatures(at[low:high], value[low:high], work[5], work[6], work[7])
    _subtract_mean(x, out, n, at[low:high], value[low:high], work[5], work[7], cubics)
    return True


@_kernel
def _settled(before: Floats, after: Floats, n: int, sd: float) -> bool:
    """The SD rule: Wang (2014), Equation 2.23."""
    change, energy = 0.0, 0.0
    for i in range(n):
        change += (before[i] - after[i]) ** 2
        energy += before[i] ** 2
    return change < sd * energy


@_kernel
def _varies(x: Floats, n: int, floor: float) -> bool:
    for i in range(n):  # noqa: SIM110 - Numba cannot compile any() of a generator
        if abs(x[i] - x[0]) > floor:
            return True
    return False


def workspace(n: int) -> Floats:
    """Scratch rows for add_modes: the remainder, two sifting buffers and five knot arrays."""
    return np.zeros((8, n + PADDING))


@_kernel
def add_modes(x: Floats, rows: Floats, sifts: int, sd: float, work: Floats, grid: float) -> int:
    """Add the IMFs of x, of peak near 1, to rows[:-1] and its residue to rows[-1].

    Returns the number of IMFs. An `sd` of zero turns the SD rule off. What is added is first
    rounded to the last digit of `grid`, unless that is zero.
    """
    n = x.size
    remainder = work[0]
    for i in range(n):
        remainder[i] = x[i]
    cubics = np.empty(4 * CHUNK)
    # Writing one stride behind the reading lets a sift work in place, in half the cache.
    slides = 1 if sd > 0 else SLIDES  # the SD rule needs the samples before the sift too
    found = 0
    while found < rows.shape[0] - 1 and _varies(remainder, n, ROUNDING):
        mode, done = remainder, 0
        while done < sifts:
            out = work[1 + done // slides % 2, STRIDE * (slides - 1 - done % slides) :]
            if not _sift(mode, out, n, work, cubics):
                break
            before, mode = mode, out
            done += 1
            if sd > 0 and _settled(before, mode, n, sd):
                break
        if done == 0:
            break
        row = rows[found]
        for i in range(n):
            row[i] += (mode[i] + grid) - grid
            remainder[i] -= mode[i]
        found += 1
    row = rows[-1]
    for i in range(n):
        row[i] += (remainder[i] + grid) - grid
    return found
