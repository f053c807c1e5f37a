"""Baseline wander removal by a wavelet approximation (Huang et al., 2015, section 4.1)."""

import warnings

import numpy as np
import pywt

from ecgsift.methods.result import Denoised
from ecgsift.utils.arrays import Floats


def denoise(
    x: Floats,
    fs: float,
    *,
    wavelet: str = "bior3.7",
    level: int | None = None,
    edges: str = "symmetric",
) -> Denoised:
    """Subtract the approximation at `level`: by default below about 0.5 Hz, like 7 at 128 Hz."""
    with warnings.catch_warnings():
        # The paper's own level is deeper than PyWavelets advises for ten seconds.
        warnings.filterwarnings("ignore", "Level value")
        bands = pywt.wavedec(x, wavelet, mode=edges, level=level or round(np.log2(fs)))
    wander = pywt.waverec([bands[0], *map(np.zeros_like, bands[1:])], wavelet, mode=edges)
    return Denoised(x - wander[: x.size])
