"""What the report shows about one paper, collected from that paper's result files."""

import shlex
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from ecgsift.render.cells import caveats_of
from ecgsift.report.curves import has_curve
from ecgsift.reproduction.audit.agreement import counted_once, totals
from ecgsift.reproduction.audit.readings import DEFAULT
from ecgsift.reproduction.audit.standing import over_multiverse, over_readings
from ecgsift.reproduction.config.set_ups import SetUp
from ecgsift.reproduction.explain.facts import account_of, facts_of
from ecgsift.reproduction.explain.value import PaperValues
from ecgsift.reproduction.study.labels import set_up_label
from ecgsift.reproduction.study.plan import Plan
from ecgsift.utils.csv_rows import read_rows

Rows = list[dict[str, Any]]


@dataclass(frozen=True)
class PaperPage:
    plan: Plan
    audit: dict[str, Any]  # audit.json: the compared values and the settings that gave them
    artefacts: Rows
    claims: Rows  # the authors' and our controls
    headline: dict[str, Any]
    agreement: Rows = field(default_factory=list)
    searches: dict[str, Rows] = field(default_factory=dict)  # each search's candidates, best first
    checks: Rows = field(default_factory=list)

    @property
    def counts(self) -> Counter[str]:
        return Counter(row["verdict"] for row in counted_once(self.audit["comparison"]))

    @property
    def totals(self) -> dict[str, int]:
        return totals(self.audit["comparison"])

    @property
    def set_up(self) -> SetUp:
        settings = self.audit["settings"]
        return SetUp(settings, self.audit["engine"], settings["recovered"])

    def of_kind(self, kind: str) -> Rows:
        return [claim for claim in self.claims if claim["kind"] == kind]

    def label(self, experiments: Iterable[str]) -> str:
        departures = {name: self.set_up.departures(name) for name in self.plan.experiments}
        return set_up_label(departures, experiments)

    def reasons(self, artefact: str) -> list[tuple[str, str, int]]:
        """Each cause in an artefact, the note that its values share, and how many they are."""
        rows = (row for row in self.audit["comparison"] if row["artefact"] == artefact)
        found = Counter((row["cause"], row.get("reason", "")) for row in rows if row["cause"])
        return [(*key, count) for key, count in found.items()]


def _optional(path: Path) -> Rows:
    return read_rows(path) if path.is_file() else []


def _grouped(rows: Rows, column: str) -> dict[str, Rows]:
    groups: dict[str, Rows] = {}
    for row in rows:
        groups.setdefault(row[column], []).append(row)
    return groups


def _grid(paper: PaperValues, name: str, run: str | None) -> dict[str, Any]:
    cells = paper.tables[name]
    rows: dict[str, dict[str, Any]] = {}
    needs = {contender: entry.caveat for contender, entry in paper.plan.contenders.items()}
    for index, cell in enumerate(cells):
        value = paper.value(name, cell)
        rows.setdefault(cell["row"], {})[cell["column"]] = cell | {
            "id": f"{name}-{index}",
            "printed": value.compared or None,
            "caveat": "; ".join(sorted(caveats_of(cell["trace"], needs) - {""})),
            "facts": facts_of(account_of(value, run)),
        }
    return {
        "columns": list(dict.fromkeys(cell["column"] for cell in cells)),
        "rows": rows,
        "experiments": list(dict.fromkeys(e for c in cells for e in c["trace"]["experiments"])),
    }


def _claims(folder: Path) -> Rows:
    reruns = _grouped(read_rows(folder / "robustness.csv"), "claim")
    multiverse = _grouped(_optional(folder / "multiverse.csv"), "claim")
    claims = []
    for number, claim in enumerate(read_rows(folder / "claims.csv"), 1):
        named, points = reruns[claim["claim"]], multiverse.get(claim["claim"], [])
        claims.append({
            **claim,
            "number": number,
            "readings": {"as written" if r["reading"] == DEFAULT else r["reading"]: r for r in named},
            "multiverse": points,
            "standing": over_multiverse(points) if points else over_readings(named),
            "curve": f"{folder.name}_claim_{number}.png" if has_curve(points) else None,
        })  # fmt: skip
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
    folder, paper = run / key, PaperValues(run, key)
    # The snapshot answers for a run of the default config, from any folder.
    own_run = f"results/{run.name}" if options else None
    artefacts = []
    for entry in (entry for entry in catalogue if entry["paper"] == key):
        name = entry["artefact"]
        suffixes = ("png", "pdf", "csv") if name.startswith("figure") else ("csv", "md", "tex")
        target = f"results/{run.name}/{key}/{name}.{suffixes[0]}"
        artefacts.append({
            **entry,
            "files": [suffix for suffix in suffixes if (folder / f"{name}.{suffix}").is_file()],
            "grid": _grid(paper, name, own_run) if name in paper.tables else None,
            "command": shlex.join(["snakemake", "--cores", "all", target, *options]),
        })  # fmt: skip
    return PaperPage(
        paper.plan, paper.audit, artefacts, _claims(folder), _headline(folder),
        read_rows(folder / "agreement.csv"), _grouped(_optional(folder / "searches.csv"), "search"),
        _optional(folder / "checks.csv"),
    )  # fmt: skip
