"""Thresholding of the discrete wavelet transform (Wang, 2014, Equations 2.13 and 2.14)."""

import pywt

from ecgsift.arrays import Floats
from ecgsift.errors import InputError
from ecgsift.methods.result import Denoised
from ecgsift.methods.shrinkage import noise_deviation, sure_threshold, universal_threshold


def denoise(
    x: Floats,
    fs: float,
    *,
    wavelet: str = "db4",
    level: int = 4,
    mode: str = "hard",
    rule: str = "universal",
) -> Denoised:
    """`mode` is hard, soft or garrote, and "bior4.4" is CDF 9/7. The finest level gives the noise."""
    if rule not in ("universal", "sure"):
        raise InputError(f"rule must be 'universal' or 'sure', not {rule!r}")
    approximation, *details = pywt.wavedec(x, wavelet, level=level)
    deviation = noise_deviation(details[-1])
    if deviation == 0:
        return Denoised(x.copy())
    kept = [
        pywt.threshold(
            band,
            sure_threshold(band, deviation)
            if rule == "sure"
            else universal_threshold(deviation, x.size),
            mode,
        )
        for band in details
    ]
    return Denoised(pywt.waverec([approximation, *kept], wavelet)[: x.size])
