"""The benchmark's baselines: common filters that need nothing from the papers."""

import logging
import warnings

import numpy as np
import pywt
from scipy.signal import filtfilt, iirnotch

from ecgsift.methods.result import Denoised
from ecgsift.methods.shrinkage import noise_deviation, universal_threshold
from ecgsift.signals.filters import zero_phase
from ecgsift.utils.arrays import Floats

log = logging.getLogger(__name__)


def unchanged(x: Floats, fs: float) -> Denoised:
    return Denoised(x.copy())


def butterworth_notch(
    x: Floats,
    fs: float,
    *,
    low_hz: float = 0.5,
    high_hz: float = 40,
    order: int = 4,
    quality: float = 30,
) -> Denoised:
    """A Butterworth band-pass after notches at both 50 and 60 Hz, so it need not be told which.

    A notch at or above half the sampling rate is left out.
    """
    for hz in (50, 60):
        if hz < fs / 2:
            x = filtfilt(*iirnotch(hz, quality, fs), x, method="gust", irlen=round(2 * fs))
        else:
            log.warning(
                "a rate of %g Hz is too low for a notch at %d Hz, so it is left out", fs, hz
            )
    return Denoised(zero_phase(x, fs, low_hz, high_hz, order))


def invariant_wavelet(
    x: Floats,
    fs: float,
    *,
    wavelet: str = "sym4",
    lowest_hz: float = 10,
    factor: float = 0.8,
    highpass_hz: float = 0.5,
) -> Denoised:
    """Hard thresholds on the undecimated transform (Coifman and Donoho, 1995), after a high-pass.

    Each level above `lowest_hz` has its own threshold: `factor` times the universal one.
    Both defaults were the best of a small grid on the benchmark's tuning part.
    """
    level = max(1, int(np.log2(fs / 2 / lowest_hz)))
    margin = 8 << level
    padded = np.pad(
        zero_phase(x, fs, highpass_hz, None, 4),
        (margin, margin + -x.size % (1 << level)),
        "reflect",
    )
    approximation, *details = pywt.swt(padded, wavelet, level, trim_approx=True)
    kept = [
        band * (np.abs(band) > factor * universal_threshold(noise_deviation(band), x.size))
        for band in details
    ]
    return Denoised(pywt.iswt([approximation, *kept], wavelet)[margin : margin + x.size])


def neurokit(x: Floats, fs: float, *, powerline: int = 50) -> Denoised:
    """NeuroKit2's ecg_clean with its defaults: a 0.5 Hz high-pass and a mains-period average."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", DeprecationWarning)
        from neurokit2 import ecg_clean
    return Denoised(np.asarray(ecg_clean(x, sampling_rate=fs, powerline=powerline)))
