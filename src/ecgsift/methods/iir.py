"""Butterworth low-pass and high-pass filters in cascade (Chang, 2010, section 3.4)."""

import numpy as np
from scipy.signal import correlate, sosfilt, unit_impulse

from ecgsift.errors import InputError
from ecgsift.methods.bands import removed_sides
from ecgsift.methods.result import Denoised
from ecgsift.signals import filters
from ecgsift.utils.arrays import Floats

PROBE_WIDTH_S = 0.01  # the deviation of a normal R wave
LONGEST_DELAY_S = 0.2  # well short of the next beat


def delay_of(sections: Floats, fs: float) -> int:
    """The samples by which a filter delays a pulse like an R wave. It needs no clean signal."""
    probe = np.exp(-0.5 * (np.arange(-round(fs), round(fs)) / (PROBE_WIDTH_S * fs)) ** 2)
    return int(np.argmax(correlate(sosfilt(sections, probe), probe)[probe.size - 1 :]))


def _calibrated(sections: Floats, x: Floats, fs: float, rule: str) -> int:
    if rule == "pulse":
        return delay_of(sections, fs)
    if rule == "impulse":
        return int(np.argmax(sosfilt(sections, unit_impulse(round(fs)))))
    if rule == "input":
        lags = slice(x.size - 1, x.size - 1 + round(LONGEST_DELAY_S * fs))
        return int(np.argmax(correlate(sosfilt(sections, x), x)[lags]))
    if rule == "none":
        return 0
    raise InputError(f"calibration must be pulse, impulse, input or none, not {rule!r}")


def denoise(
    x: Floats,
    fs: float,
    *,
    band: str = "bandpass",
    lowpass_hz: float = 35,
    lowpass_order: int = 10,
    highpass_hz: float = 1,
    highpass_order: int = 3,
    zero_phase: bool = False,
    calibration: str = "pulse",
) -> Denoised:
    """Filter causally and take the delay out, or with `zero_phase` filter both ways.

    `calibration` finds the delay: from a `pulse` like an R wave, the peak of the `impulse`
    response, or the output's correlation with the `input`. `none` leaves it in.
    """
    both = [(None, lowpass_hz, lowpass_order), (highpass_hz, None, highpass_order)]
    stages = [stage for stage, used in zip(both, removed_sides(band), strict=True) if used]
    if zero_phase:
        for stage in stages:
            x = filters.zero_phase(x, fs, *stage)
        return Denoised(x)
    sections = np.vstack([filters.sections(fs, *stage) for stage in stages])
    delay = _calibrated(sections, x, fs, calibration)
    return Denoised(sosfilt(sections, np.pad(x, (0, delay), "edge"))[delay:], {"delay": delay})
