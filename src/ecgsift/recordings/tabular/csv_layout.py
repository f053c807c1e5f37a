"""Working out from its first rows how a table is laid out."""

import codecs
import re
from collections import Counter
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np

from ecgsift.errors import InputError
from ecgsift.recordings import signal_names as names
from ecgsift.recordings.model import COUNTS, Hints, Ignored
from ecgsift.recordings.tabular import csv_cells as cells
from ecgsift.recordings.tabular import values
from ecgsift.recordings.tabular.columns import EMPTY, TEXT, Column
from ecgsift.recordings.tabular.csv_cells import Row
from ecgsift.recordings.tabular.csv_dialect import delimiter_of, encoding_of, split
from ecgsift.recordings.tabular.csv_dialect import rows_of as rows_of  # it was released here
from ecgsift.recordings.tabular.csv_exports import read_preamble
from ecgsift.recordings.tabular.csv_headings import (
    headings_and_units,
    is_plain_heading,
    names_and_units,
    padded,
    trimmed,
)
from ecgsift.recordings.tabular.csv_preamble import Stated, line_of, stated_rates
from ecgsift.recordings.tabular.csv_start import (
    NUMBERED,
    first_data_row,
    is_partly_numbers,
    odd_rows,
)
from ecgsift.recordings.tabular.gains import gain_of_unit
from ecgsift.utils.arrays import Floats

HEAD_BYTES = 1 << 18
MOST_COLUMNS = 1024


@dataclass(frozen=True)
class Layout:
    encoding: str
    delimiter: str
    decimal: str
    preamble: int  # the rows before the data
    headings: Row  # "" where a column has none
    units: Row
    sample: list[Row]  # the first rows of data, tidied and of full width
    stated: Stated = field(default_factory=Stated)
    ignored: list[Ignored] = field(default_factory=list)  # rows of numbers that are no samples
    most_rows: int = 0
    spaced: bool = False  # whether blank rows only part the rows, or even blocks of them

    def columns(self) -> list[Column]:
        columns = []
        for at, (name, unit) in enumerate(names_and_units(self.headings, self.units)):
            head, clock = _head(self.sample, at, self.decimal)
            role, column = self.stated.roles.get(at), [row[at] for row in self.sample]
            if len(self.headings) > 1 and names.says_which_lead(name):
                _refuse_stacked_leads(name, column)
            if not (role or any(map(cells.is_value, column))):
                expected = unit or names.says_ecg(name) or (name and any(column))
                role = TEXT if not all(map(cells.is_gap, column)) else None if expected else EMPTY
            alias = self.stated.aliases[at] if at < len(self.stated.aliases) else ""
            name, unit, gain = _with_gain(name, unit)
            gain = gain or (self.stated.gain if values.are_whole(head) else None)
            columns.append(Column(name, "clock" if clock else unit, head, role, alias, gain))
        return columns


def _refuse_stacked_leads(name: str, column: Row) -> None:
    labels = {cell for cell in column if not cells.is_gap(cell)}
    numbered = all(re.fullmatch(r"\d\d?|\D*[^\W\d].*", label) for label in labels)
    if numbered and 1 < len(labels) <= min(16, len(column) / 10):
        raise InputError(
            f"the column {name!r} says which lead each row is of; save a column for each lead"
        )


def _with_gain(name: str, unit: str | None) -> tuple[str, str | None, float | None]:
    """The name, unit and gain, given a unit such as "10 uV" beside the name or in its brackets."""
    bare, step = (name, unit) if unit else cells.bracketed(name) or (name, "")
    return (bare, COUNTS, gain) if (gain := gain_of_unit(step)) else (name, unit, None)


def _head(sample: list[Row], at: int, decimal: str) -> tuple[Floats, bool]:
    """A column's numbers, and whether they are times of day."""
    column = [row[at] for row in sample]
    clock = any(map(cells.is_clock, [cell for cell in column if cell][:5]))
    return cells.numbers(column, decimal, clock), clock


def _width(data: list[Row]) -> int:
    """The number of columns. An extra cell counts if several rows have one, and it is no comment."""
    usual = Counter(map(len, data)).most_common(1)[0][0]
    tally = Counter(len(trimmed(row)) for row in data if not cells.is_comment(row[usual:] or [""]))
    width = max(width for width, count in tally.items() if count > 2 or width <= usual)
    if width > MOST_COLUMNS:
        raise InputError(f"the rows have {width:,} cells, and a table may have {MOST_COLUMNS:,}")
    return width


def _is_spaced(rows: list[Row], places: list[int]) -> bool:
    """Whether blank rows follow most of the rows at `places`, or come at even distances."""
    resumed = [at for at in places[1:] if not any(rows[at - 1])]
    return 2 * len(resumed) > len(places) or (len(resumed) > 2 and np.ptp(np.diff(resumed)) == 0)


