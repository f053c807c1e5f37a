"""Each printed value beside its reproduced values, with the cause of any difference."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import yaml

from ecgsift.errors import InputError
from ecgsift.render.cells import caveats_of
from ecgsift.reproduction.audit.causes import cause_of, central_range
from ecgsift.reproduction.audit.verdicts import verdict
from ecgsift.reproduction.forensics.ranking import Place, matches
from ecgsift.reproduction.study.labels import Departures, set_up_label, set_up_name
from ecgsift.utils.csv_rows import read_rows
from ecgsift.utils.files import read_json

COLUMNS = (
    "paper", "artefact", "row", "column", "published", "reproduced", "low", "high", "verdict",
    "input", "note", "as_written", "as_written_verdict", "role", "cause", "set_up", "repeats",
)  # fmt: skip
CLAIM_COLUMNS = ("paper", "claim", "evidence", "outcome", "kind")
UNEXPLAINED = "No note covers this difference."

Row = dict[str, Any]


@dataclass(frozen=True)
class Evidence:
    """What the causes rest on. Without it, values get verdicts and no causes."""

    as_written: Mapping[Place, Row]  # cells
    departures: Departures
    choosers: list[Mapping[str, str]]  # the patterns of the values that chose a set-up
    chance: Mapping[Place, Row]  # from pipeline.draws
    faults: Mapping[Place, str] = field(default_factory=dict)  # the failed checks' evidence


def place_of(row: Mapping[str, str]) -> Place:
    return row["artefact"], row["row"], row["column"]


def read_cells(values: Path) -> dict[Place, Row]:
    return {
        (name, c["row"], c["column"]): c for name, table in read_json(values).items() for c in table
    }


def _number(value: float) -> str:
    return "" if math.isnan(value) else f"{value:.6g}"


def _ruled_out(notes: list[dict[str, str]], place: Place) -> str:
    """The first note whose patterns all match."""
    note = next((note for note in notes if matches([note], place)), None)
    if note is None:
        return UNEXPLAINED
    return note.get("ruled_out") or f"Tested: {note['tested']} Unknown: {note['unknown']}"


def _chance_remark(chance: Row, inside: bool) -> str:
    if not (bounds := central_range(chance.get("draws", ()))):
        return ""
    return (
        f"It lies {'inside' if inside else 'outside'} {bounds[0]:.4g} to {bounds[1]:.4g}, the central "
        f"95% of {len(chance['draws'])} draws of {chance['what']}."
    )


def _with_cause(row: Row, cell: Row, evidence: Evidence, notes: list[dict[str, str]]) -> Row:
    place, experiments = place_of(row), cell["trace"]["experiments"]
    first = (row.get("repeats") or place[0], *place[1:])
    written = evidence.as_written.get(place, {"value": math.nan})["value"]
    name, chance = set_up_name(evidence.departures, experiments), evidence.chance.get(place, {})
    chose = matches(evidence.choosers, place) or matches(evidence.choosers, first)
    row |= {
        "as_written": _number(written),
        "set_up": name,
        "role": "chose" if chose else "" if name == "as written" else "held_out",
    }
    if not row["verdict"]:
        return row
    row["as_written_verdict"] = verdict(row["published"], written, row["quantity"])
    row["cause"] = cause = cause_of(
        float(row["published"]), row["verdict"], row["as_written_verdict"],
        place in evidence.faults, chance.get("draws", ()),
    )  # fmt: skip
    # The reason is the part of the note that a table's values share.
    row["reason"] = {
        "set_up": f"{set_up_label(evidence.departures, experiments)}.",
        "print": evidence.faults.get(place),
        "unexplained": _ruled_out(notes, place),
    }.get(cause, "")
    drawn = _chance_remark(chance, cause == "spread") if cause in ("spread", "unexplained") else ""
    row["note"] = " ".join(filter(None, [row["note"], drawn, row["reason"]]))
    return row


def compare(
    paper: str,
    values: Path,
    published: Path,
    notes: Path,
    caveats: Mapping[str, str],
    *,
    simulated: bool,
    evidence: Evidence | None = None,
) -> list[Row]:
    """One row for each printed value. Simulated data gets no verdict."""
    cells = read_cells(values)
    explanations = yaml.safe_load(notes.read_text(encoding="utf-8")) or []
    rows = []
    for printed in read_rows(published):
        row = dict.fromkeys(COLUMNS, "") | {"paper": paper, **printed}
        cell = cells.get(place_of(printed))
        if cell is None:
            rows.append(row | {"note": "Not computed with this run's settings."})
            continue
        given = sorted(caveats_of(cell["trace"], caveats) - {""})
        remarks = [f"Side information: {caveat}." for caveat in given]
        if simulated:
            remarks.append("Simulated data: no verdict.")
        else:
            row["verdict"] = verdict(printed["published"], cell["value"], printed["quantity"])
        if row["verdict"] == "differs" and evidence is None:
            remarks.append("Causes need a run of both set-ups.")
        row |= {
            "reproduced": _number(cell["value"]),
            "low": _number(cell["low"]),
            "high": _number(cell["high"]),
            "input": "substitute" if simulated else cell["input"],
            "note": " ".join(remarks),
        }
        if evidence is None:
            row |= {
                "as_written": row["reproduced"],
                "as_written_verdict": row["verdict"],
                "set_up": "as written",
            }
        rows.append(row if evidence is None else _with_cause(row, cell, evidence, explanations))
    if rows and not any(row["input"] for row in rows):
        raise InputError(f"no value of {paper} has a row and column that {published.name} names")
    return rows
