"""Signals drawn one above the other or one over the other, and what their titles need."""

from collections.abc import Collection, Mapping, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from ecgsift.render.style import BLACK, BLUE, GREY, RED, current_style, legend_below, panels
from ecgsift.utils.arrays import Floats

if TYPE_CHECKING:
    import pandas as pd

MOST_SAMPLES = 10_000  # of one trace
BY_PANEL = "As named above the panel"


def _points(trace: Floats, fs: float | None) -> tuple[Floats, Floats]:
    """The times and values to draw.

    A longer trace than a page can resolve gives the lowest and highest sample of each of 2,500
    runs or so. That looks the same, and keeps the vector formats and the CSV small.
    """
    kept = np.arange(trace.size)
    if trace.size > MOST_SAMPLES:
        run = 4 * trace.size // MOST_SAMPLES
        runs = np.pad(trace, (0, -trace.size % run), "edge").reshape(-1, run)
        extremes = kept[::run] + np.array([runs.argmin(axis=1), runs.argmax(axis=1)])
        kept = np.union1d(extremes, kept[[0, -1]])
    return kept / (fs or 1), trace[kept]


def _abscissa(fs: float | None) -> str:
    return "Time (s)" if fs else "Sample"


def stacked(
    traces: Mapping[str, Floats],
    fs: float | None,
    unit: str,
    *,
    behind: Floats | None = None,
    same_scale: bool = False,
    name: str = BY_PANEL,
    panel_height: float = 1.1,
) -> Figure:
    """A titled panel for each trace.

    `behind` is the clean signal, drawn in grey in each. The legend then calls the traces `name`.
    """
    height = 0.8 + panel_height * len(traces)
    figure, axes = panels(len(traces), height=height, sharex=True, sharey=same_scale, squeeze=False)
    look = {"color": BLUE, "linewidth": 0.7}
    for panel, (title, trace) in zip(axes[:, 0], traces.items(), strict=True):
        if behind is not None:
            panel.plot(
                *_points(behind, fs), color=GREY, linewidth=1.3, alpha=0.6, label="Clean ECG"
            )
        panel.plot(*_points(trace, fs), **look, label=None if name == BY_PANEL else name)
        panel.set(title=title, ylabel=unit, xmargin=0)
    axes[-1, 0].set_xlabel(_abscissa(fs))
    figure.align_ylabels()
    if behind is not None:
        if name == BY_PANEL:  # for the legend alone: in the CSV each trace has its panel's name
            axes[-1, 0].plot([], [], **look, label=name)
        legend_below(figure)
    return figure


def overlaid(
    truth: tuple[str, Floats], traces: Mapping[str, Floats], fs: float | None, unit: str
) -> Figure:
    figure, axes = panels()
    axes.plot(*_points(truth[1], fs), color=BLACK, linewidth=1.4, label=truth[0])
    for name, trace in traces.items():
        axes.plot(*_points(trace, fs), linewidth=0.9, label=name)
    axes.set(xlabel=_abscissa(fs), ylabel=f"Amplitude ({unit})", xmargin=0)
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
    names = mode_names(len(modes), last)
    for row, (panel, name, mode) in enumerate(zip(axes, names, modes, strict=False)):
        if removed is not None and row in removed:
            panel.plot(*_points(mode, fs), color=RED, linewidth=1.2, label="Removed")
        else:
            entry = None if removed is None else "Kept"
            panel.plot(*_points(mode, fs), color=BLUE, linewidth=0.6, label=entry)
        panel.set_ylabel(name, rotation=0, ha="right", va="center")
        panel.set_xmargin(0)
        panel.yaxis.set_major_locator(MaxNLocator(2))
        panel.tick_params(labelbottom=False, labelsize=current_style().points(7))
    axes[0].figure.align_ylabels(list(axes))
    axes[len(modes) - 1].tick_params(labelbottom=True)
    axes[len(modes) - 1].set_xlabel(_abscissa(fs))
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
