"""Thresholding of the discrete wavelet transform (Wang, 2014, Equations 2.13 and 2.14)."""

import pywt

from ecgsift.errors import InputError
from ecgsift.methods.result import Denoised
from ecgsift.methods.shrinkage import (
    minimax_threshold,
    noise_deviation,
    sure_threshold,
    universal_threshold,
)
from ecgsift.utils.arrays import Floats


def _with_taps(name: str) -> str:
    """The Daubechies wavelet that has as many taps as `name` has vanishing moments."""
    taps = name.removeprefix("db")
    if not taps.isdigit() or int(taps) % 2:
        raise InputError(f"by_taps needs db and an even number, not {name!r}")
    return f"db{int(taps) // 2}"


def denoise(
    x: Floats,
    fs: float,
    *,
    wavelet: str = "db4",
    level: int = 4,
    mode: str = "hard",
    rule: str = "universal",
    per_level: bool = False,
    by_taps: bool = False,
) -> Denoised:
    """Threshold the details. `mode` is hard, soft or garrote, and "bior4.4" is CDF 9/7.

    The finest level gives the noise, or with `per_level` each level its own. `by_taps` reads db4
    as the filter with four taps, as papers on lifting do.
    """
    if rule not in ("universal", "sure", "minimax"):
        raise InputError(f"rule must be 'universal', 'sure' or 'minimax', not {rule!r}")
    wavelet = _with_taps(wavelet) if by_taps else wavelet
    approximation, *details = pywt.wavedec(x, wavelet, level=level)
    finest = noise_deviation(details[-1])
    if finest == 0:
        return Denoised(x.copy())

    def threshold(band: Floats) -> float:
        deviation = noise_deviation(band) if per_level else finest
        if rule == "sure":
            return sure_threshold(band, deviation)
        return (minimax_threshold if rule == "minimax" else universal_threshold)(deviation, x.size)

    kept = [pywt.threshold(band, threshold(band), mode) for band in details]
    return Denoised(pywt.waverec([approximation, *kept], wavelet)[: x.size])
