"""Working out from its first lines how a CSV file was saved."""

import codecs
import csv
import logging
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

from ecgsift.errors import InputError
from ecgsift.recordings import csv_cells as cells
from ecgsift.recordings.model import Hints

HEAD_BYTES = 1 << 18
DELIMITERS = "\t;,| "
Row = list[str]

log = logging.getLogger(__name__)


@dataclass(frozen=True)
class Layout:
    encoding: str
    delimiter: str
    decimal: str
    preamble: int  # the rows before the data
    headings: Row  # "" where a column has none
    units: Row
    sample: list[Row]  # the first rows of data, tidied and of full width


def rows_of(lines: Iterable[str], delimiter: str) -> Iterator[Row]:
    if delimiter == " ":
        lines = (line.strip() for line in lines)
    return csv.reader(lines, delimiter=delimiter, skipinitialspace=delimiter != "\t")


def _encoding(head: bytes) -> str:
    marks = {
        codecs.BOM_UTF32_LE: "utf-32",
        codecs.BOM_UTF16_LE: "utf-16",
        codecs.BOM_UTF16_BE: "utf-16",
    }
    for mark, encoding in marks.items():
        if head.startswith(mark):
            return encoding
    if head.count(0) > len(head) / 4:
        return "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"
    try:
        codecs.getincrementaldecoder("utf-8")().decode(head)
    except UnicodeDecodeError:
        log.warning(
            "the file is not UTF-8, so its text is read as Windows-1252; --encoding overrides that"
        )
        return "cp1252"
    return "utf-8-sig"


def _is_value(cell: str) -> bool:
    return cells.is_number(cell) or cells.is_clock(cell)


def _split(lines: list[str], delimiter: str) -> list[Row]:
    return [[cells.tidy(cell) for cell in row] for row in rows_of(lines, delimiter)]


def _values_per_row(rows: list[Row]) -> int:
    counts = sorted(sum(map(_is_value, row)) for row in rows if any(row))
    return counts[len(counts) * 9 // 10] if counts else 0


def _all_values(rows: list[Row]) -> bool:
    values = [cell for row in rows for cell in row if not cells.is_gap(cell)]
    return all(_is_value(cell) and not cell.endswith(",") for cell in values)


def _is_decimal_comma(lines: list[str]) -> bool:
    """Whether rows like 0,125 are one number. Only evidence in the file may decide."""
    pairs = [line.strip() for line in lines if re.match(r"\s*[+-]?[\d,]", line)]
    if not all(re.fullmatch(r"[+-]?\d+(,\d+([eE][+-]?\d+)?)?", pair) for pair in pairs):
        return False
    if any(re.search(r"^-0,|,0\d|^[^,]*$", pair) for pair in pairs):
        return True
    headings = [line for line in lines if re.match(r"\s*[^\s\d+#-]", line)]
    if not headings:
        raise InputError(f"{pairs[0]} may be one number or two; pass --decimal , or --delimiter ,")
    return "," not in headings[-1]


def _delimiter(lines: list[str], hints: Hints) -> str:
    if declared := re.fullmatch(r'"?sep=(.)"?\s*', lines[0]):
        return declared[1]
    found = {mark: _values_per_row(_split(lines, mark)) for mark in DELIMITERS}
    for mark in "\t;|":
        if found[mark] and sum(mark in line for line in lines) > len(lines) / 3:
            return mark
    if found[" "] > 1 and _all_values(_split([line for line in lines if line.strip()][-3:], " ")):
        return " "
    quoted = any('"' in line for line in lines[-9:])
    if (
        found[","] == 2
        and not quoted
        and (hints.decimal == "," or (not hints.decimal and _is_decimal_comma(lines)))
    ):
        return ";"
    return ","


def _is_damaged_data(preamble: list[Row], columns: list[int]) -> bool:
    """Whether the last row before the data is data with a bad cell, which must not pass for a title."""
    if not preamble or len(last := preamble[-1]) <= max(columns):
        return False
    if 2 * sum(_is_value(last[i]) for i in columns) < len(columns):
        return False
    if not any(map(any, preamble[:-1])):
        log.warning("line %d is partly numbers, and is not read as data", len(preamble))
        return False
    return True


def _first_data_row(rows: list[Row]) -> int:
    """The first row with a value or a gap in every column that mostly holds values."""
    filled = [row for row in rows if any(row)]
    tally = Counter(i for row in filled for i, cell in enumerate(row) if _is_value(cell))
    columns = [i for i, count in tally.items() if count > min(20, len(filled) / 2)]
    for index, row in enumerate(rows):
        own = [row[i] for i in columns] if len(row) > max(columns, default=0) else []
        ruled = set(own) <= {"", "-"}  # a rule under the header, or a row of no units
        if not ruled and all(_is_value(cell) or cells.is_gap(cell) for cell in own):
            return index - _is_damaged_data(rows[:index], columns)
    raise InputError("no rows of numbers were found; if there are some, pass --delimiter")


def _headings_and_units(preamble: list[Row], used: list[int], width: int) -> tuple[Row, Row]:
    headings: Row = []
    units: Row = []
    for row in reversed([row for row in preamble if any(row) and not row[0].startswith("sep=")]):
        row = [
            "" if cells.bare_unit(cell) == "-" else cell for cell in [*row, *[""] * width][:width]
        ]
        row[0] = row[0].removeprefix("#").strip()
        named = [row[i] for i in used if row[i]]
        if not units and named and sum(map(cells.is_unit, named)) * 2 > len(named):
            units = [cells.bare_unit(cell) for cell in row]
        elif (
            not headings
            and all(row[i] for i in used[1:] or used)
            and not any(map(_is_value, named[-1:]))
        ):
            headings = row
    return headings or [""] * width, units or [""] * width


def sniff(path: Path, hints: Hints) -> Layout:
    with path.open("rb") as file:
        head = file.read(HEAD_BYTES)
    encoding = hints.encoding or _encoding(head)
    lines = re.split(r"\r\n|\r|\n", codecs.getincrementaldecoder(encoding)("replace").decode(head))
    lines = lines[:-1] if len(head) == HEAD_BYTES or not lines[-1] else lines
    if not any(map(str.strip, lines)):
        raise InputError("the file is empty")
    delimiter = hints.delimiter or _delimiter(lines[:2000], hints)
    rows = _split(lines, delimiter)
    first = _first_data_row(rows)
    data = [row for row in rows[first:] if any(row) and not cells.is_comment(row)]
    width = Counter(map(len, data)).most_common(1)[0][0]
    sample = [[*row, *[""] * width][:width] for row in data]
    used = [i for i in range(width) if any(_is_value(row[i]) for row in sample)]
    decimal = hints.decimal or cells.decimal_mark(
        (cell for row in sample for cell in row), delimiter
    )
    return Layout(
        encoding, delimiter, decimal, first, *_headings_and_units(rows[:first], used, width), sample
    )
