"""Each printed value beside its reproduced value."""

import math
import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import yaml

from ecgsift.audit.verdicts import verdict
from ecgsift.errors import InputError
from ecgsift.files import read_json
from ecgsift.sheets import read_rows

COLUMNS = (
    "paper",
    "artefact",
    "row",
    "column",
    "published",
    "reproduced",
    "low",
    "high",
    "verdict",
    "input",
    "note",
)
CLAIM_COLUMNS = ("paper", "claim", "evidence", "outcome")
UNEXPLAINED = "No note covers this difference."


def _number(value: float) -> str:
    return "" if math.isnan(value) else f"{value:.6g}"


def _explanation(notes: list[dict[str, str]], printed: Mapping[str, str]) -> str:
    """The first note whose patterns all match."""
    for note in notes:
        if all(re.search(note.get(key, ""), printed[key]) for key in ("artefact", "row", "column")):
            return f"Tested: {note['tested']} Unknown: {note['unknown']}"
    return UNEXPLAINED


def compare(
    paper: str,
    values: Path,
    published: Path,
    notes: Path,
    caveats: Mapping[str, str],
    *,
    simulated: bool,
) -> list[dict[str, Any]]:
    """One row for each printed value. Simulated data gets no verdict."""
    cells = {
        (name, c["row"], c["column"]): c for name, table in read_json(values).items() for c in table
    }
    explanations = yaml.safe_load(notes.read_text(encoding="utf-8")) or []
    rows = []
    for printed in read_rows(published):
        cell = cells.get((printed["artefact"], printed["row"], printed["column"]))
        if cell is None:
            absent = dict.fromkeys(("reproduced", "low", "high", "verdict", "input"), "")
            rows.append(
                {
                    "paper": paper,
                    **printed,
                    **absent,
                    "note": "Not computed with this run's settings.",
                }
            )
            continue
        outcome = (
            "" if simulated else verdict(printed["published"], cell["value"], printed["quantity"])
        )
        given = sorted({caveats[name] for name in cell["trace"]["contenders"]} - {""})
        remarks = [f"Side information: {caveat}." for caveat in given]
        if simulated:
            remarks.append("Simulated data: no verdict.")
        elif outcome == "differs":
            remarks.append(_explanation(explanations, printed))
        rows.append({
            "paper": paper,
            **printed,
            "reproduced": _number(cell["value"]),
            "low": _number(cell["low"]),
            "high": _number(cell["high"]),
            "verdict": outcome,
            "input": "substitute" if simulated else cell["input"],
            "note": " ".join(remarks),
        })  # fmt: skip
    if rows and not any(row["input"] for row in rows):
        raise InputError(f"no value of {paper} has a row and column that {published.name} names")
    return rows
