"""Adaptive Fourier decomposition (Qian, Zhang and Li, 2011; equations as in Wang, 2014)."""

from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ecgsift.decompose import _disc
from ecgsift.errors import InputError
from ecgsift.utils.arrays import Complexes, Floats, as_count, as_number, as_signal, unit_scale


class AFD(NamedTuple):
    points: Complexes  # a_n, shape (levels,)
    coefficients: Complexes  # <G_n, e_(a_n)>, shape (levels,)
    components: Complexes  # each coefficient times its B_n, shape (levels, samples)


def hardy_series(x: Floats) -> Complexes:
    """The power series of the Hardy-space projection f+, for which x = 2 Re f+ - mean (3.2)."""
    series = np.fft.rfft(x, norm="forward")
    if x.size % 2 == 0:
        series[-1] /= 2  # the Nyquist term is its own mirror image
    return series


def expand(
    x: Floats, *, radii: int = 50, max_radius: float = 0.99
) -> Iterator[tuple[complex, complex]]:
    """Yield (a_n, coefficient) level by level, without end, starting from a_1 = 0."""
    if not 0 <= as_number(max_radius, "max_radius") < 1:
        raise InputError(f"max_radius must be at least 0 and below 1, not {max_radius}")
    grid = _disc.search_grid(x.size, as_count(radii, "radii", 2), max_radius)
    scale = unit_scale(x)
    series, point = hardy_series(x / scale), 0j
    while True:
        yield point, scale * _disc.reduce(series, point)
        point = _disc.best_point(series, grid)


def basis(points: ArrayLike, samples: int) -> Complexes:
    """The Takenaka-Malmquist functions B_n (3.3) at equally spaced angles, one in each row."""
    poles = np.asarray(points, dtype=np.complex128)
    return _disc.weighted_basis(poles, np.ones_like(poles), samples)


def reconstructions(points: Complexes, coefficients: Complexes, samples: int) -> Floats:
    """Row N - 1 is the real signal rebuilt from the first N components (4.2)."""
    return _partial_sums(points, coefficients, len(points), samples)


def reconstruction(points: Complexes, coefficients: Complexes, samples: int) -> Floats:
    """The last row of `reconstructions`."""
    return _partial_sums(points, coefficients, 1, samples)[0]


def _partial_sums(points: Complexes, coefficients: Complexes, count: int, samples: int) -> Floats:
    rows = np.empty((count, samples))
    # Fresh arrays have one type, so the kernel is compiled once.
    poles, weights = (np.array(part, np.complex128) for part in (points, coefficients))
    _disc.partial_sums(poles, weights, *_disc.circle(samples), rows)
    return rows


def afd(x: ArrayLike, *, levels: int, radii: int = 50, max_radius: float = 0.99) -> AFD:
    """Expand a real signal, taken as one period, in a rational basis that adapts to it.

    Each level picks the point of the unit disc whose evaluator takes the most energy from what
    remains. The search comes within 1% of trying all `radii` at every sample's angle.

    Parameters
    ----------
    x : shape (n,), finite, in any unit.
    levels : how many mono-components. The first is the mean.
    radii, max_radius : the radii that are searched, evenly spaced from zero.

    Returns
    -------
    The points, the coefficients and the mono-components of the Hardy-space projection.
    `2 * components.sum(axis=0).real - mean(x)` approaches `x`.
    """
    signal = as_signal(x)
    steps = islice(expand(signal, radii=radii, max_radius=max_radius), as_count(levels, "levels"))
    points, coefficients = np.array(list(steps)).T.copy()
    return AFD(points, coefficients, _disc.weighted_basis(points, coefficients, signal.size))
