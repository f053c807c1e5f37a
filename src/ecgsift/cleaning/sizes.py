"""Whether a lead is of an ECG's size in the unit that it is said to have."""

import logging
import math
import statistics
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ecgsift.recordings.model import Recording, millivolts_per

USUAL_SWING_MV = (0.01, 50)  # in a few seconds; a wrong prefix of the volt lies well outside
SWING_S, SWINGS = 3, 15  # the length and number of the stretches that are measured

log = logging.getLogger(__name__)


def _swing(lead: NDArray[np.floating[Any]], fs: float) -> float:
    """The usual range of a few seconds, which neither drift nor an artefact sways. NaN if flat."""
    size = max(1, round(SWING_S * fs))
    starts = np.linspace(0, max(0, lead.size - size), SWINGS).astype(int)
    parts = (lead[start : start + size] for start in starts)
    swings = [float(np.fmax.reduce(part)) - float(np.fmin.reduce(part)) for part in parts]
    return statistics.median([swing for swing in swings if swing > 0] or [math.nan])


def warn_of_odd_sizes(recording: Recording, reasons: list[str | None]) -> None:
    """Of the leads that have no reason to be copied. A flag or the file may be at fault."""
    odd: dict[tuple[str, str], list[str]] = {}
    for at, unit in enumerate(recording.units):
        if reasons[at] is None and (scale := millivolts_per(unit)):
            swing = scale * _swing(recording.signals[at], recording.fs)
            if swing < USUAL_SWING_MV[0] or swing > USUAL_SWING_MV[1]:
                way = "small" if swing < USUAL_SWING_MV[0] else "large"
                odd.setdefault((way, unit), []).append(recording.names[at])
    for (way, unit), names in odd.items():
        log.warning(
            "%s: far too %s for an ECG in %s; check the unit and the gain",
            ", ".join(names), way, unit,
        )  # fmt: skip
