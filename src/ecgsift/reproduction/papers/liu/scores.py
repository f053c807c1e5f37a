"""Equation 17, the noise indicator of the first five IMFs, and the shape of PVCs."""

import numpy as np

from ecgsift.methods.result import Denoised
from ecgsift.signals.cases import Case
from ecgsift.signals.metrics import correlation, gain_db
from ecgsift.utils.arrays import Settings

ORDERS = range(1, 6)


def score(case: Case, result: Denoised, settings: Settings) -> dict[str, float]:
    scores = {
        f"sigma_{order}": value
        for order, value in zip(ORDERS, result.details.get("indicators", ()), strict=False)
    }
    if case.tags["noise"] != "none":
        scores["ner_db"] = gain_db(case.clean, case.noisy, result.signal)
    if "pvcs" in case.extras:
        before, after = (round(seconds * case.fs) for seconds in settings["pvc_window_s"])
        beats = [
            (case.clean[pvc - before : pvc + after], result.signal[pvc - before : pvc + after])
            for pvc in case.extras["pvcs"]
        ]
        scores["pvc_correlation"] = min(correlation(*beat) for beat in beats)
        scores["pvc_height_error"] = max(
            abs(np.ptp(ours) / np.ptp(true) - 1) for true, ours in beats
        )
    return scores
