"""SNR and MSE; and for AFD, what every other level of the same decomposition would have scored."""

import numpy as np

from ecgsift.arrays import Floats
from ecgsift.decompose.fourier import reconstructions
from ecgsift.methods.afd import select_level, wanted_energy
from ecgsift.methods.result import Denoised
from ecgsift.metrics import gain_db, mse, snr_db
from ecgsift.study.cases import Case
from ecgsift.study.plan import Settings


def snr_by_level(case: Case, result: Denoised) -> Floats:
    errors = reconstructions(
        result.details["points"], result.details["coefficients"], case.clean.size
    )
    errors -= case.clean
    return 10 * np.log10(case.clean @ case.clean / np.einsum("ij,ij->i", errors, errors))


def score(case: Case, result: Denoised, settings: Settings) -> dict[str, float]:
    scores = {
        "snr_db": snr_db(case.clean, result.signal),
        "gain_db": gain_db(case.clean, case.noisy, result.signal),
        "mse": mse(case.clean, result.signal),
    }
    if result.details.get("to_cap"):
        snrs = snr_by_level(case, result)
        scores["levels_tried"] = len(snrs)
        scores["optimal_level"] = int(np.argmax(snrs)) + 1
        scores["optimal_snr_db"] = snrs.max()
        scores["optimal_mse"] = np.mean(case.clean**2) / 10 ** (snrs.max() / 10)
        scores["shortfall_db"] = snrs.max() - snrs[result.details["level"] - 1]
        for name, sign in (("under", -1), ("over", 1)):
            estimate = case.tags["snr_in"] + sign * settings["snr_error_db"]
            level = select_level(
                result.details["coefficients"], wanted_energy(case.noisy, estimate)
            )
            scores[f"{name}estimate_cost_db"] = scores["snr_db"] - snrs[level - 1]
    return scores