def _with_row_number_heading(headings: Row, width: int, timed: bool) -> Row:
    """The headings, with an empty one added for the row numbers, which R leaves unheaded."""
    short = timed and len(headings) == width - 1 and headings[0]
    own = short and (names.says_time(headings[0]) or names.may_count(headings[0]))
    return ["", *headings] if short and not own else headings


@np.errstate(all="ignore")  # a damaged file may hold any number
def layout_of(rows: list[Row], length: int, encoding: str, delimiter: str, hints: Hints) -> Layout:
    """The layout, from the first tidied rows of a table that has at most `length` rows."""
    first = first_data_row(rows)
    places = [
        at
        for at, row in enumerate(rows)
        if at >= first and (any(row) or row == [""]) and not cells.is_comment(row)
    ]
    width = _width([rows[at] for at in places if any(rows[at])])
    sample = [padded(rows[at], width) for at in places]
    used = [at for at in range(width) if any(cells.is_value(row[at]) for row in sample)] or [0]
    decimal = hints.decimal or cells.decimal_mark((c for row in sample for c in row), delimiter)
    heads = [_head(sample, at, decimal)[0] for at in range(width)]
    timed = width > 1 and (values.climbs(heads[0]) or values.wraps(heads[0]))

    plain = is_plain_heading(rows[:first], width)
    lines = [] if plain else [line_of(row, delimiter) for row in rows[:first]]
    stated, complete = read_preamble(lines, sample[len(sample) // 2], timed)
    above = [] if complete or plain else rows[:first]
    headings, units = headings_and_units(above, stated.rows, used, delimiter)
    headings = rows[0] if plain else headings
    if units and units[0][:1].isdigit() and not gain_of_unit(units[0]):
        # PhysioBank puts "0.008 sec" above its sample numbers.
        stated.rates += stated_rates(f"interval {units[0]}")
        units[0] = ""
    units = ["" if cells.is_number(unit) else unit for unit in units]
    if headings and values.counts(heads[0]):
        headings = _with_row_number_heading(headings, width, timed)

    numbers = [at + 1 for at in places]
    headed = bool(headings or stated.names)
    reasons = odd_rows(sample, heads, headed, numbers, length - first, hints.fs)
    ignored = [Ignored(f"line {line}", why) for line, why in zip(numbers, reasons, strict=False)]
    if reasons[:1] == [NUMBERED] and not headed:
        headings = sample[0]
    if above and first - 1 not in stated.rows and is_partly_numbers(above[-1]):
        taken = trimmed(above[-1]) == headings
        ignored += [] if taken else [Ignored(f"line {first}", "is partly numbers, but no sample")]

    width = min(max(width, len(headings)), MOST_COLUMNS)
    return Layout(
        encoding,
        delimiter,
        decimal,
        places[len(reasons)],
        _merged(headings, stated.names, width),
        _merged(units, stated.units, width),
        [padded(row, width) for row in sample[len(reasons) :]],
        stated,
        ignored,
        length - first,
        _is_spaced(rows, places),
    )


def _merged(own: Row, stated: Row, width: int) -> Row:
    return [a or b for a, b in zip(padded(own, width), padded(stated, width), strict=True)]


def count_lines(path: Path, encoding: str) -> int:
    """The number of lines, or one more."""
    with path.open(encoding=encoding, errors="replace") as file:
        return 1 + sum(block.count("\n") for block in iter(lambda: file.read(1 << 20), ""))


def _whole_characters(head: bytes) -> bytes:
    """The head of a file may end within a character, which would rule out the right encoding."""
    return next((head[:n] for n in range(len(head) // 4 * 4, 0, -4) if head[n - 1] < 128), head)


def first_lines(path: Path, hints: Hints) -> tuple[list[str], str, str]:
    """The lines at the head of a file, with its encoding and delimiter."""
    with path.open("rb") as file:
        head = file.read(HEAD_BYTES)
    encoding = hints.encoding or encoding_of(_whole_characters(head))
    encoding = (
        "utf-8-sig" if encoding == "utf-8" else encoding
    )  # the same, but drops a leading mark
    lines = re.split(r"\r\n|\r|\n", codecs.getincrementaldecoder(encoding)("replace").decode(head))
    # The last line is cut short. A long one is kept, for it may be a whole lead.
    if not lines[-1] or (len(head) == HEAD_BYTES and len(lines[-1]) < HEAD_BYTES / 16):
        lines.pop()
    if not any(map(str.strip, lines)):
        raise InputError("the file is empty")
    return lines, encoding, hints.delimiter or delimiter_of(lines[:2000], hints)


def sniff(path: Path, hints: Hints) -> Layout:
    lines, encoding, delimiter = first_lines(path, hints)
    return layout_of(
        split(lines, delimiter), count_lines(path, encoding), encoding, delimiter, hints
    )
