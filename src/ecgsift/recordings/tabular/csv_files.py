"""CSV files, as people, spreadsheets and devices save them."""

import csv
import re
from collections.abc import Iterator
from functools import partial
from itertools import count, islice
from pathlib import Path

from ecgsift.errors import InputError
from ecgsift.recordings.model import Hints, Recording, chunks
from ecgsift.recordings.tabular.csv_cells import Row
from ecgsift.recordings.tabular.csv_dialect import rows_of, split
from ecgsift.recordings.tabular.csv_layout import count_lines, first_lines, layout_of
from ecgsift.recordings.tabular.csv_rows import Rows, head_of, is_sideways, table_of, turned
from ecgsift.recordings.tabular.tables import Table, read_table
from ecgsift.utils.text import as_cell

MAX_BYTES = 4 * 10**9
MAX_SIDEWAYS_BYTES = 50 * 10**6  # such a file is held as text while it is turned
ROWS_AT_ONCE = 50_000


def _rows(path: Path, encoding: str, delimiter: str) -> Iterator[Row]:
    with path.open(encoding=encoding, errors="replace", newline="") as file:
        yield from rows_of(file, delimiter)


def _table(path: Path, hints: Hints) -> Table:
    lines, encoding, delimiter = first_lines(path, hints)
    head, length = split(lines, delimiter), count_lines(path, encoding)
    rows: Rows = partial(_rows, path, encoding, delimiter)
    if is_sideways(head, length):
        if path.stat().st_size > MAX_SIDEWAYS_BYTES:
            raise InputError(
                f"a file with a row for each lead may have at most {MAX_SIDEWAYS_BYTES / 1e6:g} MB; "
                "save it with a column for each"
            )
        rows, length = turned(list(rows()))
        head = head_of(rows())
    layout = layout_of(head, length, encoding, delimiter, hints)
    return table_of(rows, layout, "CSV", ROWS_AT_ONCE)


def read(path: Path, hints: Hints) -> Recording:
    if path.stat().st_size > MAX_BYTES:
        raise InputError(f"a CSV file may have at most {MAX_BYTES / 1e9:g} GB; split it")
    try:
        return read_table(_table(path, hints), path, hints)
    except csv.Error as error:
        raise InputError(
            f"the rows cannot be told apart; is a quote left open? ({error})"
        ) from error
    except UnicodeError as error:
        raise InputError(f"the text cannot be decoded; pass --encoding ({error})") from error


def check(recording: Recording, path: Path) -> None:
    """CSV can hold any recording."""


def _heading(text: str) -> str:
    """A heading in which no part, at whichever delimiter a spreadsheet splits it, is a formula."""
    return "".join(map(as_cell, re.split(r'(?<=[,;])(?!")|(?<=[,;]")', " ".join(text.split()))))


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
        writer.writerow(map(_heading, (heading, *leads)))
        clock = times()
        for span in chunks(recording.signals.shape[1]):
            columns = [
                [f"{v:.9g}" if v == v else "NaN" for v in lead[span].tolist()]
                for lead in recording.signals
            ]
            writer.writerows(zip(islice(clock, span.stop - span.start), *columns, strict=True))
