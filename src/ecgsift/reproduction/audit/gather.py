"""The run's audit tables, from those of its papers."""

from pathlib import Path

from ecgsift.reproduction.audit import agreement
from ecgsift.reproduction.audit.comparison import CLAIM_COLUMNS, COLUMNS
from ecgsift.reproduction.audit.readings import READING_COLUMNS, ROBUSTNESS_COLUMNS
from ecgsift.reproduction.forensics.columns import MULTIVERSE_COLUMNS, SEARCH_COLUMNS
from ecgsift.reproduction.papers import PAPERS
from ecgsift.utils.csv_rows import read_rows, write_rows

SHEETS = {
    "comparison.csv": COLUMNS,
    "agreement.csv": agreement.COLUMNS,
    "claims.csv": CLAIM_COLUMNS,
    "readings.csv": READING_COLUMNS,
    "robustness.csv": ROBUSTNESS_COLUMNS,
}
FORENSIC_SHEETS = {"searches.csv": SEARCH_COLUMNS, "multiverse.csv": MULTIVERSE_COLUMNS}


def audited_papers(run: Path) -> list[str]:
    """The papers that this run has finished, whichever command built them."""
    return [key for key in PAPERS if all((run / key / sheet).is_file() for sheet in SHEETS)]


def gather(run: Path) -> None:
    for sheet, columns in SHEETS.items():
        rows = (row for key in audited_papers(run) for row in read_rows(run / key / sheet))
        write_rows(run / sheet, columns, rows)


def gather_forensics(run: Path) -> None:
    for sheet, columns in FORENSIC_SHEETS.items():
        paths = (run / key / sheet for key in PAPERS)
        rows = (row for path in paths if path.is_file() for row in read_rows(path))
        write_rows(run / sheet, columns, rows)
