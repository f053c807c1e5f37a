"""GM(1,1) and grey spectral noise estimation (Liu et al., 2019, sections 3.1 and 3.2)."""

import math

import numpy as np
from numba import njit

from ecgsift.errors import InputError
from ecgsift.utils.arrays import Floats, as_count, as_number

FFT_NORMS = {"length": 1.0, "root_length": 0.5, "none": 0.0}  # the power of L that divides the FFT

_kernel = njit(cache=True, nogil=True, error_model="numpy")
_inlined = njit(inline="always", error_model="numpy")


@_inlined
def _fit(x: Floats, first: int, size: int) -> tuple[float, float]:
    """Equation 11 for the subset that starts at x[first]. It is a straight-line fit."""
    total, background, level = x[first], 0.0, 0.0
    for k in range(first + 1, first + size):
        total += x[k]
        background += total - x[k] / 2
        level += x[k]
    background /= size - 1
    total, product, square = x[first], 0.0, 0.0
    for k in range(first + 1, first + size):
        total += x[k]
        centred = total - x[k] / 2 - background
        product += centred * x[k]
        square += centred * centred
    a = -product / square
    return a, level / (size - 1) + a * background


@_inlined
def _predict(x: Floats, first: int, size: int, out: Floats) -> None:
    """Equations 12 and 13 for all of that subset but its first sample, in a form good at a = 0."""
    a, b = _fit(x, first, size)
    growth = math.expm1(-a)
    value = (b - a * x[first]) * (growth / -a if a else 1.0)
    for k in range(first + 1, first + size):
        out[k] = value
        value += value * growth


@_kernel
def _errors(x: Floats, size: int) -> Floats:
    model = np.empty_like(x)
    # One more subset, flush with the end, covers the samples that the others leave over.
    _predict(x, x.size - size, size, model)
    for first in range(0, x.size - size + 1, size - 1):
        _predict(x, first, size, model)
    for k in range(1, x.size):
        model[k] = x[k] - model[k]
    model[0] = model[1]
    return model


def fit_gm11(subsets: Floats) -> tuple[Floats, Floats]:
    """Equation 11's a and b for each row of positive samples."""
    a, b = np.array([_fit(row, 0, row.size) for row in np.asarray(subsets, float)]).T
    return a, b


def predict_gm11(subsets: Floats) -> Floats:
    """Samples 2 to K of each row, by Equations 12 and 13."""
    return np.array([(row - _errors(row, row.size))[1:] for row in np.asarray(subsets, float)])


def grey_noise(x: Floats, *, subset: int = 4, floor: float = 1.0) -> Floats:
    """The model's error at each sample, over subsets of K = `subset` that share one sample.

    The signal is first lifted so that its minimum is `floor`.
    """
    subset = as_count(subset, "subset", 4)
    if x.size < subset:
        raise InputError(f"the grey model needs at least {subset} samples, not {x.size}")
    lifted = x - x.min() + as_number(floor, "floor", positive=True)
    return _errors(lifted.astype(float, copy=False), subset)


def noise_indicator(
    x: Floats,
    *,
    subset: int = 4,
    floor: float = 1.0,
    alpha: float = 1.0,
    fft_norm: str = "length",
    one_sided: bool = False,
) -> float:
    """The standard deviation of the estimated noise's magnitude spectrum.

    `one_sided` takes the amplitude spectrum: up to half the sampling rate, and doubled.
    """
    if fft_norm not in FFT_NORMS:
        raise InputError(f"fft_norm must be one of {', '.join(FFT_NORMS)}, not {fft_norm!r}")
    half = np.abs(np.fft.rfft(grey_noise(x, subset=subset, floor=floor)))
    magnitude = 2 * half if one_sided else np.concatenate([half, half[1 : (x.size + 1) // 2]])
    magnitude -= magnitude.sum() / magnitude.size
    deviation = math.sqrt(np.square(magnitude).sum() / magnitude.size)
    return float(abs(alpha) * deviation / x.size ** FFT_NORMS[fft_norm])
