"""SNR and MSE; and for AFD, what every other level of the same decomposition would have scored."""

import numpy as np

from ecgsift.decompose.sampled_fourier import rebuilt_levels
from ecgsift.methods.afd import select_level, wanted_energy
from ecgsift.methods.result import Denoised
from ecgsift.signals.cases import Case
from ecgsift.signals.metrics import gain_db, mse, snr_db
from ecgsift.utils.arrays import Floats, Settings


def snr_by_level(case: Case, result: Denoised) -> Floats:
    details = result.details
    errors = rebuilt_levels(
        details["points"], details["coefficients"], case.clean.size, details["sampled"]
    )
    errors -= case.clean
    return 10 * np.log10(case.clean @ case.clean / np.einsum("ij,ij->i", errors, errors))


def optimal_level(snrs: Floats, selected: int, within: int | None) -> int:
    """The level with the highest SNR, among all or among those `within` of the selected one."""
    first, last = (
        (0, None) if within is None else (max(0, selected - within - 1), selected + within)
    )
    return first + int(np.argmax(snrs[first:last])) + 1


def score(case: Case, result: Denoised, settings: Settings) -> dict[str, float]:
    scores = {
        "snr_db": snr_db(case.clean, result.signal),
        "gain_db": gain_db(case.clean, case.noisy, result.signal),
        "mse": mse(case.clean, result.signal),
    }
    if result.details.get("to_cap"):
        snrs, selected = snr_by_level(case, result), result.details["level"]
        best = optimal_level(snrs, selected, settings["optimal_within"])
        scores["levels_tried"] = len(snrs)
        scores["optimal_level"] = best
        scores["optimal_snr_db"] = snrs[best - 1]
        scores["optimal_mse"] = np.mean(case.clean**2) / 10 ** (snrs[best - 1] / 10)
        scores["shortfall_db"] = snrs[best - 1] - snrs[selected - 1]
        for name, sign in (("under", -1), ("over", 1)):
            estimate = case.tags["snr_in"] + sign * settings["snr_error_db"]
            wanted = wanted_energy(case.noisy, estimate, result.details["sampled"])
            level = select_level(result.details["coefficients"], wanted)
            scores[f"{name}estimate_cost_db"] = scores["snr_db"] - snrs[level - 1]
    return scores
