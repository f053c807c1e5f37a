"""The three scores of Table 2, and the zero-crossing rates of Table 1."""

import numpy as np

from ecgsift.methods.result import Denoised
from ecgsift.signals import metrics
from ecgsift.signals.cases import Case
from ecgsift.utils.arrays import Settings


def score(case: Case, result: Denoised, settings: Settings) -> dict[str, float]:
    scores = {}
    if not np.array_equal(case.clean, case.noisy):  # a record's own wander has no known truth
        scores["snr_db"] = metrics.snr_db(case.clean, result.signal)
        scores["gain_db"] = metrics.gain_db(case.clean, case.noisy, result.signal)
        scores["pcc"] = metrics.correlation(case.clean, result.signal)
        scores["rmse"] = metrics.rmse(case.clean, result.signal)
    if "zcr" in result.details:
        *imfs, scores["zcr_residue"] = result.details["zcr"]
        scores |= {f"zcr_{order}": rate for order, rate in enumerate(imfs, 1)}
    return scores
