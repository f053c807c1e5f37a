"""The paper has no tables. These show the search for IMF ranges, and the role of the step."""

from collections.abc import Callable, Iterable, Iterator

import pandas as pd

from ecgsift.render.cells import Cell, cell
from ecgsift.reproduction.papers.dai.plan import SCHEMES
from ecgsift.reproduction.papers.dai.signals import FOUR
from ecgsift.reproduction.papers.dai.summaries import (
    printed_span,
    searched_spans,
    shortfall_db,
    span_name,
    span_search,
)
from ecgsift.reproduction.study.results import Study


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


def _shortfalls(study: Study) -> Iterator[Cell]:
    """Zero where the paper's range is the best. Alternate records make up the two halves."""
    for noise in FOUR:
        rows, printed = study.rows("one_noise", noise=noise), printed_span(study, noise)
        spans = list(dict.fromkeys([*searched_spans(study), printed]))
        row = f"{noise.upper()}: {span_name(printed)}"
        for start, column in enumerate(("First half", "Second half")):
            half = rows.iloc[start::2]
            if not half.empty:
                gap = shortfall_db(half.reindex(columns=spans), printed)
                yield cell(row, column, half, printed, "inferred", spread=pd.Series([gap]))


def _steps(study: Study) -> Iterator[Cell]:
    runs = study.rows("steps")
    for step, rows in runs.reindex(columns=runs.columns.union(["step", "gain_db"])).groupby("step"):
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


TABLES: dict[str, Callable[[Study], Iterable[Cell]]] = {
    "extra_imf_ranges": _ranges,
    "extra_range_shortfall": _shortfalls,
    "extra_steps": _steps,
}


def tables(study: Study) -> dict[str, list[Cell]]:
    return {name: list(build(study)) for name, build in TABLES.items()}
