"""CSV files, as people and spreadsheets save them."""

import csv
import logging
from collections.abc import Iterator
from contextlib import suppress
from functools import partial
from itertools import count, islice
from pathlib import Path

import numpy as np

from ecgsift.arrays import Floats
from ecgsift.errors import InputError
from ecgsift.recordings import csv_cells as cells
from ecgsift.recordings.csv_layout import Layout, Row, rows_of, sniff
from ecgsift.recordings.csv_time import Steps, TimeColumn, find_time_columns
from ecgsift.recordings.model import (
    Hints,
    Recording,
    agreed_rate,
    agreed_unit,
    allocate,
    chosen_leads,
    chunks,
)

MAX_BYTES = 4 * 10**9
ROWS_AT_ONCE = 50_000

log = logging.getLogger(__name__)


def _data_rows(path: Path, layout: Layout, blanks: list[int]) -> Iterator[tuple[int, Row]]:
    """Line numbers and rows of full width. The numbers of blank rows go to `blanks`."""
    width = len(layout.headings)
    with path.open(encoding=layout.encoding, errors="replace", newline="") as file:
        for line, row in islice(
            enumerate(rows_of(file, layout.delimiter), 1), layout.preamble, None
        ):
            if row == [""] and width == 1:
                yield line, row  # a quoted empty cell, which is how pandas writes a gap
            elif not "".join(row).strip(" \t\x1a"):
                blanks.append(line)
            elif cells.is_comment(row):
                continue
            elif len(row) == width:
                yield line, row
            elif any(map(str.strip, row[width:])) or any(
                map(cells.is_number, layout.sample[0][len(row) :])
            ):
                raise InputError(f"line {line} has {len(row)} cells where the others have {width}")
            else:
                yield line, [*row, *[""] * width][:width]


def _numbers(column: list[str], lines: list[int], decimal: str, clock: bool = False) -> Floats:
    text = "\n".join(column)
    if not clock and "_" not in text and (decimal == "." or "." not in text):
        with suppress(ValueError):  # plain numbers, which is nearly always
            return np.array(text.replace(decimal, ".").split("\n"), dtype=float).reshape(
                len(column)
            )
    values = np.empty(len(column))
    for index, cell in enumerate(column):
        try:
            values[index] = cells.clock_seconds(cell) if clock else cells.number(cell, decimal)
        except ValueError:
            raise InputError(
                f"line {lines[index]}: {cell!r} is not a {'time' if clock else 'number'}"
            ) from None
    return values


def _lead_columns(layout: Layout, taken: set[int], hints: Hints) -> list[tuple[int, str, str]]:
    """The index, name and unit of each chosen lead."""
    leads: list[tuple[int, str, str | None]] = []
    for index in sorted(set(range(len(layout.headings))) - taken):
        name, unit = cells.name_and_unit(layout.headings[index])
        unit, column = layout.units[index] or unit, [row[index] for row in layout.sample]
        if any(map(cells.is_number, column)) or (
            name and all(map(cells.is_gap, column)) and (unit or any(column))
        ):
            leads.append((index, name or f"lead{len(leads) + 1}", unit))
        elif name or any(column):
            log.warning("column %s holds no numbers and is left out", name or index + 1)
    if not leads:
        raise InputError("the file has no column of samples")
    chosen = [leads[at] for at in chosen_leads([name for _, name, _ in leads], hints)]
    return [(index, name, agreed_unit(name, unit, hints)) for index, name, unit in chosen]


def _time_cells(path: Path, layout: Layout, column: TimeColumn) -> Iterator[str]:
    for _, row in _data_rows(path, layout, []):
        cell = cells.tidy(row[column.index])
        yield (
            cell
            if column.unit == "clock"
            else cell.replace("," if layout.decimal == "." else ".", "").replace(",", ".")
        )


def _most_rows(path: Path) -> int:
    ends = np.zeros(2, np.int64)
    with path.open("rb") as file:
        while block := file.read(1 << 22):
            ends += block.count(b"\n"), block.count(b"\r")
    return int(ends.max()) + 1


def read(path: Path, hints: Hints) -> Recording:
    if path.stat().st_size > MAX_BYTES:
        raise InputError(f"a CSV file may have at most {MAX_BYTES / 1e9:g} GB; split it")
    layout = sniff(path, hints)
    time, taken = find_time_columns(layout)
    steps = Steps(time) if time else None
    if steps is None:
        agreed_rate(None, hints)  # fail before reading
    indices, names, units = (
        list(part) for part in zip(*_lead_columns(layout, taken, hints), strict=True)
    )
    signals, length, last_line = allocate(len(indices), _most_rows(path)), 0, 0
    blanks: list[int] = []
    rows = _data_rows(path, layout, blanks)
    while batch := list(islice(rows, ROWS_AT_ONCE)):
        lines = [line for line, _ in batch]
        for lead, index in zip(signals, indices, strict=True):
            lead[length : length + len(batch)] = _numbers(
                [row[index] for _, row in batch], lines, layout.decimal
            )
        if steps:
            column = [row[steps.column.index] for _, row in batch]
            steps.add(_numbers(column, lines, layout.decimal, steps.column.unit == "clock"), lines)
        length, last_line = length + len(batch), lines[-1]
    if steps is None and blanks and blanks[0] < last_line:
        log.warning(
            "blank rows, the first at line %d, are skipped; write NaN for a missing sample",
            blanks[0],
        )
    fs = steps.rate(hints) if steps else agreed_rate(None, hints)
    clock = None
    if time:
        heading = cells.name_and_unit(layout.headings[time.index])[0] or "time"
        heading += f" ({time.unit})" if time.unit in cells.SECONDS else ""
        clock = heading, partial(_time_cells, path, layout, time)
    return Recording(signals[:, :length], fs, names, units, [path], clock=clock)


def check(recording: Recording, path: Path) -> None:
    """CSV can hold any recording."""


def _as_text(heading: str) -> str:
    """A spreadsheet would run a heading that starts like a formula."""
    return f"'{heading}" if heading.lstrip().startswith(("=", "+", "-", "@")) else heading


def write(recording: Recording, path: Path) -> None:
    """UTF-8, with a time column and then a column for each lead, headed "name (unit)"."""
    heading, times = recording.clock or (
        "time (s)",
        lambda: (f"{n / recording.fs:.6f}" for n in count()),
    )
    leads = (
        f"{name} ({unit})" for name, unit in zip(recording.names, recording.units, strict=True)
    )
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.writer(
            file, delimiter="\t" if path.suffix.lower() == ".tsv" else ",", lineterminator="\n"
        )
        writer.writerow(map(_as_text, (heading, *leads)))
        clock = times()
        for span in chunks(recording.signals.shape[1]):
            columns = [
                [f"{v:.9g}" if v == v else "NaN" for v in lead[span].tolist()]
                for lead in recording.signals
            ]
            writer.writerows(zip(islice(clock, span.stop - span.start), *columns, strict=True))
