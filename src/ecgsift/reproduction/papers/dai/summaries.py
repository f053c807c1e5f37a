"""Summaries that the tables, figures and claims share."""

import numpy as np
import pandas as pd

from ecgsift.methods.adaptive import RUNAWAY
from ecgsift.methods.cancellation import ALL_ROWS
from ecgsift.reproduction.papers.dai.scores import SPANS
from ecgsift.reproduction.study.results import Study

DIVERGED_DB = -20 * np.log10(RUNAWAY)  # the gain that stands for a filter that ran away


def span_name(column: str) -> str:
    first, last = SPANS[column]
    if (first, last) == ALL_ROWS:
        return "the whole signal"
    if last == ALL_ROWS[1]:
        return "all after IMF 8" if first == last else f"IMF {first} onwards"
    return f"IMF {first}" if first == last else f"IMFs {first}-{last}"


def searched_spans(study: Study) -> list[str]:
    """Section III-A compares sums of IMFs, and the whole signal. It adds the residue back unfiltered."""
    return [
        name
        for name, span in SPANS.items()
        if study.settings["search_residue"] or span[1] < ALL_ROWS[1] or span == ALL_ROWS
    ]


def printed_span(study: Study, noise: str) -> str:
    return "gain_{}_{}".format(*study.settings["printed_ranges"][noise])


def shortfall_db(gains: pd.DataFrame, printed: str) -> float:
    """How far one column's mean gain lies below the best column's, or below no filter at all.

    Divergence, which is NaN, can only count against that column: it scores DIVERGED_DB there, and
    a rival scores the best gain of its row.
    """
    ceiling = gains.max(axis=1).fillna(0).clip(lower=0)
    own = gains[printed].fillna(DIVERGED_DB).mean()
    rivals = (gains[name].fillna(ceiling).mean() for name in gains if name != printed)
    return float(max(own, 0, *rivals) - own)


def span_search(study: Study, noise: str) -> tuple[pd.DataFrame, str, str]:
    """The cases on which no range diverged, and the columns of the paper's range and the best."""
    rows = study.rows("one_noise", noise=noise)
    spans, printed = searched_spans(study), printed_span(study, noise)
    rows = rows.reindex(columns=rows.columns.union(SPANS)).dropna(subset=spans)
    return rows, printed, printed if rows.empty else str(rows[spans].mean().idxmax())


def divergences(rows: pd.DataFrame) -> str:
    count = rows["gain_db"].isna().sum()
    return (
        f"{count} of {len(rows)} runs diverged and are left out." if count else "No run diverged."
    )


def stable_cases(rows: pd.DataFrame) -> pd.DataFrame:
    """Only the cases on which no contender diverged, so that all are compared on the same ones."""
    return rows[rows["gain_db"].notna().groupby(rows["case"]).transform("all")]


def lost_cases(study: Study, rows: pd.DataFrame) -> str:
    lost = rows[rows["gain_db"].isna()]
    if lost.empty:
        return "No run diverged."
    counts = ", ".join(
        f"{study.title(str(name))} {count}"
        for name, count in lost["contender"].value_counts().items()
    )
    dropped, cases = lost["case"].nunique(), rows["case"].nunique()
    return f"{dropped} of {cases} cases are left out because a filter diverged ({counts})."


def paired_gains(rows: pd.DataFrame, tag: str) -> pd.DataFrame:
    return stable_cases(rows).pivot_table("gain_db", tag, "contender")
