"""How a lead's values are spread over the integers of a WFDB, EDF or BDF file."""

import logging
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ecgsift.errors import InputError
from ecgsift.recordings.model import chunks, millivolts_per, value_range

COARSE_MV = 0.01  # twice the step of the MIT-BIH databases

log = logging.getLogger(__name__)


def _extremes(lead: NDArray[np.floating[Any]]) -> tuple[float, float]:
    return float(np.fmin.reduce(lead)), float(np.fmax.reduce(lead))


def centre_and_reach(lead: NDArray[np.floating[Any]]) -> tuple[float, float]:
    """The range to spread a file's integers over: about zero, unless the lead lies far from it."""
    peak = max(map(abs, value_range(lead)))
    if not peak < 1e18:
        raise InputError("a sample is infinite, or too large to store; write CSV instead")
    low, high = _extremes(lead)
    if 0 < high - low < peak / 4:
        return (low + high) / 2, max((high - low) / 2, peak * 1e-4)
    return 0.0, max(peak, 1e-12)


def _holds_codes(lead: NDArray[np.floating[Any]], unit: str) -> bool:
    """Whether it holds whole numbers that are no voltage, such as triggers, which must stay exact."""
    parts = (lead[span] for span in chunks(lead.size))
    return not millivolts_per(unit) and not any((abs(p - np.rint(p)) > 0).any() for p in parts)


def exact_centre(lead: NDArray[np.floating[Any]], unit: str, full_scale: int) -> int | None:
    """The value to store as 0, if the lead holds codes that all fit in steps of 1 around it."""
    low, high = _extremes(lead)
    fits = max(-low, high) < 2**31 and high - low <= 2 * full_scale
    if not (fits and _holds_codes(lead, unit)):
        return None
    return int(np.clip(0, high - full_scale, low + full_scale))


def warn_if_coarse(lead: NDArray[np.floating[Any]], name: str, unit: str, step: float) -> None:
    scale = millivolts_per(unit)
    if step * scale > COARSE_MV if scale else step > 1 and _holds_codes(lead, unit):
        log.warning(
            "%s spans so much that it is rounded to steps of %.2g %s; BDF and CSV hold more digits",
            name, step, unit,
        )  # fmt: skip
