"""The snapshot's sheets, and an entrant's rows among them."""

import csv
import io
from pathlib import Path

import pandas as pd

from ecgsift.benchmark.suites import SUITES
from ecgsift.errors import InputError
from ecgsift.methods.table import METHODS
from ecgsift.utils.csv_rows import read_rows, write_rows

TextRows = list[dict[str, str]]
READ_AS_MISSING = {"NA", "NaN", "NULL", "nan", "null"}  # by pandas


def read_rivals(reference: Path) -> dict[str, TextRows]:
    """Each sheet as text, so that the rivals' rows pass through to the digit."""
    sheets = {}
    for suite in SUITES.values():
        path = reference / suite.sheet
        sheets[suite.sheet] = rows = read_rows(path) if path.is_file() else []
        if not rows or "method" not in rows[0]:
            raise InputError(
                f"the other methods' scores are missing from {path}; install ecgsift again"
            )
    return sheets


def free_name(name: str, rivals: dict[str, TextRows]) -> str:
    """`name`, with a suffix if a method has it or pandas would read it as missing."""
    taken = {row["method"] for rows in rivals.values() for row in rows}
    return f"{name} (yours)" if name in {*taken, *METHODS, *READ_AS_MISSING} else name


def write_among(path: Path, rivals: TextRows, summary: pd.DataFrame, name: str) -> None:
    text = summary[summary["method"] == name].to_csv(index=False, float_format="%.5g")
    columns = list(dict.fromkeys([*rivals[0], *summary.columns]))
    write_rows(path, columns, [*rivals, *csv.DictReader(io.StringIO(text))])


Rows = TextRows  # the released name
