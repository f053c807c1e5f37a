"""The start of a user's recording, before and after denoising."""

from collections.abc import Sequence

import numpy as np
from matplotlib.figure import Figure

from ecgsift.render.style import BLUE, GREY, panels
from ecgsift.utils.arrays import Floats

SECONDS, LEADS = 10, 12


def before_and_after(
    before: Floats, after: Floats, fs: float, start_s: float, labels: Sequence[str], method: str
) -> Figure:
    """A row for each lead. Both sides share a scale, each around its own middle."""
    figure, axes = panels(
        len(labels), 2, height=0.9 + 1.4 * len(labels), sharex=True, squeeze=False
    )
    figure.set_figwidth(11)
    time = start_s + np.arange(before.shape[1]) / fs
    for row, label, *traces in zip(axes, labels, before, after, strict=True):
        for panel, trace, colour in zip(row, traces, (GREY, BLUE), strict=True):
            panel.plot(time, trace, color=colour, linewidth=0.7)
            panel.set_xmargin(0)
        half = max(np.ptp(panel.get_ylim()) for panel in row) / 2
        for panel in row:
            panel.set_ylim(np.mean(panel.get_ylim()) + np.array([-half, half]))
        row[0].set_ylabel(label, parse_math=False)
    for panel, bottom, title in zip(axes[0], axes[-1], ("Before", f"After {method}"), strict=True):
        panel.set_title(title)
        bottom.set_xlabel("Time (s)")
    return figure
