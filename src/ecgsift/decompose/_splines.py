"""Both envelopes as not-a-knot cubic splines, solved together.

A spline forgets a knot's neighbour by a factor of about 0.27 for each knot between them. So the
tridiagonal solve runs on four overlapping stretches at once, two envelopes wide. Each stretch
starts on a guess, and its neighbour overwrites what it found before it had forgotten that.
"""

from ecgsift.decompose._vectors import LANES, inner, load_pairs, store_pairs
from ecgsift.utils.arrays import Floats

STRETCHES = LANES // 2
OVERLAP = 32  # knots of one envelope: 0.27^32 is below the last digit of a double


@inner
def _stretches(knots: int) -> tuple[int, int]:
    """How far apart the stretches start, in knots; and the pairs of knots in each."""
    pairs = (knots + 1) // 2
    apart = max(0, (pairs - OVERLAP) // STRETCHES)
    return 2 * apart, pairs - (STRETCHES - 1) * apart


@inner
def _eliminate(at: Floats, value: Floats, ratios: Floats, sides: Floats) -> None:
    """Forward elimination of the inner rows, from knot 4 to the fifth last."""
    apart, steps = _stretches(at.size - 8)
    ratio, side = load_pairs(ratios, 2, 0), load_pairs(sides, 2, 0)
    place, height = load_pairs(at, 4, apart), load_pairs(value, 4, apart)
    before = place - load_pairs(at, 2, apart)
    slope = (height - load_pairs(value, 2, apart)) / before
    for j in range(4, 4 + 2 * steps, 2):
        next_place, next_height = load_pairs(at, j + 2, apart), load_pairs(value, j + 2, apart)
        after = next_place - place
        next_slope = (next_height - height) / after
        inverse = 1.0 / (2.0 * (before + after) - before * ratio)
        ratio, side = after * inverse, (next_slope - slope - before * side) * inverse
        store_pairs(ratios, j, apart, ratio)
        store_pairs(sides, j, apart, side)
        place, height, before, slope = next_place, next_height, after, next_slope


@inner
def _substitute(knots: int, ratios: Floats, sides: Floats, bend: Floats) -> None:
    """Back substitution, from the fifth last knot down to knot 2."""
    apart, steps = _stretches(knots - 6)
    solved = load_pairs(bend, knots - 4, 0)
    for j in range(knots - 6, knots - 6 - 2 * steps, -2):
        solved = load_pairs(sides, j, -apart) - load_pairs(ratios, j, -apart) * solved
        store_pairs(bend, j, -apart, solved)


@inner
def _around(at: Floats, value: Floats, j: int) -> tuple[float, float, float]:
    """The widths before and after knot j on its envelope, and the change of slope there."""
    before, after = at[j] - at[j - 2], at[j + 2] - at[j]
    return before, after, (value[j + 2] - value[j]) / after - (value[j] - value[j - 2]) / before


@inner
def solve(at: Floats, value: Floats, ratios: Floats, sides: Floats, bend: Floats) -> None:
    """`bend` receives a sixth of each second derivative. `ratios` and `sides` are scratch."""
    knots = at.size
    for j in range(2, 4):
        before, after, jump = _around(at, value, j)
        ratios[j] = (after - before) / (before + 2 * after)
        sides[j] = jump * after / ((before + after) * (before + 2 * after))
    _eliminate(at, value, ratios, sides)
    for j in range(knots - 4, knots - 2):
        before, after, jump = _around(at, value, j)
        if j < 4:  # three knots: a parabola
            bend[j] = jump / (3 * (before + after))
        else:
            pivot = 2 * before + after - (before - after) * ratios[j - 2]
            bend[j] = (jump * before / (before + after) - (before - after) * sides[j - 2]) / pivot
    _substitute(knots, ratios, sides, bend)
    for end, step in ((0, 2), (1, 2), (knots - 2, -2), (knots - 1, -2)):
        near, far = end + step, end + 2 * step
        bend[end] = bend[near]
        if 2 <= far < knots - 2:
            bend[end] += (bend[near] - bend[far]) * (at[end] - at[near]) / (at[near] - at[far])
