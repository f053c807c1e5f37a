"""From columns of numbers to a recording, whichever kind of file they came from."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path

import numpy as np

from ecgsift.errors import InputError
from ecgsift.recordings.model import Hints, Ignored, Recording, allocate
from ecgsift.recordings.signal_names import says_time
from ecgsift.recordings.start_times import Start, timestamp_start
from ecgsift.recordings.tabular.columns import (
    COUNTER,
    RATE,
    TEXT,
    Column,
    leads_and_ignored,
    not_ecg,
    roles_of,
)
from ecgsift.recordings.tabular.csv_cells import SECONDS, voltage_within
from ecgsift.recordings.tabular.csv_time import Steps, TimeColumn, best_time_column
from ecgsift.recordings.tabular.rates import settled_rate
from ecgsift.recordings.tabular.values import known
from ecgsift.utils.arrays import Floats

# The line numbers of some rows, and a function that gives a column's values on them.
Batch = tuple[Sequence[int], Callable[[int], Floats]]


@dataclass(frozen=True)
class Table:
    format: str
    columns: Sequence[Column]
    batches: Callable[[bool], Iterable[Batch]]  # told whether a column times or counts the rows
    most_rows: int
    time_cells: Callable[[int], Iterator[str]] | None = None  # a column's text, to write out again
    rates: Sequence[float] = ()  # stated outside the columns
    unit: str | None = None  # stated for all leads
    ignored: list[Ignored] = field(default_factory=list)  # the batches may add to it


@contextmanager
def failing_as(message: str) -> Iterator[None]:
    """For calls into a format's library, which fails in many ways on a damaged file."""
    try:
        yield
    except InputError:
        raise
    except Exception as error:
        raise InputError(f"{message} ({error})") from error


def _time_heading(time: TimeColumn, name: str) -> str:
    if time.unit not in SECONDS:
        return name or "time"
    if name.casefold() in ("", time.unit):
        return f"time ({next(unit for unit in SECONDS if SECONDS[unit] == SECONDS[time.unit])})"
    return f"{name} ({time.unit})"


@np.errstate(all="ignore")  # a damaged file may hold any number
def read_table(table: Table, path: Path, hints: Hints) -> Recording:
    columns = [replace(one, unit=one.unit or voltage_within(one.name)) for one in table.columns]
    roles = roles_of(columns)
    rates = list(table.rates)
    rates += [float(known(columns[at].head)[0]) for at, role in enumerate(roles) if role == RATE]
    time = best_time_column(columns, roles)
    steps = Steps(time) if time else None
    wordy = [one.name for one in columns if one.role == TEXT and says_time(one.name)]
    if wordy and not (steps or rates or hints.fs):
        raise InputError(
            f"the column {wordy[0]!r} holds text; write its times as plain numbers, or pass --fs HZ"
        )
    fs = 0.0 if steps else settled_rate(rates, hints)  # fail before reading
    leads, ignored = leads_and_ignored(
        columns, roles, time.index if time else None, table.unit, hints
    )
    signals, length = allocate(len(leads), table.most_rows), 0
    for lines, values in table.batches(time is not None or COUNTER in roles):
        for signal, lead in zip(signals, leads, strict=True):
            signal[length : length + len(lines)] = values(lead.column) / lead.divisor
        if steps:
            steps.add(values(steps.column.index), lines)
        length += len(lines)
    if not length:
        raise InputError("no rows of numbers were found")
    clock = None
    if time and steps:
        fs, name = steps.rate(hints, rates), columns[time.index].name
        if not steps.extremes:
            ignored.append(Ignored(name or "time", "has too few values to tell the time"))
        elif rates and not (steps.even and time.unit):  # written out, it would lose the stated rate
            ignored.append(Ignored(name or "time", "gives way to the rate that the file states"))
        elif table.time_cells:
            clock = _time_heading(time, name), partial(table.time_cells, time.index)
    start: Start = None, None
    if time and time.unit == "clock" and table.time_cells:
        start = timestamp_start(next(table.time_cells(time.index)))
    return Recording(
        signals[:, :length],
        fs,
        [lead.name for lead in leads],
        [lead.unit for lead in leads],
        [path],
        *start,
        clock=clock,
        format=table.format,
        ignored=table.ignored + ignored,
        not_ecg=[] if hints.leads else not_ecg(columns, leads),
    )
