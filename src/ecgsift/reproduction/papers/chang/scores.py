"""Equations 7 and 8, and a measure of the overlap that Figure 5 shows."""

import numpy as np
from scipy.signal import welch

from ecgsift.methods.result import Denoised
from ecgsift.signals.cases import Case
from ecgsift.signals.metrics import gain_db, mse
from ecgsift.utils.arrays import Floats, Ints, Settings

WELCH_SAMPLES = 4096
PEAK_REACH_S = 0.05  # how far from a beat its peak is looked for


def qrs_mse(
    clean: Floats,
    estimate: Floats,
    beats: Ints,
    width: int,
    *,
    before: float = 0.5,
    lags: Ints | int = 0,
) -> float:
    """The MSE over windows of `width` samples at the beats, without those cut by an end.

    The share `before` of a window precedes its beat. The estimate's windows lie `lags` later.
    """
    windows = beats[:, None] + np.arange(width) - int(before * width)
    moved = windows + np.reshape(lags, (-1, 1))
    both = np.hstack([windows, moved])
    whole = (both.min(axis=1) >= 0) & (both.max(axis=1) < clean.size)
    return mse(clean[windows[whole]], estimate[moved[whole]])


def peak_lags(clean: Floats, other: Floats, beats: Ints, reach: int) -> Ints:
    """The samples by which each beat's peak in `other` follows its peak in the clean signal."""
    near = np.clip(beats[:, None] + np.arange(-reach, reach + 1), 0, clean.size - 1)
    signs = np.sign(clean[beats])[:, None]
    return (signs * other[near]).argmax(axis=1) - (signs * clean[near]).argmax(axis=1)


def _window_lags(case: Case, result: Denoised, beats: Ints, rule: str) -> Ints | int:
    """How much later than the clean signal's windows the output's lie, under `qrs_alignment`."""
    if rule == "first_noisy_peak" and "delay" in result.details:
        return 0  # the IIR filters have a calibration of their own
    marked = {
        "clean_peaks": case.clean,
        "noisy_peaks": case.noisy,
        "first_noisy_peak": case.noisy,
    }.get(rule, result.signal)
    lags = peak_lags(case.clean, marked, beats, round(PEAK_REACH_S * case.fs))
    return lags[:1] if rule in ("first_peak", "first_noisy_peak") else lags


def _equation_8(case: Case, result: Denoised, settings: Settings) -> float:
    beats, width = case.extras["beats"], round(settings["qrs_window_s"] * case.fs)
    if settings["qrs_beats"] != "all":
        beats = beats[case.extras["pvcs"] == (settings["qrs_beats"] == "pvcs")]
    if not beats.size:
        return np.nan
    lags = _window_lags(case, result, beats, settings["qrs_alignment"])
    error = qrs_mse(
        case.clean, result.signal, beats, width, before=settings["qrs_before"], lags=lags
    )
    # Equation 7 calls the signal's length L, and Equation 8 the number of beats.
    divisors = {"windows": beats.size * width, "beats": beats.size, "signal": case.clean.size}
    return error * (divisors["windows"] / divisors[settings["qrs_divisor"]])


def spectra(modes: Floats, fs: float) -> tuple[Floats, Floats]:
    return welch(modes, fs, nperseg=min(WELCH_SAMPLES, modes.shape[1]))


def spectral_overlap(modes: Floats, fs: float) -> float:
    """The mean area that neighbouring rows' unit-area spectra share: 0 apart, 1 identical."""
    power = spectra(modes, fs)[1]
    power /= power.sum(axis=1, keepdims=True)
    return float(np.minimum(power[:-1], power[1:]).sum(axis=1).mean())


def score(case: Case, result: Denoised, settings: Settings) -> dict[str, float]:
    scores = {"mse": mse(case.clean, result.signal), "clean_power": float(np.mean(case.clean**2))}
    scores["gain_db"] = gain_db(case.clean, case.noisy, result.signal)
    if "beats" in case.extras:
        scores["mse_qrs"] = _equation_8(case, result, settings)
    if "modes" in result.details:
        imfs = result.details["modes"][:-1][: settings["spectrum_imfs"]]
        scores["overlap"] = spectral_overlap(imfs, case.fs)
    return scores
