"""Signals drawn one above the other or one over the other, and what their titles need."""

from collections.abc import Collection, Mapping, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from ecgsift.render.style import BLACK, BLUE, GREY, RED, legend_below, panels
from ecgsift.utils.arrays import Floats

if TYPE_CHECKING:
    import pandas as pd


def _abscissa(length: int, fs: float | None) -> tuple[Floats, str]:
    return np.arange(length) / (fs or 1), "Time (s)" if fs else "Sample"


def stacked(
    traces: Mapping[str, Floats],
    fs: float | None,
    unit: str,
    *,
    behind: Floats | None = None,
    same_scale: bool = False,
    name: str = "As named above the panel",
) -> Figure:
    """A titled panel for each trace.

    `behind` is the clean signal, drawn in grey in each. The legend then calls the traces `name`.
    """
    figure, axes = panels(
        len(traces), height=0.8 + 1.1 * len(traces), sharex=True, sharey=same_scale, squeeze=False
    )
    entry = None if behind is None else name
    for panel, (title, trace) in zip(axes[:, 0], traces.items(), strict=True):
        position, label = _abscissa(trace.size, fs)
        if behind is not None:
            panel.plot(position, behind, color=GREY, linewidth=1.3, alpha=0.6, label="Clean ECG")
        panel.plot(position, trace, color=BLUE, linewidth=0.7, label=entry)
        panel.set(title=title, ylabel=unit, xmargin=0)
    axes[-1, 0].set_xlabel(label)
    figure.align_ylabels()
    if behind is not None:
        legend_below(figure)
    return figure


def overlaid(
    truth: tuple[str, Floats], traces: Mapping[str, Floats], fs: float | None, unit: str
) -> Figure:
    figure, axes = panels()
    position, label = _abscissa(truth[1].size, fs)
    axes.plot(position, truth[1], color=BLACK, linewidth=1.4, label=truth[0])
    for name, trace in traces.items():
        axes.plot(position, trace, linewidth=0.9, label=name)
    axes.set(xlabel=label, ylabel=f"Amplitude ({unit})", xmargin=0)
    legend_below(figure, 4)
    return figure


def mode_names(count: int, last: str = "Residue") -> list[str]:
    return [*(f"IMF {order}" for order in range(1, count)), last]


def draw_modes(
    axes: Sequence[Any],
    modes: Floats,
    fs: float | None,
    last: str = "Residue",
    *,
    removed: Collection[int] | None = None,
) -> None:
    """Fill a column of panels with the rows of a decomposition; spare panels are hidden.

    With `removed`, those rows are drawn in red, and every row is labelled for a legend.
    """
    position, label = _abscissa(modes.shape[1], fs)
    names = mode_names(len(modes), last)
    for row, (panel, name, mode) in enumerate(zip(axes, names, modes, strict=False)):
        if removed is not None and row in removed:
            panel.plot(position, mode, color=RED, linewidth=1.2, label="Removed")
        else:
            entry = None if removed is None else "Kept"
            panel.plot(position, mode, color=BLUE, linewidth=0.6, label=entry)
        panel.set_ylabel(name, rotation=0, ha="right", va="center")
        panel.set_xmargin(0)
        panel.yaxis.set_major_locator(MaxNLocator(2))
        panel.tick_params(labelbottom=False, labelsize=7)
    axes[0].figure.align_ylabels(list(axes))
    axes[len(modes) - 1].tick_params(labelbottom=True)
    axes[len(modes) - 1].set_xlabel(label)
    for panel in axes[len(modes) :]:
        panel.set_visible(False)


def median_run(rows: "pd.DataFrame", score: str) -> float:
    """The run to show as typical: the lower of two middle ones, with failed runs ranked lowest."""
    ranked = rows.sort_values(score, kind="stable", na_position="first")
    return float(ranked["run"].iloc[(len(ranked) - 1) // 2])


def printed_number(
    printed: "pd.DataFrame | None", artefact: str, row: str, column: str
) -> float | None:
    """What the paper prints at this place, if anything."""
    if printed is None:
        return None
    here = (printed[["artefact", "row", "column"]] == [artefact, row, column]).all(axis=1)
    return float(printed["published"][here].iloc[0]) if here.any() else None
