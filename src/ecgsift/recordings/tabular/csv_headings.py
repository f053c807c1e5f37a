"""The rows of headings and units among those above a table."""

import re

from ecgsift.recordings import signal_names as names
from ecgsift.recordings.model import COUNTS, millivolts_per
from ecgsift.recordings.tabular import csv_cells as cells
from ecgsift.recordings.tabular.csv_cells import Row
from ecgsift.recordings.tabular.csv_preamble import is_private
from ecgsift.recordings.tabular.gains import gain_of_unit

MOST_ROWS = 6  # that are searched, upwards from the data


def trimmed(row: Row) -> Row:
    return row[: max((at + 1 for at, cell in enumerate(row) if cell), default=0)]


def padded(row: Row, width: int) -> Row:
    return [*row, *[""] * width][:width]


def _bare(row: Row, delimiter: str) -> Row:
    """The row without a comment's mark, and with placeholders such as --- emptied."""
    if delimiter == " " and row[0] in ("#", "%"):
        row = row[1:]
    elif cells.is_comment(row) and row[0] != "#":
        row = [row[0].lstrip("#% "), *row[1:]]
    return trimmed(["" if re.fullmatch(r"[(\[]?[-=_*]+[)\]]?", cell) else cell for cell in row])


def _count_familiar(row: Row) -> int:
    return sum(bool(names.is_familiar(cell) or cells.name_and_unit(cell)[1]) for cell in row)


def _is_units(row: Row, above: Row, used: list[int]) -> bool:
    """Whether the row gives units: it is mostly units, or has some right under a row of headings."""
    filled = [cell for cell in row if cell]
    units = [cell for cell in filled if cells.is_any_unit(cell) or gain_of_unit(cell)]
    if len(row) == 1 and used != [0] and row[0].casefold() not in cells.SECONDS:
        return False  # a line that speaks of all leads, and not of the first column
    under_headings = len(above) >= len(row) and _count_familiar(above) and set(units) - {"V"}
    headed = any(names.says_ecg(cell) or cells.bracketed(cell) for cell in filled)
    return 2 * len(units) > len(filled) or bool(under_headings and not headed)


def _is_figures(row: Row) -> bool:
    """Whether the row holds only figures such as "3600 samples" or "±5 mV", perhaps after a label."""
    figures = [cell for cell in row[1:] or row if cell]
    numbered = [str(n) for n in range(len(row))]
    if len(row) > 1 and _count_familiar(row[:1]) and row[1:] in (numbered[1:], numbered[:-1]):
        return False  # as in "time,0,1"
    return all(re.fullmatch(r"[+±-]?[\d.,]+(?: \S+)?", cell) for cell in figures)


def _is_title(cell: str) -> bool:
    """Whether the cell is prose, such as "ECG of Jo Doe": several unfamiliar words, and no unit."""
    strange = [word for word in cell.split() if word.isalpha() and not names.is_familiar(word)]
    return len(strange) > 1 and not cells.name_and_unit(cell)[1]


def _may_head(row: Row, used: list[int], doubtful: bool) -> bool:
    """Whether the row names the columns, and is no title or pair of a key and its value."""
    named = [cell for cell in padded(row, used[-1] + 1) if cell]
    first = cells.name_and_unit(row[0])[0]
    timed = len(row) > used[-1] > 0 and (
        first.casefold() in ("t", "time") or names.is_counter(first)
    )
    keys = row[:1] if timed else row  # after "time", a cell such as "Ch1: ECG" is a heading
    if not named or any(re.search(r"[:=]$|\w: \D", cell) for cell in keys):
        return False
    if is_private(row[0]) and (len(row) < 3 or not _count_familiar(row[1:])):
        return len(row) == 2 and names.says_ecg(row[1])
    if len(row) <= used[-1]:  # too short
        return len(row) > 1 and _count_familiar(row) == len(row)
    if len(used) == 1 and len(row) > used[0] + 1:  # too long, unless its last cells are rare
        name, unit = cells.name_and_unit(row[used[0]])
        return (names.says_ecg(name) or bool(unit and unit != name)) and not _is_title(name)
    if len(row) == 1 and _is_title(row[0]):
        return False
    complete = all(row[at] for at in used[1:] or used)
    numeric = cells.is_value(named[0]) or cells.is_value(named[-1])
    return bool(_count_familiar(row)) or (complete and not (doubtful or numeric))


def is_plain_heading(above: list[Row], width: int) -> bool:
    """Whether the only row above the data is like ours: a time, then "name (unit)" for any names."""
    if len(above) != 1 or not 1 < len(row := above[0]) == width or cells.is_comment(row):
        return False
    parts = [cells.bracketed(cell[-cells.LONGEST_CELL :]) for cell in row[1:]]
    return all(parts) and any(part and cells.is_unit(part[1]) for part in parts)


def headings_and_units(
    above: list[Row], statements: set[int], used: list[int], delimiter: str
) -> tuple[Row, Row]:
    """The rows of headings and of units, or empty ones. `used` are the columns that hold values.

    A row with no familiar word is taken only right above the data, where it cannot be prose.
    """
    rows = [(at, row) for at, row in enumerate(above) if any(row) and row[0][:4] != "sep="]
    units: Row = []
    candidates: list[Row] = []
    nearest = True
    for at, whole in reversed(rows[-MOST_ROWS:]):
        row, comment = _bare(whole, delimiter), cells.is_comment(whole)
        before = _bare(above[at - 1], delimiter) if at and above[at - 1] else []
        if not row or at in statements:
            nearest = nearest and not row
        elif not units and _is_units(row, before, used):
            units = [cells.bare_unit(cell) for cell in row]
        elif not _is_figures(row):
            prose = delimiter == " " and (comment or len(row) != used[-1] + 1)
            listed = len(row) == len(before) == 2 and is_private(before[0])
            doubtful = not nearest or prose or listed or (comment and len(row) == 1)
            candidates += [row] if _may_head(row, used, doubtful) else []
            nearest = nearest and comment
    return max(
        candidates, key=lambda row: (len(row) > used[-1], _count_familiar(row)), default=[]
    ), units


def names_and_units(headings: Row, units: Row) -> list[tuple[str, str | None]]:
    """Each column's name and unit. Beside a voltage in brackets, any text in brackets is a unit."""
    parsed = [cells.name_and_unit(heading) for heading in headings]
    if any(millivolts_per(unit or "") or unit == COUNTS for _, unit in parsed):
        for at, (name, unit) in enumerate(parsed):
            parts = cells.bracketed(name)
            if parts and not (unit or names.says_ecg(parts[0]) or names.is_familiar(parts[1])):
                parsed[at] = parts
    return [(name, own or unit) for (name, unit), own in zip(parsed, units, strict=True)]
