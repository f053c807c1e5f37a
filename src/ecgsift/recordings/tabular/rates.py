"""Settling on one sampling rate from all that a table and --fs say."""

import logging
import math
from collections.abc import Sequence

from ecgsift.errors import InputError
from ecgsift.recordings.model import Hints, agreed_rate

PLAUSIBLE_HZ = (25, 20_000)  # under a thousandfold, so seconds and milliseconds cannot both fit

log = logging.getLogger(__name__)


def is_plausible(rate: float) -> bool:
    return PLAUSIBLE_HZ[0] <= rate <= PLAUSIBLE_HZ[1]


def same_rate(one: float, other: float) -> bool:
    return math.isclose(one, other, rel_tol=0.01)


def rate_of_interval(interval: float, seconds_per_unit: float) -> float:
    """The rate, as whole hertz if the interval is that rounded: 2.77778 ms is 360 Hz, 3 ms not 333."""
    if not 1e-9 < interval * seconds_per_unit < 1e9:
        return math.nan
    rate = 1 / (interval * seconds_per_unit)
    digits = len(f"{interval:.12e}".partition("e")[0].replace(".", "").rstrip("0"))
    whole = max(1, round(rate))
    written = float(f"{1 / (whole * seconds_per_unit):.{max(4, digits)}g}")
    return float(whole) if math.isclose(written, interval, rel_tol=1e-9) else rate


def settled_rate(stated: Sequence[float], hints: Hints) -> float:
    """The first rate stated. Where the file disagrees with itself, --fs may choose a side."""
    if all(same_rate(rate, stated[0]) for rate in stated):
        return agreed_rate(stated[0] if stated else None, hints)
    listed = " and ".join(dict.fromkeys(f"{rate:g} Hz" for rate in stated))
    if not (hints.fs and any(same_rate(rate, hints.fs) for rate in stated)):
        raise InputError(f"the file gives the rates {listed}; pass the right one as --fs")
    log.warning("the file gives the rates %s, and --fs chooses %g Hz", listed, hints.fs)
    return hints.fs
