"""Means with their spread, drawn from a tidy table."""

from typing import Any

import numpy as np
import pandas as pd

from ecgsift.render.style import BLACK, MARKERS, PALETTE
from ecgsift.render.traces import printed_number


def summarise(rows: pd.DataFrame, x: str, series: str, y: str) -> pd.DataFrame:
    """Mean, deviation, range and count of y, leaving out missing values."""
    return (
        rows.groupby([series, x], sort=False)[y]
        .agg(["mean", "std", "min", "max", "count"])
        .reset_index()
    )


def _range_bars(part: pd.DataFrame) -> Any:
    return np.abs([part["mean"] - part["min"], part["max"] - part["mean"]])


def grouped_bars(axes: Any, rows: pd.DataFrame, x: str, series: str, y: str) -> pd.DataFrame:
    """A bar for each mean, with whiskers over the range. Returns the numbers drawn."""
    summary = summarise(rows, x, series, y)
    groups = list(summary[x].unique())
    width = 0.8 / summary[series].nunique()
    for index, (name, part) in enumerate(summary.groupby(series, sort=False)):
        places = np.array([groups.index(group) for group in part[x]]) - 0.4 + (index + 0.5) * width
        whiskers = {"ecolor": BLACK, "elinewidth": 0.7}
        axes.bar(
            places,
            part["mean"],
            width,
            yerr=_range_bars(part),
            error_kw=whiskers,
            color=PALETTE[index],
            label=name,
        )
    axes.set_xticks(range(len(groups)), groups)
    axes.grid(axis="y")
    return summary


def summary_lines(axes: Any, summary: pd.DataFrame, x: str, series: str) -> None:
    """A line through each series' `mean`, with its `std` either way."""
    for index, (name, part) in enumerate(summary.groupby(series, sort=False)):
        axes.errorbar(
            part[x],
            part["mean"],
            part["std"],
            color=PALETTE[index],
            marker=MARKERS[index],
            elinewidth=0.6,
            capsize=3.5,  # the bars of one x overlap, and their caps tell them apart
            label=name,
        )
    axes.set_xticks(summary[x].unique())
    axes.grid(axis="y")


def spread_lines(axes: Any, rows: pd.DataFrame, x: str, series: str, y: str) -> pd.DataFrame:
    """A line through the means, with one standard deviation either way. Returns its numbers."""
    summary = summarise(rows, x, series, y)
    summary_lines(axes, summary, x, series)
    return summary


def printed_value(printed: pd.DataFrame | None, artefact: str, row: str, column: str) -> float:
    """A number that the paper prints, or NaN if there is none to draw."""
    value = printed_number(printed, artefact, row, column)
    return np.nan if value is None else value


def printed_remark(value: float, spec: str = "g") -> str:
    """What follows one of our numbers in a title."""
    return "" if np.isnan(value) else f" (printed {value:{spec}})"
