"""Wang's (2014) Algorithm 1 carried out on samples, where `fourier` works on power series.

`sampled` stands for the numerics of the author's later public code: angles from 0 to 2 pi with
both ends included, sixth-order Newton-Cotes weights, and a square grid of points. The basis is not
orthonormal under those weights, which also fold noise from multiples of fs / 6 onto the signal.
"""

from collections.abc import Iterator
from functools import partial

import numpy as np

from ecgsift.decompose import _circle, _disc
from ecgsift.decompose.fourier import hardy_series, reconstruction, reconstructions
from ecgsift.decompose.quadrature import newton_cotes_weights
from ecgsift.errors import InputError
from ecgsift.utils.arrays import Complexes, Floats, as_count, as_number, unit_scale

GRID_STEP = 0.02


def _spectrum(values: Complexes | Floats, sampled: bool) -> Complexes:
    """The DFT of the weighted values over the distinct angles."""
    if not sampled:
        return np.fft.fft(values, norm="forward")
    weighted = values * newton_cotes_weights(values.size)
    weighted[0] += weighted[-1]  # both ends lie at z = 1
    return np.fft.fft(weighted[:-1])


def expand_samples(
    x: Floats, *, project: bool, sampled: bool, radii: int = 50, max_radius: float = 0.99
) -> Iterator[tuple[complex, complex]]:
    """Yield (a_n, coefficient) level by level, without end, starting from a_1 = 0.

    Without `project` the real signal itself is decomposed, and its negative frequencies wrap around
    the circle. Without `sampled` the weights are equal, and the grid is polar with `radii` rings.
    """
    if not 0 <= as_number(max_radius, "max_radius") < 1:
        raise InputError(f"max_radius must be at least 0 and below 1, not {max_radius}")
    if sampled:
        search = partial(_circle.best_point, grid=_circle.square_grid(GRID_STEP, max_radius))
    else:
        rings = _disc.search_grid(x.size, as_count(radii, "radii", 2), max_radius)
        search = partial(_disc.best_point, grid=rings)
    scale = unit_scale(x)
    start = np.fft.ifft(hardy_series(x / scale), x.size, norm="forward") if project else x / scale
    series, weights, point = _spectrum(start, sampled), _spectrum(np.ones(x.size), sampled), 0j
    while True:
        yield point, scale * _circle.reduce(series, weights, point)
        point = search(series)


def mean_square(x: Floats, sampled: bool) -> float:
    """The squared norm that goes with the inner product."""
    return float(newton_cotes_weights(x.size) @ x**2 if sampled else np.mean(x**2))


def rebuilt_levels(
    points: Complexes, coefficients: Complexes, samples: int, sampled: bool
) -> Floats:
    """Row N - 1 is the real signal rebuilt from N components, at the angles that gave them."""
    if not sampled:
        return reconstructions(points, coefficients, samples)
    rows = reconstructions(points, coefficients, samples - 1)
    return np.concatenate([rows, rows[:, :1]], axis=1)


def rebuilt(points: Complexes, coefficients: Complexes, samples: int, sampled: bool) -> Floats:
    """The last row of `rebuilt_levels`."""
    if not sampled:
        return reconstruction(points, coefficients, samples)
    return np.resize(reconstruction(points, coefficients, samples - 1), samples)
