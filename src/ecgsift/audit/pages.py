"""What the report shows about one paper, collected from that paper's result files."""

import shlex
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ecgsift.audit.readings import DEFAULT
from ecgsift.files import read_json
from ecgsift.papers import find_plan
from ecgsift.sheets import read_rows
from ecgsift.study.plan import Plan


@dataclass(frozen=True)
class PaperPage:
    plan: Plan
    audit: dict[str, Any]  # audit.json: the compared values and the settings that gave them
    artefacts: list[dict[str, Any]]
    claims: list[dict[str, Any]]
    headline: dict[str, Any]

    @property
    def counts(self) -> Counter[str]:
        return Counter(row["verdict"] for row in self.audit["comparison"])


def _grid(
    plan: Plan, name: str, cells: list[dict[str, Any]], compared: list[dict[str, str]]
) -> dict[str, Any]:
    printed = {(row["row"], row["column"]): row for row in compared if row["artefact"] == name}
    rows: dict[str, dict[str, Any]] = {}
    for index, cell in enumerate(cells):
        caveats = {plan.contenders[contender].caveat for contender in cell["trace"]["contenders"]}
        rows.setdefault(cell["row"], {})[cell["column"]] = cell | {
            "id": f"{name}-{index}",
            "printed": printed.get((cell["row"], cell["column"])),
            "caveat": "; ".join(sorted(caveats - {""})),
        }
    return {"columns": list(dict.fromkeys(cell["column"] for cell in cells)), "rows": rows}


def _claims(folder: Path) -> list[dict[str, Any]]:
    reruns = [row for row in read_rows(folder / "robustness.csv") if row["reading"] != DEFAULT]
    claims = []
    for claim in read_rows(folder / "claims.csv"):
        others = {row["reading"]: row for row in reruns if row["claim"] == claim["claim"]}
        steady = all(row["outcome"] == claim["outcome"] for row in others.values())
        claims.append({**claim, "readings": others, "steady": steady})
    return claims


def _headline(folder: Path) -> dict[str, Any]:
    """Tables by experiment and group of cases, each with a row per reading."""
    groups: dict[str, dict[str, dict[str, float]]] = {}
    for row in read_rows(folder / "readings.csv"):
        table = groups.setdefault(
            ": ".join(filter(None, (row["experiment"].replace("_", " "), row["cases"]))), {}
        )
        table.setdefault(row["reading"], {})[row["method"]] = float(row["value"])
    return groups


def paper_page(
    run: Path, key: str, catalogue: list[dict[str, str]], options: list[str]
) -> PaperPage:
    """`options` are the command-line words that select this run's config."""
    folder, plan = run / key, find_plan(key)
    audit = read_json(folder / "audit.json")
    values: Mapping[str, list[dict[str, Any]]] = read_json(folder / "values.json")
    artefacts = []
    for entry in (entry for entry in catalogue if entry["paper"] == key):
        name = entry["artefact"]
        suffixes = ("png", "pdf", "csv") if name.startswith("figure") else ("csv", "md", "tex")
        target = f"results/{run.name}/{key}/{name}.{suffixes[0]}"
        artefacts.append({
            **entry,
            "files": [suffix for suffix in suffixes if (folder / f"{name}.{suffix}").is_file()],
            "grid": _grid(plan, name, values[name], audit["comparison"]) if name in values else None,
            "command": shlex.join(["snakemake", "--cores", "all", target, *options]),
        })  # fmt: skip
    return PaperPage(plan, audit, artefacts, _claims(folder), _headline(folder))
