"""The plain AFD search, which is both the speed baseline and the tests' reference."""

import numpy as np
from scipy import fft

from ecgsift.utils.arrays import Complexes, Floats


def ring_weights(n: int, radii: int = 50, max_radius: float = 0.99) -> Floats:
    r = np.linspace(0, max_radius, radii)[:, None]
    weights = np.sqrt(1 - r**2) * r ** np.arange(n)
    return weights * (weights > 1e-100)  # subnormal numbers would slow the baseline unfairly


def all_products(spectrum: Complexes, weights: Floats) -> Complexes:
    """<G, e_a> at every radius and sample angle: one full complex128 inverse FFT a radius."""
    return fft.ifft(weights * spectrum, norm="forward", overwrite_x=True)
