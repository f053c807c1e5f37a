"""Equations 7 and 8, and a measure of the overlap that Figure 5 shows."""

import numpy as np
from scipy.signal import welch

from ecgsift.arrays import Floats, Ints
from ecgsift.methods.result import Denoised
from ecgsift.metrics import mse
from ecgsift.study.cases import Case
from ecgsift.study.plan import Settings

WELCH_SAMPLES = 4096


def qrs_mse(clean: Floats, estimate: Floats, beats: Ints, width: int) -> float:
    """The MSE over windows of `width` samples centred on the beats, without those cut by an end."""
    windows = beats[:, None] + np.arange(width) - width // 2
    windows = windows[(windows[:, 0] >= 0) & (windows[:, -1] < clean.size)]
    return mse(clean[windows], estimate[windows])


def spectra(modes: Floats, fs: float) -> tuple[Floats, Floats]:
    return welch(modes, fs, nperseg=min(WELCH_SAMPLES, modes.shape[1]))


def spectral_overlap(modes: Floats, fs: float) -> float:
    """The mean area that neighbouring rows' unit-area spectra share: 0 apart, 1 identical."""
    power = spectra(modes, fs)[1]
    power /= power.sum(axis=1, keepdims=True)
    return float(np.minimum(power[:-1], power[1:]).sum(axis=1).mean())


def score(case: Case, result: Denoised, settings: Settings) -> dict[str, float]:
    scores = {"mse": mse(case.clean, result.signal), "clean_power": float(np.mean(case.clean**2))}
    if "beats" in case.extras:
        width = round(settings["qrs_window_s"] * case.fs)
        scores["mse_qrs"] = qrs_mse(case.clean, result.signal, case.extras["beats"], width)
    if "modes" in result.details:
        imfs = result.details["modes"][:-1][: settings["spectrum_imfs"]]
        scores["overlap"] = spectral_overlap(imfs, case.fs)
    return scores
