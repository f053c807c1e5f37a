"""Excel workbooks. A sheet's cells become rows of text, which are understood as a CSV file's are."""

import copy
import csv
import datetime
import warnings
from collections.abc import Iterator
from contextlib import closing, suppress
from dataclasses import replace
from itertools import islice
from pathlib import Path
from typing import Any
from zipfile import ZIP_DEFLATED, ZIP_STORED, ZipFile, ZipInfo

from ecgsift.errors import InputError
from ecgsift.recordings.model import Hints, Ignored, Recording
from ecgsift.recordings.tabular import csv_cells as cells
from ecgsift.recordings.tabular.csv_cells import Row
from ecgsift.recordings.tabular.csv_dialect import delimiter_of, split
from ecgsift.recordings.tabular.csv_files import ROWS_AT_ONCE
from ecgsift.recordings.tabular.csv_headings import padded, trimmed
from ecgsift.recordings.tabular.csv_layout import layout_of
from ecgsift.recordings.tabular.csv_rows import Rows, head_of, is_sideways, table_of, turned
from ecgsift.recordings.tabular.tables import failing_as, read_table

MAX_BYTES = 10**9  # unpacked; a full sheet of twelve leads has about half of that
MAX_WHOLE_BYTES = 50 * 10**6  # of the parts that are parsed whole, such as text and styles
MAX_RATIO = 100  # real sheets are packed to about a tenth
MAX_ROWS = 1 << 20  # Excel's own
MAX_TEXT = 500 * 10**6  # characters; many cells can share one long string
FIRST_ROWS, ENOUGH_NUMBERS = 300, 50  # a sheet with fewer numbers there holds no recording
_JOIN = "\x1f"  # XML cannot hold it


def _check_part(archive: ZipFile, part: ZipInfo) -> None:
    """Unpack it piece by piece, and a byte beyond its stated size, which may be a lie."""
    longer, size = copy.copy(part), 0
    longer.file_size += 1
    with archive.open(longer) as stream:
        while piece := stream.read(1 << 20):
            if not size and b"<!DOCTYPE" in piece.replace(b"\0", b""):
                raise InputError("the workbook declares XML entities, which no spreadsheet does")
            size += len(piece)
    if size != part.file_size:
        raise InputError("the workbook is damaged: a part is not of its stated size")


def _check_size(path: Path) -> None:
    with ZipFile(path) as archive:
        parts = archive.infolist()
        xml = [part for part in parts if not part.filename.startswith("xl/media/")]
        whole = [part for part in xml if not part.filename.startswith("xl/worksheets/")]
        whole = [part for part in whole if not part.filename.startswith("xl/calcChain")]
        for some, limit in ((parts, MAX_BYTES), (whole, MAX_WHOLE_BYTES)):
            if (size := sum(part.file_size for part in some)) > limit:
                raise InputError(
                    f"the workbook unpacks to {size:,} bytes, above the limit of {limit:,}; "
                    "save the sheet as CSV"
                )
        if sum(part.file_size for part in parts) > max(10**7, MAX_RATIO * path.stat().st_size):
            raise InputError(
                f"the workbook unpacks to above the limit of {MAX_RATIO} times its size"
            )
        for part in parts:
            if part.compress_type not in (ZIP_STORED, ZIP_DEFLATED):
                raise InputError("the workbook is packed in a way that no spreadsheet uses")
            _check_part(archive, part)


def _text(value: Any, decimal: str) -> str:
    if isinstance(value, float):
        return repr(value).replace(".", decimal)
    if isinstance(value, datetime.timedelta):
        minutes, seconds = divmod(value.total_seconds(), 60)
        return f"{minutes // 60:.0f}:{minutes % 60:02.0f}:{seconds:06.3f}"
    if isinstance(value, datetime.datetime | datetime.time):
        return value.isoformat(timespec="milliseconds")
    return "" if value is None else str(value)[: cells.LONGEST_CELL]


def _values(sheet: Any) -> Iterator[tuple[Any, ...]]:
    sheet.reset_dimensions()  # some programs state them wrongly
    return sheet.iter_rows(values_only=True)


def _numbers_at_top(sheet: Any) -> int:
    top = islice(_values(sheet), FIRST_ROWS)
    return sum(cells.is_number(_text(value, ".")) for row in top for value in row)


