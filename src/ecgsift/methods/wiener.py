"""The causal FIR Wiener filter, fitted to the clean signal (Chang, 2010, Equation 6)."""

import numpy as np
from scipy.linalg import solve_toeplitz
from scipy.signal import correlate, oaconvolve

from ecgsift.methods.result import Denoised
from ecgsift.utils.arrays import Floats


def denoise(x: Floats, fs: float, *, clean: Floats, order: int = 300) -> Denoised:
    """Fit a filter of `order` + 1 taps that maps `x` to `clean`, and apply it."""
    if not x.any():
        return Denoised(np.zeros_like(x))
    lags = slice(x.size - 1, x.size + order)
    taps = solve_toeplitz(correlate(x, x)[lags], correlate(clean, x)[lags])
    return Denoised(oaconvolve(x, taps)[: x.size], {"taps": taps})
