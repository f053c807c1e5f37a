"""The compiled steps of the adaptive Fourier decomposition.

A function on the unit disc is held as its power series. The reduced remainder of a polynomial is a
polynomial of the same degree, so every step is exact and nothing is aliased on the sampled circle.
"""

from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numba import njit
from numpy.typing import NDArray
from scipy import fft

from ecgsift.arrays import Complexes, Floats

# Near a maximum, half an angular step costs at most 1 / (16 * DENSITY**2) of a coefficient.
DENSITY = 4
MIN_ANGLES = 32
NEGLIGIBLE = 1e-15  # smaller weights would only make slow subnormal numbers

_kernel = njit(cache=True, nogil=True, error_model="numpy", fastmath={"contract"})


class Rings(NamedTuple):
    """Neighbouring radii that share a number of angles, and hence one batch of FFTs."""

    radii: Floats
    angles: int
    weights: NDArray[np.float32]  # sqrt(1 - r^2) r^k


@lru_cache(maxsize=8)
def search_grid(n: int, radii: int, max_radius: float) -> tuple[Rings, ...]:
    """A small radius sees only the first terms of a series, and needs few angles."""
    all_radii = np.linspace(0, max_radius, radii)
    needed = np.maximum(MIN_ANGLES, DENSITY * 4 * np.pi * all_radii / (1 - all_radii**2))
    counts = np.minimum(2 ** np.ceil(np.log2(needed)), n).astype(int)
    grid = []
    for angles in np.unique(counts):
        r = all_radii[counts == angles]
        weights = np.sqrt(1 - r**2)[:, None] * r[:, None] ** np.arange(min(angles, n // 2 + 1))
        grid.append(Rings(r, int(angles), (weights * (weights > NEGLIGIBLE)).astype(np.float32)))
    return tuple(grid)


@_kernel
def _weighted(
    series: Complexes, weights: NDArray[np.float32], angles: int
) -> NDArray[np.complex64]:
    rows = np.zeros((weights.shape[0], angles), np.complex64)
    for ring in range(weights.shape[0]):
        for k in range(weights.shape[1]):
            weight = weights[ring, k]
            rows[ring, k] = complex(series[k].real * weight, series[k].imag * weight)
    return rows


@_kernel
def _peak(values: NDArray[np.complex64], best: float) -> tuple[float, int]:
    """The largest squared magnitude above `best` and its flat index, or -1 if there is none."""
    where = -1
    for index, value in enumerate(values.ravel()):
        power = float(value.real * value.real + value.imag * value.imag)
        if power > best:
            best, where = power, index
    return best, where


def best_point(series: Complexes, grid: tuple[Rings, ...]) -> complex:
    """Equation 3.9 on the grid. Single precision is enough to choose; the coefficient is exact."""
    best, point = 0.0, 0j
    for radii, angles, weights in grid:
        products = fft.ifft(_weighted(series, weights, angles), norm="forward", overwrite_x=True)
        best, where = _peak(products, best)
        if where >= 0:
            point = radii[where // angles] * np.exp(2j * np.pi * (where % angles) / angles)
    return point


@_kernel
def reduce(series: Complexes, point: complex) -> complex:
    """Replace G_n by G_(n+1) (Equation 3.5) and return the coefficient of the evaluator at `point`.

    Horner's rule gives G(a) and the quotient Q = (G - G(a)) / (z - a) in one pass, and then
    G_(n+1) = Q (1 - conj(a) z) - conj(a) G(a).
    """
    quotient = 0j
    for k in range(series.size - 1, -1, -1):
        lower = series[k] + point * quotient
        series[k] = quotient - point.conjugate() * lower
        quotient = lower
    return np.sqrt(1 - abs(point) ** 2) * quotient


@_kernel
def weighted_basis(points: Complexes, weights: Complexes, n: int) -> Complexes:
    """Equation 3.3 at n angles, each row times its weight."""
    circle = np.exp(2j * np.pi * np.arange(n) / n)
    blaschke = np.ones(n, np.complex128)
    rows = np.empty((points.size, n), np.complex128)
    for level, point in enumerate(points):
        size = weights[level] * np.sqrt(1 - abs(point) ** 2)
        for j in range(n):
            below = 1 - point.conjugate() * circle[j]
            inverse = 1 / (below.real * below.real + below.imag * below.imag)
            ratio = blaschke[j] * complex(below.real * inverse, -below.imag * inverse)
            rows[level, j] = size * ratio
            blaschke[j] = ratio * (circle[j] - point)
    return rows
