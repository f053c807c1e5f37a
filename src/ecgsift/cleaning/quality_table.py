"""The quality of a cleaned recording as a tidy CSV file."""

import csv
from collections.abc import Sequence
from pathlib import Path

from ecgsift.methods.quality import Quality
from ecgsift.utils.text import as_cell, printable

DECIMALS = {"snr_db": 1, "input_snr_db": 1, "borrowed": 3}


def rounded(value: float, decimals: int) -> str:
    """Empty for NaN."""
    return f"{value:z.{decimals}f}" if value == value else ""


def write_quality(
    path: Path, quality: Quality | None, names: Sequence[str], leads: Sequence[int]
) -> None:
    """A row for each second, from 0, and each of `leads`. Only the heading if none was cleaned."""
    # Leads of one name are told apart by their position.
    labels = [
        as_cell(printable(name if names.count(name) == 1 else f"{name} #{position}"))
        for position, name in enumerate(names, 1)
    ]
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file, lineterminator="\n")
        writer.writerow(["second", "lead", *DECIMALS])
        tracks = [getattr(quality, column) for column in DECIMALS] if quality else []
        for second, rows in enumerate(zip(*tracks, strict=True)):
            for lead in leads:
                values = map(rounded, (row[lead] for row in rows), DECIMALS.values())
                writer.writerow([second, labels[lead], *values])
