"""The test functions of chapter 3."""

import numpy as np

from ecgsift.utils.arrays import Floats

_PLACES = np.array([0.1, 0.13, 0.15, 0.23, 0.25, 0.40, 0.44, 0.65, 0.76, 0.78, 0.81])
_STEPS = np.array([4, -5, 3, -4, 5, -4.2, 2.1, 4.3, -3.1, 2.1, -4.2])
_HEIGHTS = np.array([4, 5, 3, 4, 5, 4.2, 2.1, 4.3, 3.1, 5.1, 4.2])
_WIDTHS = np.array([0.005, 0.005, 0.006, 0.01, 0.01, 0.03, 0.01, 0.01, 0.005, 0.008, 0.005])


def rational_example(samples: int) -> Floats:
    """The real part of Equation 3.13, once around the circle."""
    z = np.exp(2j * np.pi * np.arange(samples) / samples)
    return ((0.0247 * z**4 + 0.0355 * z**3) / ((1 - 0.9048 * z) * (1 - 0.3679 * z))).real


def donoho_signals(samples: int) -> dict[str, Floats]:
    """Equations 3.14 to 3.17 (Donoho and Johnstone, 1994), over one second."""
    t = np.arange(samples) / samples
    offsets = t[:, None] - _PLACES
    return {
        "Doppler": np.sqrt(t * (1 - t)) * np.sin(2 * np.pi * 1.05 / (t + 0.05)),
        "Blocks": (1 + np.sign(offsets)) / 2 @ _STEPS,
        "Heavysine": 4 * np.sin(4 * np.pi * t) - np.sign(t - 0.3) - np.sign(0.72 - t),
        "Bumps": (1 + np.abs(offsets / _WIDTHS)) ** -4 @ _HEIGHTS,
    }
