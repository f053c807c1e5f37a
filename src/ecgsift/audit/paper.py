"""The audit of one paper."""

from pathlib import Path

from ecgsift.audit.comparison import compare
from ecgsift.audit.gather import SHEETS
from ecgsift.audit.readings import DEFAULT, headline_rows, robustness_rows
from ecgsift.files import read_json, write_json
from ecgsift.pipeline.context import Context
from ecgsift.sheets import write_rows
from ecgsift.study.plan import Settings


def audit_paper(
    at: Context,
    settings: Settings,
    engine: Settings,
    *,
    published: Path,
    notes: Path,
    findings: list[Path],
) -> None:
    """`findings` has a file for each reading, named after it."""
    caveats = {name: entry.caveat for name, entry in at.plan.contenders.items()}
    comparison = compare(
        at.key, at.folder / "values.json", published, notes, caveats, simulated=at.simulated
    )
    found = {path.stem: read_json(path) for path in findings}
    sheets = {
        "comparison.csv": comparison,
        "claims.csv": found[DEFAULT]["claims"],
        "readings.csv": headline_rows(at.key, found),
        "robustness.csv": robustness_rows(found),
    }
    for name, rows in sheets.items():
        write_rows(at.folder / name, SHEETS[name], rows)
    # The report shows the settings that made these values, even if the config has moved on.
    audit = {"comparison": comparison, "settings": settings, "engine": engine, "seed": at.seed}
    write_json(at.folder / "audit.json", audit)