def _chosen_sheet(sheets: list[Any], wanted: str | None) -> Any:
    titles = ", ".join(sheet.title for sheet in sheets)
    if wanted:
        found = [sheet for sheet in sheets if sheet.title.casefold() == wanted.casefold()]
        found = found or [sheet for place, sheet in enumerate(sheets, 1) if str(place) == wanted]
        if not found:
            raise InputError(f"--variable names {wanted!r}, but the sheets are {titles}")
        return found[0]
    filled = [sheet for sheet in sheets if _numbers_at_top(sheet) >= ENOUGH_NUMBERS]
    if len(filled) > 1:
        titles = ", ".join(sheet.title for sheet in filled)
        raise InputError(f"several sheets hold numbers ({titles}); choose one with --variable")
    if not filled and len(sheets) != 1:
        raise InputError(f"no sheet starts with rows of numbers ({titles}); try --variable")
    return (filled or sheets)[0]


def _decimal(sheet: Any, hints: Hints) -> str:
    """The decimal mark of the numbers that were typed as text."""
    top = islice(_values(sheet), FIRST_ROWS)
    typed = [cells.tidy(value) for row in top for value in row if isinstance(value, str)]
    enough = sum(map(cells.is_number, typed)) >= ENOUGH_NUMBERS
    return hints.decimal or (cells.decimal_mark(typed, "\t") if enough else ".")


def _lines(sheet: Any, decimal: str) -> list[str]:
    """Each row as one string, which takes far less memory than its cells."""
    lines, size = [], 0
    for row in _values(sheet):
        lines.append(_JOIN.join(trimmed([_text(value, decimal) for value in row])))
        size += len(lines[-1]) + len(row)
        if len(lines) > MAX_ROWS or size > MAX_TEXT:
            raise InputError(
                f"the sheet is above the limit of {MAX_ROWS:,} rows or {MAX_TEXT:,} characters"
            )
    return lines


def _rows(lines: list[str]) -> Rows:
    """The lines as rows, padded with gaps where the workbook left out empty cells at the end."""
    width = max((line.count(_JOIN) + 1 for line in lines[:FIRST_ROWS]), default=0)

    def rows() -> Iterator[Row]:
        for line in lines:
            row = line.split(_JOIN) if line else []
            yield padded(row, width) if width > 1 and len(row) < width else row

    return rows


def _refuse_unsplit(lines: list[str], hints: Hints) -> None:
    """Refuse a sheet with a whole CSV line in each cell, as a wrong delimiter leaves it."""
    if (top := list(filter(None, lines[:FIRST_ROWS]))) and not any(_JOIN in line for line in top):
        plain = [line.replace("\n", " ").replace("\r", " ") for line in top]
        with suppress(csv.Error):
            rows = split(plain, delimiter_of(plain, hints))
            if 2 * sum(sum(map(cells.is_value, row)) > 1 for row in rows) > len(rows):
                raise InputError(
                    "each cell holds a whole line; read the CSV file that it came from"
                )


def read(path: Path, hints: Hints) -> Recording:
    import openpyxl

    with (
        failing_as("the file is damaged, has a password, or is no .xlsx workbook"),
        warnings.catch_warnings(),
    ):
        warnings.simplefilter("ignore")  # they are about styles and extensions, not values
        _check_size(path)
        book = openpyxl.load_workbook(path, read_only=True, data_only=True, keep_links=False)
        with closing(book):
            sheets = book.worksheets
            sheet = _chosen_sheet(sheets, hints.variable)
            decimal = _decimal(sheet, hints)
            lines = _lines(sheet, decimal)
    _refuse_unsplit(lines, hints)
    rows, length = _rows(lines), len(lines)
    if is_sideways(head := head_of(rows()), length):
        rows, length = turned([trimmed(row) for row in rows()])
        head = head_of(rows())
    layout = layout_of(head, length, "", "\t", replace(hints, decimal=decimal))
    table = table_of(rows, layout, "Excel workbook", ROWS_AT_ONCE)
    # By number, for a sheet may be named after a patient.
    table.ignored.extend(
        Ignored(f"sheet {place}", "is another sheet; --variable chooses it")
        for place, other in enumerate(sheets, 1)
        if other is not sheet
    )
    return read_table(table, path, hints)
