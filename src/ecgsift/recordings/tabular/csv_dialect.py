"""Working out from its first lines the encoding and the delimiter of a CSV file."""

import csv
import logging
import re
from collections.abc import Iterable, Iterator
from itertools import takewhile

import numpy as np

from ecgsift.errors import InputError
from ecgsift.recordings.model import Hints
from ecgsift.recordings.tabular import csv_cells as cells
from ecgsift.recordings.tabular.csv_cells import Row
from ecgsift.recordings.tabular.csv_exports import watch_statement
from ecgsift.recordings.tabular.csv_preamble import stated_unit
from ecgsift.recordings.text_encoding import table_encoding

_ONE_NUMBER = re.compile(r"[+-]?(?:\d+|\d{1,3}(?:\.\d{3})+(?=,\d{3}$))(?:,\d+(?:[eE][+-]?\d+)?)?")

log = logging.getLogger(__name__)


def rows_of(lines: Iterable[str], delimiter: str) -> Iterator[Row]:
    if delimiter == " ":
        lines = (line.strip() for line in lines)
    return csv.reader(lines, delimiter=delimiter, skipinitialspace=delimiter != "\t")


def split(lines: Iterable[str], delimiter: str) -> list[Row]:
    return [[cells.tidy(cell) for cell in row] for row in rows_of(lines, delimiter)]


def encoding_of(head: bytes) -> str:
    if (encoding := table_encoding(head)) in ("cp1252", "latin-1"):
        name = "Windows-1252" if encoding == "cp1252" else "Latin-1"
        log.warning("the file is not UTF-8, so it is read as %s; --encoding overrides that", name)
    return encoding


def _values_per_row(lines: list[str], delimiter: str) -> int:
    try:
        rows = split(lines, delimiter)
    except csv.Error:  # under the wrong delimiter, a long line is one huge cell
        return 0
    counts = sorted(sum(map(cells.is_value, row)) for row in rows if any(row))
    return counts[len(counts) * 9 // 10] if counts else 0


def _all_values(rows: list[Row]) -> bool:
    """Whether all cells are values or gaps, but for a label that starts a very long row."""
    values = [cell for row in rows for cell in row[len(row) > 99 :] if not cells.is_gap(cell)]
    values = [cell for cell in values if cell != "->"]  # after the time, in Arduino's monitor
    return all(cells.is_value(cell) and not cell.endswith(",") for cell in values)


def _are_two_signals(pairs: list[str]) -> bool:
    """Whether rows like 995,1011 are two leads. Decimals would jump about, and a lead is smooth."""
    parts = [pair.split(",") for pair in pairs if re.fullmatch(r"-?\d{1,15},\d{1,15}", pair)]
    whole, rest = np.array(parts, float).reshape(-1, 2).T
    if min(np.unique(whole).size, np.unique(rest).size) <= 10:
        return False
    return bool(np.abs(np.diff(rest)).mean() < np.ptp(rest) / 10)


def _is_decimal_comma(lines: list[str]) -> bool:
    """Whether rows like 0,125 are one number. Only evidence in the file may decide."""
    lines = [cells.tidy(line) for line in lines]
    pairs = [line for line in lines if re.match(r"[+-]?[\d,][^a-df-zA-DF-Z]*$", line)]
    if not pairs or not all(map(_ONE_NUMBER.fullmatch, pairs)):
        return False
    if 2 * sum("." in pair for pair in pairs) > len(pairs):
        return False  # the points mark decimals, for a signal is not mostly in its thousands
    # A lone number among the first rows may be a count or a rate.
    if any(re.search(r"^-0,|,0\d", pair) for pair in pairs) or any("," not in p for p in pairs[3:]):
        return True
    if _are_two_signals(pairs):
        return False
    headings = [line for line in lines if re.match(r"[^\s\d+#-]", line)]
    if not headings:
        raise InputError(f"{pairs[0]} may be one number or two; pass --decimal , or --delimiter ,")
    return "," not in headings[-1] or bool(stated_unit(headings[-1]))


def _refuse_split_numbers(lines: list[str]) -> None:
    """Refuse rows like 0,004,-0,145, which are two numbers and would be read as four."""
    data = [line for line in lines if re.fullmatch(r"(?:-?\d+,\d+,)+-?\d+,\d+\s*", line)]
    if 2 * len(data) > len(lines) and any(re.search(r"(?:^|,)-0,", line) for line in data):
        raise InputError(
            "commas seem to mark decimals as well as to separate cells; "
            "save the file with semicolons, or pass --delimiter , if they only separate"
        )


def _is_watch_with_commas(lines: list[str]) -> bool:
    """Whether this is an Apple Watch's export with unquoted commas in its numbers."""
    preamble = list(takewhile(lambda line: not cells.is_number(cells.tidy(line)), lines[:30]))
    marked = any(re.search(r"\d,\d", line) for line in lines[len(preamble) :])
    return marked and bool(watch_statement(preamble))


def delimiter_of(lines: list[str], hints: Hints) -> str:
    if declared := re.fullmatch(r'"?sep=([^"\w])"?\s*', lines[0]):
        return declared[1]
    filled = [line for line in lines if line.strip()]
    for mark in "\t;|":
        if sum(mark in line for line in filled) > len(filled) / 3 and _values_per_row(lines, mark):
            return mark
    if _is_watch_with_commas(filled):
        return ";"
    if _values_per_row(lines, " ") > 1 and _all_values(split(filled[-3:], " ")):
        return " "
    quoted = any('"' in line for line in lines[-9:])
    if (
        not quoted
        and _values_per_row(lines, ",") == 2
        and (hints.decimal == "," or (not hints.decimal and _is_decimal_comma(lines)))
    ):
        return ";"
    _refuse_split_numbers(filled)
    return ","
