"""Counts whose size a table states, as in "200 adu/mV", "4.88 uV/LSB" or the unit "10 uV"."""

import logging
import math
import re

from ecgsift.errors import InputError
from ecgsift.recordings.model import Hints, is_counts, millivolts_per
from ecgsift.recordings.tabular.csv_cells import numbers

PLAUSIBLE_GAINS = (10, 1e7)  # counts per mV; a coarser step, such as 5 mV, is a range
_FIGURE = r"(?<![\d.,])(\d+(?:[.,]\d+)?(?:e-?\d+)?) ?"

log = logging.getLogger(__name__)


def _gain(figure: str, unit: str, per: str) -> float | None:
    value = float(numbers([figure], "," if "," in figure else ".", False)[0])
    gain = 0.0
    if is_counts(unit) and (scale := millivolts_per(per)):
        gain = value / scale
    elif is_counts(per) and (step := value * (millivolts_per(unit) or 0)):
        gain = 1 / step
    return gain if PLAUSIBLE_GAINS[0] <= gain <= PLAUSIBLE_GAINS[1] else None


def stated_gain(line: str) -> float | None:
    """The gain that the line states, in counts per mV."""
    found = re.findall(rf"{_FIGURE}([^\W\d]+) ?(?:/|per) ?(\w+)", line, re.IGNORECASE)
    return next(filter(None, (_gain(*parts) for parts in found)), None)


def gain_of_unit(unit: str) -> float | None:
    match = re.fullmatch(rf"[x*]? ?{_FIGURE}([^\W\d]+)", unit)
    return _gain(match[1], match[2], "count") if match else stated_gain(unit)


def agreed_gain(name: str, gain: float, stated: str | None, hints: Hints) -> float | None:
    """The gain to divide a lead by, if it is not to be left as it is."""
    unit = hints.units or stated or ""
    if hints.gain is not None and not math.isclose(abs(hints.gain), gain, rel_tol=0.01):
        raise InputError(f"--gain says {hints.gain:g}, but the file says {gain:g} counts per mV")
    # Whole microvolts may have been converted already. Whole millivolts would hold no ECG.
    if is_counts(hints.units or "") or (millivolts_per(unit) or 1) < 1:
        log.warning("%s is taken to be in %s, and the file's gain is not applied", name, unit)
        return None
    log.warning("%s is divided by the file's %g counts per mV", name, gain)
    return hints.gain or gain
