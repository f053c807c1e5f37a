"""Reading rows of text as a recording, whether they are a CSV file's or a worksheet's."""

import logging
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from itertools import chain, islice, zip_longest

from ecgsift.errors import InputError
from ecgsift.recordings.model import Ignored
from ecgsift.recordings.tabular import csv_cells as cells
from ecgsift.recordings.tabular.csv_cells import Row
from ecgsift.recordings.tabular.csv_end import LAST_ROWS, closing_rows
from ecgsift.recordings.tabular.csv_headings import padded, trimmed
from ecgsift.recordings.tabular.csv_layout import Layout
from ecgsift.recordings.tabular.tables import Batch, Table
from ecgsift.utils.arrays import Floats

CELLS_AT_ONCE = 1_000_000
HEAD_CELLS = 40_000
SIDEWAYS_CELLS, SIDEWAYS_ROWS = 100, 64  # so few rows of so many numbers are leads, not samples
Rows = Callable[[], Iterable[Row]]  # every call starts from the top

log = logging.getLogger(__name__)


class _SampleRows:
    """The rows of samples, with their line numbers, and what else was among them."""

    def __init__(self, rows: Rows, layout: Layout) -> None:
        self.rows, self.layout, self.width = rows, layout, len(layout.headings)
        self.first_skipped = self.first_gap = 0  # lines of blank rows
        self.ignored = list(layout.ignored)
        self.noted = False
        top = next(iter(rows()), [])
        titled = top and top[0][:1].isalpha() and cells.is_value(layout.sample[0][0])
        self.title = top[0] if titled and not cells.is_gap(cells.tidy(top[0])) else None
        some = layout.sample[:100]
        filled = (sum(cells.is_value(row[at]) for row in some) for at in range(self.width))
        self.required = max(
            (at + 1 for at, n in enumerate(filled) if n > 0.9 * len(some)), default=0
        )

    def _without_closing_rows(self, rest: Iterator[tuple[int, Row]]) -> Iterator[tuple[int, Row]]:
        last = list(rest)
        reasons = closing_rows([row for _, row in last], self.layout)
        self.ignored += [Ignored(f"line {last[at][0]}", reasons[at]) for at in sorted(reasons)]
        yield from (pair for at, pair in enumerate(last) if at not in reasons)

    def numbered(self, keyed: bool) -> Iterator[tuple[int, Row]]:
        """Each row of samples with its line. If `keyed` by a time or a count, blank rows are skipped."""
        width, rows = self.width, islice(enumerate(self.rows(), 1), self.layout.preamble, None)
        most = islice(rows, max(0, self.layout.most_rows - LAST_ROWS))
        blanks: list[int] = []  # gaps, if a sample follows them
        for line, row in chain(most, self._without_closing_rows(rows)):
            if row and row[0] == self.title:
                raise InputError(
                    f"the file holds several blocks: line {line} starts a second one, "
                    "with headings of its own; save each block as a file"
                )
            plain = len(row) == width and row[0][:1] not in "#% \t\x1a\0"  # nearly always
            if not (plain or (row == [""] and width == 1)):  # pandas quotes an empty cell
                if not "".join(row).strip(" \t\x1a\0"):
                    if not (keyed or self.layout.spaced) and (width == 1 or len(row) >= width):
                        blanks.append(line)
                    else:
                        self.first_skipped = self.first_skipped or line
                    continue
                if cells.is_comment(row):
                    blanks.clear()  # they set the comment apart
                    continue
                row = self._fit_to_width(row, line)
            if blanks:
                self.first_gap = self.first_gap or blanks[0]
                yield from ((blank, [""] * width) for blank in blanks)
                blanks.clear()
            yield line, row

    def _fit_to_width(self, row: Row, line: int) -> Row:
        beyond = [cell for cell in map(cells.tidy, row[self.width :]) if cell]
        if len(row) < self.required or any(map(cells.is_value, beyond)):
            count = len(trimmed(row)) if beyond else len(row)
            raise InputError(f"line {line} has {count} cells where the others have {self.width}")
        if beyond and not self.noted:
            self.noted = True
            self.ignored.append(Ignored(f"the end of line {line}", "is text beyond the columns"))
        return row if len(row) >= self.width else padded(row, self.width)


def _values(rows: list[Row], lines: list[int], decimal: str, clocks: set[int], at: int) -> Floats:
    return cells.numbers([row[at] for row in rows], decimal, at in clocks, lines)


def _batches(data: _SampleRows, size: int, clocks: set[int], keyed: bool) -> Iterator[Batch]:
    numbered, last_line = data.numbered(keyed), 0
    while batch := list(islice(numbered, min(size, CELLS_AT_ONCE // data.width))):
        lines, rows = [line for line, _ in batch], [row for _, row in batch]
        last_line = lines[-1]
        del batch
        yield lines, partial(_values, rows, lines, data.layout.decimal, clocks)
        rows.clear()  # before the next ones are read
    if data.first_gap:
        log.warning(
            "blank rows, the first at line %d, are read as gaps; delete them if no sample is missing",
            data.first_gap,
        )
    if not keyed and 0 < data.first_skipped < last_line:
        log.warning(
            "blank rows, the first at line %d, are skipped; write NaN for a missing sample",
            data.first_skipped,
        )


def _time_cells(rows: Rows, layout: Layout, clocks: set[int], at: int) -> Iterator[str]:
    thousands = "," if layout.decimal == "." else "."
    for _, row in _SampleRows(rows, layout).numbered(keyed=True):
        cell = cells.tidy(row[at])
        yield cell if at in clocks else cell.replace(thousands, "").replace(",", ".")


def table_of(rows: Rows, layout: Layout, kind: str, rows_at_once: int) -> Table:
    columns, data = layout.columns(), _SampleRows(rows, layout)
    clocks = {at for at, column in enumerate(columns) if column.unit == "clock"}
    return Table(
        layout.stated.format or kind,
        columns,
        partial(_batches, data, rows_at_once, clocks),
        layout.most_rows,
        partial(_time_cells, rows, layout, clocks),
        layout.stated.rates,
        layout.stated.unit,
        data.ignored,
    )


def head_of(rows: Iterable[Row]) -> list[Row]:
    """The first rows, tidied."""
    head, count = [], 0
    for row in rows:
        head.append([cells.tidy(cell) for cell in row])
        if (count := count + len(row) + 1) > HEAD_CELLS and len(head) > 2 * SIDEWAYS_ROWS:
            break
    return head


def _is_long(row: Row) -> bool:
    return len(row) >= SIDEWAYS_CELLS and (
        sum(cells.is_value(cells.tidy(cell)) for cell in row[:SIDEWAYS_CELLS]) > SIDEWAYS_CELLS / 2
    )


def is_sideways(head: list[Row], length: int) -> bool:
    """Whether each lead is a row, in a table of at most `length` rows."""
    first = next((at for at, row in enumerate(head[:SIDEWAYS_ROWS]) if _is_long(row)), None)
    return first is not None and length - first <= SIDEWAYS_ROWS + 1


def turned(rows: list[Row]) -> tuple[Rows, int]:
    """The long rows as columns under the same preamble, and how many rows that makes."""
    first = next(at for at, row in enumerate(rows) if _is_long(row))
    leads = [trimmed(row) for row in rows[first:] if any(row)]
    log.warning("the samples run along the rows, so each row is taken as a column")
    return (
        lambda: chain(rows[:first], map(list, zip_longest(*leads, fillvalue=""))),
        first + max(map(len, leads)),
    )
