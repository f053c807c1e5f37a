"""Equations 4 to 6, and section III-A's search over ranges of IMFs."""

from contextlib import suppress
from itertools import combinations_with_replacement

from ecgsift.methods.adaptive import Canceller, Diverged
from ecgsift.methods.cancellation import ALL_ROWS, row_sum
from ecgsift.methods.result import Denoised
from ecgsift.signals.cases import Case
from ecgsift.signals.metrics import gain_db, rmse, snr_db
from ecgsift.utils.arrays import Settings

SPANS = {
    f"gain_{first}_{last}": (first, last)
    for first, last in combinations_with_replacement(range(1, ALL_ROWS[1] + 1), 2)
}


def _gain_by_span(case: Case, result: Denoised) -> dict[str, float]:
    canceller, (reference,) = (
        Canceller(**result.details["canceller"]),
        case.extras["reference"].values(),
    )
    gains = {}
    for name, span in SPANS.items():
        with suppress(Diverged):
            estimate = canceller.estimate(row_sum(result.details["modes"], span), reference)
            gains[name] = gain_db(case.clean, case.noisy, case.noisy - estimate)
    return gains


def score(case: Case, result: Denoised, settings: Settings) -> dict[str, float]:
    """A filter that diverged gets no score, so that nothing of it reaches a mean."""
    scores = _gain_by_span(case, result) if "modes" in result.details else {}
    if not result.details.get("diverged"):
        scores["snr_db"] = snr_db(case.clean, result.signal)
        scores["rmse"] = rmse(case.clean, result.signal)
        scores["gain_db"] = gain_db(case.clean, case.noisy, result.signal)
    return scores
