"""The compiled steps of the adaptive Fourier decomposition on a sampled circle.

The weighted remainder is held as its DFT g, which repeats with the number of distinct angles. Its
inner product with the evaluator at a is then sqrt(1 - |a|^2) times the power series of g in a.
"""

from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numba import njit
from numpy.typing import NDArray

from ecgsift.utils.arrays import Complexes, Ints

TO_CHOOSE, TO_REDUCE = 1e-6, 1e-17  # a power series ends where |a|^k falls below these
TURNS = np.array([1, 1j, -1, -1j])

Singles = NDArray[np.float32]
_kernel = njit(cache=True, nogil=True, error_model="numpy", fastmath={"contract"})


class Quadrant(NamedTuple):
    """A quarter of a square grid, outermost point first. Quarter turns give the rest."""

    points: Complexes
    fourth: Singles  # the real and imaginary parts of a^4
    factors: NDArray[np.complex64]  # sqrt(1 - |a|^2) a^r, for r from 0 to 3
    active: Ints  # how many points need each power of a^4


@lru_cache(maxsize=8)
def square_grid(step: float, max_radius: float) -> Quadrant:
    ticks = step * np.arange(int(max_radius / step) + 1)
    points = (ticks[1:, None] + 1j * ticks).ravel()
    points = points[np.abs(points) < max_radius]
    points = np.append(points[np.argsort(-np.abs(points), kind="stable")], 0)
    radii = np.abs(points)
    terms = np.ceil(np.log(TO_CHOOSE) / (4 * np.log(np.maximum(radii, TO_CHOOSE))))
    return Quadrant(
        points,
        np.array([(points**4).real, (points**4).imag], np.float32),
        (np.sqrt(1 - radii**2) * points ** np.arange(4)[:, None]).astype(np.complex64),
        np.searchsorted(-terms, -np.arange(terms[0])),
    )


@_kernel
def _peak(
    series: Complexes, fourth: Singles, factors: NDArray[np.complex64], active: Ints
) -> tuple[int, int]:
    """The best point and its quarter turns. Sums by k mod 4 serve all four turns of a point."""
    count = fourth.shape[1]
    real, imag = np.zeros((4, count), np.float32), np.zeros((4, count), np.float32)
    u, v = fourth[0], fourth[1]
    for r in range(4):
        p, q = real[r], imag[r]
        for power in range(active.size - 1, -1, -1):
            term = series[(4 * power + r) % series.size]
            s, t = np.float32(term.real), np.float32(term.imag)
            for j in range(active[power]):  # Horner's rule, across points so that it vectorises
                p[j], q[j] = p[j] * u[j] - q[j] * v[j] + s, p[j] * v[j] + q[j] * u[j] + t
    best, where, turns = 0.0, count - 1, 0
    for j in range(count):
        s0 = factors[0, j] * complex(real[0, j], imag[0, j])
        s1 = factors[1, j] * complex(real[1, j], imag[1, j])
        s2 = factors[2, j] * complex(real[2, j], imag[2, j])
        s3 = factors[3, j] * complex(real[3, j], imag[3, j])
        even, odd, across = s0 + s2, s1 + s3, s0 - s2
        turned = complex(s3.imag - s1.imag, s1.real - s3.real)
        for turn, value in enumerate((even + odd, across + turned, even - odd, across - turned)):
            energy = value.real * value.real + value.imag * value.imag
            if energy > best:
                best, where, turns = energy, j, turn
    return where, turns


def best_point(series: Complexes, grid: Quadrant) -> complex:
    """The best grid point by Equation 3.9. Single precision is enough to choose it."""
    where, turns = _peak(series, grid.fourth, grid.factors, grid.active)
    return complex(grid.points[where] * TURNS[turns])


@_kernel
def _cyclic_sum(series: Complexes, point: complex) -> complex:
    """The sum of series[k] a^k over every k from 0 on, as the series repeats."""
    terms = min(series.size, int(np.log(TO_REDUCE) / np.log(max(abs(point), TO_REDUCE))) + 1)
    total, power = 0j, 1 + 0j
    for k in range(terms):
        total += series[k] * power
        power *= point
    return total * (1 / (1 - power))


@_kernel
def reduce(series: Complexes, weights: Complexes, point: complex) -> complex:
    """Replace G_n by G_(n+1) (Algorithm 1, line 10) and return the coefficient at `point`.

    `weights` is the DFT of the weights. Multiplying by z shifts a DFT, so dividing by z - a is a
    recurrence, and no level needs a transform of its own.
    """
    size = np.sqrt(1 - abs(point) ** 2)
    coefficient = size * _cyclic_sum(series, point)
    below = series[-1]
    for k in range(series.size):
        term = series[k]
        series[k] = term - point.conjugate() * below - coefficient * size * weights[k]
        below = term
    quotient = _cyclic_sum(series, point)
    for k in range(series.size - 1, -1, -1):
        term = series[k]
        series[k] = quotient
        quotient = term + point * quotient
    return coefficient
