"""The paper has no tables. These two show the search for IMF ranges, and the role of the step."""

from collections.abc import Iterator

from ecgsift.papers.dai.plan import SCHEMES
from ecgsift.papers.dai.signals import FOUR
from ecgsift.papers.dai.summaries import span_name, span_search
from ecgsift.study.cells import Cell, cell
from ecgsift.study.results import Study


def _ranges(study: Study) -> Iterator[Cell]:
    for noise in FOUR:
        rows, printed, best = span_search(study, noise)
        row = f"{noise.upper()}: the paper's is {span_name(printed)}, the best {span_name(best)}"
        columns = {
            "The paper's range": printed,
            "The best range [sees the clean signal]": best,
            "No EMD": "gain_1_9",
        }
        for column, metric in columns.items():
            yield cell(row, column, rows, metric, "inferred")


def _steps(study: Study) -> Iterator[Cell]:
    for step, rows in study.rows("steps").groupby("step"):
        row = f"Step {step:g}"
        for name in SCHEMES:
            yield cell(
                row, study.title(name), rows[rows["contender"] == name], "gain_db", "inferred"
            )
        lost = rows["gain_db"].isna()
        yield cell(
            row,
            "Runs that diverged",
            rows,
            "diverged",
            "inferred",
            spec=".0f",
            value=lost.sum(),
            spread=lost * 0 + lost.sum(),
        )


def tables(study: Study) -> dict[str, list[Cell]]:
    return {"extra_imf_ranges": list(_ranges(study)), "extra_steps": list(_steps(study))}
