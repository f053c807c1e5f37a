"""Signals drawn one above the other, or one over the other."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from ecgsift.arrays import Floats
from ecgsift.render.style import BLACK, BLUE, GREY, legend_below, panels


def _abscissa(length: int, fs: float | None) -> tuple[Floats, str]:
    return np.arange(length) / (fs or 1), "Time (s)" if fs else "Sample"


def stacked(
    traces: Mapping[str, Floats],
    fs: float | None,
    unit: str,
    *,
    behind: Floats | None = None,
    same_scale: bool = False,
) -> Figure:
    """A titled panel for each trace. `behind` is the clean signal, drawn in grey in each."""
    figure, axes = panels(
        len(traces), height=0.8 + 1.1 * len(traces), sharex=True, sharey=same_scale, squeeze=False
    )
    for panel, (title, trace) in zip(axes[:, 0], traces.items(), strict=True):
        position, label = _abscissa(trace.size, fs)
        if behind is not None:
            panel.plot(position, behind, color=GREY, linewidth=1.3, alpha=0.6, label="Clean ECG")
        panel.plot(position, trace, color=BLUE, linewidth=0.7)
        panel.set(title=title, ylabel=unit, xmargin=0)
    axes[-1, 0].set_xlabel(label)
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


def draw_modes(axes: Sequence[Any], modes: Floats, fs: float | None, last: str = "Residue") -> None:
    """Fill a column of panels with the rows of a decomposition; spare panels are hidden."""
    position, label = _abscissa(modes.shape[1], fs)
    for panel, name, mode in zip(axes, mode_names(len(modes), last), modes, strict=False):
        panel.plot(position, mode, color=BLUE, linewidth=0.6)
        panel.set_ylabel(name, rotation=0, ha="right", va="center")
        panel.set_xmargin(0)
        panel.yaxis.set_major_locator(MaxNLocator(2))
        panel.tick_params(labelbottom=False, labelsize=7)
    axes[0].figure.align_ylabels(list(axes))
    axes[len(modes) - 1].tick_params(labelbottom=True)
    axes[len(modes) - 1].set_xlabel(label)
    for panel in axes[len(modes) :]:
        panel.set_visible(False)
