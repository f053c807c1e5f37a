"""The time column of a table, and the rate that it implies."""

import logging
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ecgsift.errors import InputError
from ecgsift.recordings.model import Hints
from ecgsift.recordings.tabular.columns import COUNTER, TIME, Column, roles_of
from ecgsift.recordings.tabular.csv_cells import SECONDS
from ecgsift.recordings.tabular.csv_layout import Layout
from ecgsift.recordings.tabular.rates import PLAUSIBLE_HZ, same_rate, settled_rate
from ecgsift.utils.arrays import Floats

DAY_S = 86_400
# The rates at which a unit is guessed. The finer units could be a device's ticks, so get less room.
GUESSED_UNITS = {"s": PLAUSIBLE_HZ, "ms": PLAUSIBLE_HZ, "us": (99, 2100), "ns": (99, 2100)}

log = logging.getLogger(__name__)


@dataclass(frozen=True)
class TimeColumn:
    index: int
    unit: str | None  # a key of SECONDS, "clock", or None if the file does not say


class Steps:
    """The smallest, largest and mean step of a time column that is read chunk by chunk."""

    def __init__(self, column: TimeColumn) -> None:
        self.column, self.count, self.span = column, 0, 0.0
        self.rows, self.rises = 0, 0
        self.last, self.last_row = np.empty(0), np.empty(0, int)
        self.extremes: list[tuple[float, int]] = []  # steps, with the lines that they lead to
        self.typical: list[float] = []  # steps that a jump in the time does not sway

    def add(self, times: Floats, lines: Sequence[int]) -> None:
        """Take in more times. A step across rows without a time is shared among those rows."""
        if np.isinf(times).any():
            raise InputError(f"line {lines[int(np.argmax(np.isinf(times)))]} has no time")
        known = np.flatnonzero(~np.isnan(times))
        rows = np.diff(self.rows + known, prepend=self.last_row)
        steps = np.diff(times[known], prepend=self.last)
        if self.column.unit == "clock":
            steps[steps < -DAY_S / 2] += DAY_S
        if known.size:
            self.last, self.last_row = times[known[-1:]], self.rows + known[-1:]
        self.rows += times.size
        self.count += int(rows.sum())
        self.span += float(steps.sum())
        self.rises += int(np.count_nonzero(steps > 0))
        if steps.size:
            steps /= rows
            self.extremes += [
                (float(steps[at]), lines[known[at - steps.size]])
                for at in (steps.argmin(), steps.argmax())
            ]
        if steps.size and not self.typical:
            means = [part.mean() for part in np.array_split(steps, min(5, steps.size))]
            self.typical = [float(np.median(steps)), float(np.median(means))]

    @property
    def _step(self) -> float:
        return self.span / max(1, self.count)

    @property
    def _spread(self) -> float:
        return max(self.extremes)[0] - min(self.extremes)[0]

    @property
    def even(self) -> bool:
        if not self.extremes or not 1e-30 < self._step < 1e30:
            return False
        least, step, spread = min(self.extremes)[0], self._step, self._spread
        # Rounded times alternate between two steps that are one last digit apart.
        return spread <= 0.8 * step or bool(
            spread < 2.1 * step
            and abs(np.log10(spread) - round(np.log10(spread))) < 1e-3
            and least + 0.05 * spread < step < least + 0.95 * spread
        )

    def _unit(self, step: float, expected: float | None) -> str | None:
        """The times' unit: as stated, or the one that fits the expected rate, or that gives an ECG's."""
        if self.column.unit:
            return "s" if self.column.unit == "clock" else self.column.unit
        if step == 1:
            return None  # it may only count the rows
        fitting = (u for u in SECONDS if expected and same_rate(1 / (step * SECONDS[u]), expected))
        guessed = (
            unit
            for unit, (low, high) in GUESSED_UNITS.items()
            if low <= 1 / (step * SECONDS[unit]) <= high
        )
        return next(fitting, None) or next(guessed, None)

    def _even_rate(self, unit: str) -> float:
        """The rate with the fewest decimals that the times allow."""
        rate = 1 / (self._step * SECONDS[unit])
        doubt = rate * max(1e-6, self._spread / self.span)
        if self._spread < 1e-6 * self._step and abs(round(rate) - rate) > doubt:
            doubt = rate * 1e-10  # the step is exact, as 3 ms is
        return next((r for n in range(9) if abs((r := round(rate, n)) - rate) <= doubt), rate)

    def _uneven_rate(self, hints: Hints, stated: Sequence[float]) -> float:
        line = max(self.extremes, key=lambda extreme: abs(extreme[0] - self._step))[1]
        if self.rises < 0.02 * self.count and self.span < 0 and self.typical[0] < 0:
            raise InputError("the time runs backwards; sort the rows from the earliest")
        if not (hints.fs or stated):
            raise InputError(
                f"the time steps unevenly at line {line}; add rows of NaN for missing samples, "
                "or pass --fs HZ to take the rows as evenly spaced"
            )
        rate = settled_rate(stated, hints)
        steps = [step for step in (*self.typical[::-1], self._step) if 1e-30 < step < 1e30]
        if steps and not stated and self.rises > 4 and (unit := self._unit(steps[0], rate)):
            rates = [1 / (step * SECONDS[unit]) for step in steps]
            if all(abs(rate / about - 1) > 0.1 + 2 / self.rises for about in rates):
                raise InputError(
                    f"--fs says {rate:g} Hz, but the times step at about {rates[0]:.4g} Hz"
                )
        log.warning("the time steps unevenly at line %d; the rows are taken as evenly spaced", line)
        return rate

    def rate(self, hints: Hints, stated: Sequence[float] = ()) -> float:
        """The sampling rate. `stated` are the rates that the file gives in other ways."""
        if not self.extremes:
            return settled_rate(stated, hints)
        if not self.even:
            return self._uneven_rate(hints, stated)
        expected = stated[0] if stated else hints.fs
        if unit := self._unit(self._step, expected):
            if not (self.column.unit or expected):
                log.warning(
                    "the time column has no unit; only %s gives an ECG's rate, so that is used",
                    unit,
                )
            return settled_rate([*stated, self._even_rate(unit)], hints)
        if not expected:
            raise InputError(
                f"the time column steps by {self._step:g} of no stated unit; pass --fs HZ"
            )
        return settled_rate(stated, hints)


def best_time_column(columns: Sequence[Column], roles: Sequence[str]) -> TimeColumn | None:
    """The time column to use: best one that steps evenly, and then one that states its unit."""

    def rank(time: TimeColumn) -> tuple[bool, bool]:
        head, steps = columns[time.index].head, Steps(time)
        steps.add(np.where(np.isinf(head), np.nan, head), range(head.size))
        return not steps.even, time.unit is None

    units = [(column.unit or "").casefold() for column in columns]
    times = [
        TimeColumn(at, units[at] if units[at] in (*SECONDS, "clock") else None)
        for at, role in enumerate(roles)
        if role == TIME
    ]
    return min(times, key=rank, default=None)


def find_time_columns(layout: Layout) -> tuple[TimeColumn | None, set[int]]:
    """The column that tells the time, if one does, and all the columns that time or count rows."""
    roles = roles_of(columns := layout.columns())
    taken = {at for at, role in enumerate(roles) if role in (TIME, COUNTER)}
    return best_time_column(columns, roles), taken
