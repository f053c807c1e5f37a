"""The time column of a CSV file, and the rate that it implies."""

import logging
import re
from dataclasses import dataclass

import numpy as np

from ecgsift.arrays import Floats
from ecgsift.errors import InputError
from ecgsift.recordings import csv_cells as cells
from ecgsift.recordings.csv_layout import Layout
from ecgsift.recordings.model import Hints, agreed_rate

PLAUSIBLE_HZ = (25, 20_000)  # under a thousandfold, so seconds and milliseconds cannot both fit
DAY_S = 86_400
_TIME = re.compile(r"^t$|time|elapsed|zeit|temps|tiempo|tempo|tijd|czas", re.IGNORECASE)
_COUNTER = re.compile(
    r"(sample ?(#|no\.?|number|index)|index|idx|n|no\.?|nr\.?|#|row)", re.IGNORECASE
)

log = logging.getLogger(__name__)


@dataclass(frozen=True)
class TimeColumn:
    index: int
    unit: str | None  # a key of SECONDS, "clock", or None if the file does not say


def _climbs_evenly(column: list[str], decimal: str) -> bool:
    try:
        steps = np.diff([cells.number(cell, decimal) for cell in column])
    except ValueError:
        return False
    return bool(
        steps.size and steps.min() >= 0 and 0 < np.quantile(steps, 0.98) <= 2.5 * steps.mean()
    )


def find_time_columns(layout: Layout) -> tuple[TimeColumn | None, set[int]]:
    """The column that tells the time, if one does, and all the columns that are no leads for it."""
    times, others = [], set()
    for index, heading in enumerate(layout.headings):
        column = [row[index] for row in layout.sample]
        name, unit = cells.name_and_unit(heading)
        unit = (layout.units[index] or unit or "").casefold()
        if any(map(cells.is_clock, column[:3])):
            times.append(TimeColumn(index, "clock"))
        elif unit in cells.SECONDS or _TIME.search(name):
            times.append(TimeColumn(index, unit if unit in cells.SECONDS else None))
        elif _COUNTER.fullmatch(name):
            others.add(index)
        elif index < 2 and not unit and _climbs_evenly(column, layout.decimal):
            counts = (
                cells.number(column[-1], layout.decimal) - cells.number(column[0], layout.decimal)
                == len(column) - 1
            )
            if counts or "sample" in name.casefold():
                others.add(index)  # it may as well be milliseconds at 1,000 Hz, so --fs must say
            else:
                times.append(TimeColumn(index, None))
    return min(times, key=lambda time: time.unit is None, default=None), others | {
        time.index for time in times
    }


class Steps:
    """The smallest, largest and mean step of a time column that is read chunk by chunk."""

    def __init__(self, column: TimeColumn) -> None:
        self.column, self.count, self.span = column, 0, 0.0
        self.last = np.empty(0)
        self.extremes: list[tuple[float, int]] = []  # steps, with the lines that they lead to

    def add(self, times: Floats, lines: list[int]) -> None:
        if not (known := np.isfinite(times)).all():
            raise InputError(f"line {lines[np.argmin(known)]} has no time")
        steps = np.diff(times, prepend=self.last)
        if self.column.unit == "clock":
            steps[steps < -DAY_S / 2] += DAY_S
        self.last, self.count, self.span = (
            times[-1:],
            self.count + steps.size,
            self.span + steps.sum(),
        )
        if steps.size:
            self.extremes += [
                (steps[at], lines[at - steps.size]) for at in (steps.argmin(), steps.argmax())
            ]

    def _seconds_per_unit(self, step: float) -> float | None:
        if self.column.unit:
            return cells.SECONDS.get(self.column.unit, 1.0)
        for unit in ("s", "ms"):
            if PLAUSIBLE_HZ[0] <= 1 / (step * cells.SECONDS[unit]) <= PLAUSIBLE_HZ[1] and step != 1:
                log.warning(
                    "the time column has no unit; only %s gives an ECG's rate, so that is used",
                    unit,
                )
                return cells.SECONDS[unit]
        return None

    def rate(self, hints: Hints) -> float:
        step = self.span / max(1, self.count)
        if not self.extremes:
            return agreed_rate(None, hints)
        (least, _), (most, _) = min(self.extremes), max(self.extremes)
        # Rounded times alternate between two steps that are one last digit apart.
        rounding = most - least
        rounded = (
            rounding > 0
            and abs(np.log10(rounding) - round(np.log10(rounding))) < 1e-3
            and (least + 0.05 * rounding < step < most - 0.05 * rounding)
        )
        if step <= 0 or not (rounding <= 0.8 * step or (rounded and rounding < 2.1 * step)):
            line = max(self.extremes, key=lambda extreme: abs(extreme[0] - step))[1]
            if not hints.fs:
                raise InputError(
                    f"the time steps unevenly at line {line}; add rows of NaN for missing samples, "
                    "or pass --fs HZ to take the rows as evenly spaced"
                )
            log.warning(
                "the time steps unevenly at line %d; the rows are taken as evenly spaced", line
            )
            return hints.fs
        if hints.fs and not self.column.unit:
            return hints.fs
        if (seconds := self._seconds_per_unit(step)) is None:
            raise InputError(f"the time column steps by {step:g} of no stated unit; pass --fs HZ")
        rate = 1 / (step * seconds)
        doubt = rate * max(1e-6, rounding / self.span)
        return agreed_rate(
            next(r for digits in range(9) if abs((r := round(rate, digits)) - rate) <= doubt), hints
        )
