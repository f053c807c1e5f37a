"""The compiled steps of the adaptive Fourier decomposition.

A function on the unit disc is held as its power series. The reduced remainder of a polynomial is a
polynomial of the same degree, so every step is exact and nothing is aliased on the sampled circle.
"""

import cmath
from functools import lru_cache
from typing import NamedTuple

import numpy as np
import scipy
from numba import njit
from numpy.typing import NDArray

from ecgsift.utils.arrays import Complexes, Floats

# Near a maximum, half an angular step costs at most 1 / (16 * DENSITY**2) of a coefficient.
DENSITY = 4
MIN_ANGLES = 32
NEGLIGIBLE = 1e-15  # smaller weights would only make slow subnormal numbers
MARGIN = 1.001  # on a bound, for rounding in single precision

_kernel = njit(cache=True, nogil=True, error_model="numpy", fastmath={"contract"})


class Rings(NamedTuple):
    """Neighbouring radii that share a number of angles, and hence one batch of FFTs."""

    radii: Floats
    angles: int
    weights: NDArray[np.float32]  # sqrt(1 - r^2) r^k


@lru_cache(maxsize=8)
def search_grid(n: int, radii: int, max_radius: float) -> tuple[Rings, ...]:
    """The points that are searched. A small radius gets fewer terms of the series and fewer angles."""
    all_radii = np.linspace(0, max_radius, radii)
    needed = np.maximum(MIN_ANGLES, DENSITY * 4 * np.pi * all_radii / (1 - all_radii**2))
    counts = np.minimum(2 ** np.ceil(np.log2(needed)), n).astype(int)
    grid = []
    for angles in np.unique(counts):
        r = all_radii[counts == angles]
        weights = np.sqrt(1 - r**2)[:, None] * r[:, None] ** np.arange(min(angles, n // 2 + 1))
        grid.append(Rings(r, int(angles), (weights * (weights > NEGLIGIBLE)).astype(np.float32)))
    return tuple(grid)


@njit(cache=True, nogil=True, fastmath={"contract", "reassoc"})
def _promising(sizes: NDArray[np.float32], weights: NDArray[np.float32], best: float) -> int:
    """The first ring on which the triangle inequality leaves room for a power above `best`."""
    for ring in range(weights.shape[0]):
        bound = np.float32(0)
        for k in range(weights.shape[1]):
            bound += sizes[k] * weights[ring, k]
        if (MARGIN * bound) ** 2 > best:
            return ring
    return int(weights.shape[0])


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
    """The best grid point by Equation 3.9. Single precision only chooses; the coefficient is exact.

    The outer rings usually win, so they go first, and rule most inner ones out unseen.
    """
    best, point, sizes = 0.0, 0j, np.abs(series.astype(np.complex64))
    for radii, angles, weights in reversed(grid):
        first = _promising(sizes, weights, best)
        if first < radii.size:
            rows = _weighted(series, weights[first:], angles)
            best, where = _peak(scipy.fft.ifft(rows, norm="forward", overwrite_x=True), best)
            if where >= 0:
                ring, angle = divmod(where, angles)
                point = cmath.rect(radii[first + ring], 2 * np.pi * angle / angles)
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


@lru_cache(maxsize=8)
def circle(n: int) -> tuple[Floats, Floats]:
    angles = 2 * np.pi * np.arange(n) / n
    return np.cos(angles), np.sin(angles)


@_kernel
def partial_sums(
    points: Complexes, weights: Complexes, cosine: Floats, sine: Floats, rows: Floats
) -> None:
    """Equation 4.2 for each level; the last row takes all further levels.

    Real and imaginary parts lie apart, so that the loop over the angles is vectorised.
    """
    real, imag, total = np.ones(cosine.size), np.zeros(cosine.size), np.zeros(cosine.size)
    for level in range(points.size):
        a, b = points[level].real, points[level].imag
        size = weights[level] * np.sqrt(1 - a * a - b * b) * (2 if level else 1)  # the mean is one
        for j in range(cosine.size):
            below_real, below_imag = 1 - a * cosine[j] - b * sine[j], b * cosine[j] - a * sine[j]
            inverse = 1 / (below_real * below_real + below_imag * below_imag)
            ratio_real = (real[j] * below_real + imag[j] * below_imag) * inverse
            ratio_imag = (imag[j] * below_real - real[j] * below_imag) * inverse
            total[j] += size.real * ratio_real - size.imag * ratio_imag
            real[j] = ratio_real * (cosine[j] - a) - ratio_imag * (sine[j] - b)
            imag[j] = ratio_real * (sine[j] - b) + ratio_imag * (cosine[j] - a)
        row = rows[min(level, rows.shape[0] - 1)]
        for j in range(cosine.size):
            row[j] = total[j]
