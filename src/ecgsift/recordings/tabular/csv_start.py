"""Where the samples of a table start: below its text, and below numbers that are no samples."""

import logging
import re
from collections import Counter

import numpy as np

from ecgsift.errors import InputError
from ecgsift.recordings import signal_names as names
from ecgsift.recordings.tabular import csv_cells as cells
from ecgsift.recordings.tabular import values
from ecgsift.recordings.tabular.csv_cells import Row
from ecgsift.recordings.tabular.csv_preamble import stated_rates, stated_unit
from ecgsift.utils.arrays import Floats

MOST_ODD_ROWS = 3  # of numbers that are no samples, in a run
ENOUGH_ROWS = 30  # to tell how the samples look
NUMBERED = "numbers the columns"

log = logging.getLogger(__name__)


def _value_columns(rows: list[Row]) -> list[int]:
    filled = [row for row in rows if any(row)]
    tally = Counter(at for row in filled for at, cell in enumerate(row) if cells.is_value(cell))
    most = max(tally.values(), default=0)
    return [at for at, count in tally.items() if count > max(most / 2, min(20, len(filled) / 2))]


def _is_data(row: Row, columns: list[int]) -> bool:
    own = [row[at] for at in columns] if len(row) > max(columns, default=0) else []
    if set(own) <= {"", "-"} or cells.is_comment(row):  # a rule, or a row of no units
        return False
    return all(cells.is_value(cell) or cells.is_gap(cell) for cell in own) and (
        cells.is_value(row[0]) or not stated_rates("\t".join(row[:2]))
    )


def _describes_data(row: Row) -> bool:
    line = "\t".join(row)[: cells.LONGEST_CELL]
    return not any(map(cells.is_value, row)) and bool(
        any(names.is_familiar(cell) or cells.name_and_unit(cell)[1] for cell in row)
        or stated_unit(line)
        or stated_rates(line)
    )


def first_data_row(rows: list[Row]) -> int:
    """The first row with a value or a gap in every column that mostly holds values.

    A few such rows, like a date or a count, may stand above the headings.
    """
    columns, found = _value_columns(rows), []
    for at, row in enumerate(rows):
        if _is_data(row, columns):
            found.append(at)
        elif found and _describes_data(row) and _is_followed_by_data(rows[at:], columns):
            found = []
        if len(found) > MOST_ODD_ROWS:
            break
    if not found:
        raise InputError(
            "no rows of numbers were found; if there are some, pass --delimiter or --encoding"
        )
    first = found[0]
    while columns == [0] and first and rows[first - 1] == [""]:
        first -= 1  # a quoted empty cell, which is how pandas writes a gap
    return first - _is_damaged_data(rows[:first], columns)


def _is_followed_by_data(rows: list[Row], columns: list[int]) -> bool:
    return any(_is_data(row, columns) for row in rows)


def is_partly_numbers(row: Row) -> bool:
    """Whether at least half of its filled cells are values, as in data with a bad cell."""
    filled = [cell for cell in row if cell]
    return bool(filled) and 2 * sum(map(cells.is_value, filled)) >= len(filled)


def _is_damaged_data(above: list[Row], columns: list[int]) -> bool:
    """Whether the row between headings and data has a bad cell, which must not pass for a title."""
    if not any(map(any, above[:-1])) or len(last := above[-1]) <= max(columns):
        return False
    labelled = not (cells.is_value(last[0]) or cells.is_error(last[0])) and last[0]
    return not labelled and is_partly_numbers([last[at] for at in columns])


def _lists_channels(row: Row, heads: list[Floats]) -> bool:
    """Whether the row lists channel numbers, such as 1,3,5, each far from the samples below."""
    if len(row) < 3 or not all(re.fullmatch("[0-9]{1,2}", cell) for cell in row):
        return False
    figures = [int(cell) for cell in row]
    return figures == sorted(set(figures)) and all(map(values.is_a_leap, figures, heads))


