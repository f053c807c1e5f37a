"""A plain Butterworth filter."""

from scipy.signal import sosfilt

from ecgsift.methods.result import Denoised
from ecgsift.signals import filters
from ecgsift.utils.arrays import Floats


def denoise(
    x: Floats,
    fs: float,
    *,
    low_hz: float | None = 0.5,
    high_hz: float | None = 40,
    order: int = 4,
    zero_phase: bool = True,
) -> Denoised:
    """Pass `low_hz` to `high_hz`; None leaves that side open. A causal filter keeps its delay."""
    if zero_phase:
        return Denoised(filters.zero_phase(x, fs, low_hz, high_hz, order))
    return Denoised(sosfilt(filters.sections(fs, low_hz, high_hz, order), x))
