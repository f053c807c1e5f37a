"""Noise estimates and thresholds (Donoho and Johnstone, 1994 and 1995)."""

import numpy as np

from ecgsift.utils.arrays import Floats

MAD_OF_GAUSSIAN = 0.6745


def noise_deviation(coefficients: Floats) -> float:
    """The noise's standard deviation from the median magnitude, which a sparse signal hardly moves."""
    return float(np.median(np.abs(coefficients)) / MAD_OF_GAUSSIAN)


def universal_threshold(deviation: float, count: int) -> float:
    return float(deviation * np.sqrt(2 * np.log(count)))


def sure_threshold(coefficients: Floats, deviation: float) -> float:
    """The soft threshold with the least estimated risk."""
    squares, count = np.sort(coefficients**2), coefficients.size
    below = np.arange(1, count + 1)
    risk = (count - 2 * below) * deviation**2 + squares.cumsum() + (count - below) * squares
    return float(np.sqrt(squares[np.argmin(risk)]))


def minimax_threshold(deviation: float, count: int) -> float:
    """The usual straight-line fit to Donoho and Johnstone's (1994) table of minimax thresholds."""
    return float(deviation * (0.3936 + 0.1829 * np.log2(count)))