def _is_numbered(row: Row, below: list[Row], heads: list[Floats]) -> bool | None:
    """Whether a row such as 0,1,2 heads the columns. None if it may, but nothing shows it."""
    corner = int(len(row) > 1 and not row[0])
    numbers = [str(n) for n in range(len(row) + 1)]
    if row[corner:] not in (numbers[: len(row) - corner], numbers[1 : len(row) - corner + 1]):
        return _lists_channels(row, heads)
    if len(row) > 3 or (corner and values.climbs(heads[0])):
        return True
    if values.climbs(heads[0]):  # then the time or the count tells
        return not _continues(float(row[0]), heads[0])
    for at in range(corner, len(row)):
        column = [other[at] for other in below]
        # Whole numbers are written as 0.0 or 0.000 below, so a bare one is not of their kind.
        marked = not any(re.fullmatch(r"[+-]?\d+", cell) for cell in column) and any(
            re.fullmatch(r"[+-]?\d+[.,]\d*0", cell) for cell in column
        )
        if marked or values.is_a_leap(float(row[at]), heads[at]):
            return True
    return None


def _continues(value: float, following: Floats) -> bool:
    """Whether a time or a count leads up to those that follow."""
    steps = np.diff(values.known(following[:ENOUGH_ROWS]))
    step = values.known(following)[0] - value
    return bool(steps.size and steps.min() / 2 <= step <= 2 * steps.max())


def _reason_not_a_sample(row: Floats, rest: list[Floats], length: int) -> str | None:
    """Why a row of numbers is no sample, if it is far from the samples and not of their kind."""
    clocks = [at for at, head in enumerate(rest) if values.climbs(head)]
    if any(_continues(row[at], rest[at]) for at in clocks):
        return None
    signals = [at for at in np.flatnonzero(np.isfinite(row)) if at not in clocks]
    if _is_length(row[[at for at in signals if values.is_a_leap(row[at], rest[at])]], length):
        return "counts the samples"
    if not (far := [at for at in signals if values.is_far_out(row[at], rest[at])]):
        alike = len(signals) > 1 and np.ptp(row[signals]) == 0 and row[signals[0]] != 0
        return "" if alike and all(values.is_a_leap(row[at], rest[at]) for at in signals) else None
    if values.are_whole(row[far]) and len(far) == len(signals):
        of_other_kind = not any(values.are_whole(rest[at]) for at in far)
        hundredfold = all(abs(row[at]) > 100 * np.ptp(values.known(rest[at])) for at in far)
        if clocks or (of_other_kind and (len(far) > 1 or hundredfold)):
            return "holds counts or ranges, far from the samples"
    return ""


def _starts_with_limits(head: Floats) -> bool:
    """Whether the first two values are whole numbers that enclose the samples, far from the first."""
    limits, samples = np.sort(head[:2]), values.known(head[2:])
    return bool(
        samples.size
        and np.all(limits % 1 == 0)
        and limits[0] < samples.min()
        and limits[1] > samples.max()
        and all(values.is_a_leap(limit, samples) for limit in limits)
    )


def _is_length(row: Floats, length: int) -> bool:
    """Whether the row gives the number of samples. `length` may count a few blank lines too."""
    return bool(np.any((row % 1 == 0) & (row <= length) & (row >= length - 4 - MOST_ODD_ROWS)))


def odd_rows(
    sample: list[Row],
    heads: list[Floats],
    headed: bool,
    lines: list[int],
    length: int,
    fs: float | None,
) -> list[str]:
    """Why each of the first rows of numbers is no sample, for as long as that is so.

    `heads` are the columns of `sample` as numbers, and `length` is about the number of rows.
    `fs` is the rate that the user gave.
    """
    reasons: list[str] = []
    if len(sample) < ENOUGH_ROWS:
        return reasons
    if all(map(_starts_with_limits, heads)):
        return ["gives a limit of the range"] * 2
    rest = [head[MOST_ODD_ROWS:] for head in heads]
    clocks = [at for at, cell in enumerate(sample[MOST_ODD_ROWS]) if cells.is_clock(cell)]
    for at, row in enumerate(sample[:MOST_ODD_ROWS]):
        below = [head[at + 1 :] for head in heads]
        numbered = _is_numbered(row, sample[1:], below) if at == 0 else False
        if numbered and not (headed and len(row) == 1):
            reason: str | None = NUMBERED
        elif any(cells.is_number(row[column]) for column in clocks):
            reason = "has no time of day, unlike the rows below"
        elif all(head[at] == fs and values.is_a_leap(head[at], head[at + 1 :]) for head in heads):
            reason = "gives the rate"
        else:
            others = [b if values.climbs(r) else r for b, r in zip(below, rest, strict=True)]
            reason = _reason_not_a_sample(np.array([head[at] for head in heads]), others, length)
        if reason == "" or (numbered is None and not headed and not reason):
            log.warning("line %d is read as samples, but may be a heading", lines[at])
        if not reason:
            break
        reasons.append(reason)
    return reasons
