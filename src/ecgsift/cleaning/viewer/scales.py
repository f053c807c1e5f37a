"""How tall a lead is drawn."""

import math
from typing import NamedTuple

import numpy as np

from ecgsift.recordings.model import millivolts_per
from ecgsift.utils.arrays import Floats

LEGIBLE_MV = (0.02, 30.0)  # a typical swing outside this cannot be read at any gain on offer


class Scale(NamedTuple):
    per_cm: float  # of the lead's own unit, on a centimetre of paper at the standard gain
    standard: bool  # whether that is 1 mV


def scale_of(swing: Floats, unit: str) -> Scale:
    """1 mV to the centimetre; failing that, a round number that makes the lead as tall as an ECG."""
    moving = swing[swing > 0]
    # At a slow heart rate half of the seconds hold no beat, so the median would miss the QRS.
    typical = float(np.quantile(moving, 0.75)) if moving.size else None
    millivolts = millivolts_per(unit)
    if millivolts and (typical is None or LEGIBLE_MV[0] <= typical * millivolts <= LEGIBLE_MV[1]):
        return Scale(1 / millivolts, standard=True)
    wanted = (typical or 2) / 2
    decade = 10.0 ** math.floor(math.log10(wanted))
    per_cm = next((size * decade for size in (1, 2, 5) if size * decade >= wanted), 10 * decade)
    return Scale(per_cm, standard=False)
