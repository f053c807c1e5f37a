"""GM(1,1) and grey spectral noise estimation (Liu et al., 2019, sections 3.1 and 3.2)."""

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from scipy.special import exprel

from ecgsift.arrays import Floats, as_count, as_number
from ecgsift.errors import InputError

FFT_NORMS = {"length": 1.0, "root_length": 0.5, "none": 0.0}  # the power of L that divides the FFT


def fit_gm11(subsets: Floats) -> tuple[Floats, Floats]:
    """Equation 11's a and b for each row of positive samples. It is a straight-line fit."""
    background = subsets.cumsum(axis=1)[:, 1:] - subsets[:, 1:] / 2
    centred = background - background.mean(axis=1, keepdims=True)
    a = -(centred * subsets[:, 1:]).sum(axis=1) / (centred**2).sum(axis=1)
    return a, subsets[:, 1:].mean(axis=1) + a * background.mean(axis=1)


def predict_gm11(subsets: Floats) -> Floats:
    """Samples 2 to K of each row by Equations 12 and 13, in a form that holds at a = 0."""
    a, b = fit_gm11(subsets)
    second = (b - a * subsets[:, 0]) * exprel(-a)
    return second[:, None] * np.exp(-np.outer(a, np.arange(subsets.shape[1] - 1)))


def grey_noise(x: Floats, *, subset: int = 4, floor: float = 1.0) -> Floats:
    """The model's error at each sample, over subsets of K = `subset` that share one sample.

    The signal is first lifted so that its minimum is `floor`.
    """
    subset = as_count(subset, "subset", 4)
    if x.size < subset:
        raise InputError(f"the grey model needs at least {subset} samples, not {x.size}")
    windows = sliding_window_view(x - x.min() + as_number(floor, "floor", positive=True), subset)
    # One more subset, flush with the end, covers the samples that the others leave over.
    subsets = np.vstack([windows[:: subset - 1], windows[-1]])
    errors = subsets[:, 1:] - predict_gm11(subsets)
    left_over = (x.size - 1) % (subset - 1)
    return np.concatenate(
        [errors[0, :1], errors[:-1].ravel(), errors[-1, subset - 1 - left_over :]]
    )


def noise_indicator(
    x: Floats, *, subset: int = 4, floor: float = 1.0, alpha: float = 1.0, fft_norm: str = "length"
) -> float:
    """The standard deviation of the estimated noise's magnitude spectrum."""
    if fft_norm not in FFT_NORMS:
        raise InputError(f"fft_norm must be one of {', '.join(FFT_NORMS)}, not {fft_norm!r}")
    magnitude = np.abs(np.fft.fft(alpha * grey_noise(x, subset=subset, floor=floor)))
    return float(magnitude.std() / x.size ** FFT_NORMS[fft_norm])
