"""Published against reproduced values, a panel for each artefact and kind of quantity."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

from matplotlib.figure import Figure
from matplotlib.ticker import NullFormatter

from ecgsift.render.style import BLUE, GREY, ORANGE, RED, legend_below, panels

LOOKS = {"match": (BLUE, "o"), "close": (ORANGE, "s"), "differs": (RED, "x")}
QUANTITIES = {
    "db": "dB",
    "index": "index",
    "correlation": "correlation",
    "count": "count or index",
    "other": "printed units",
}


def _draw(axes: Any, rows: Sequence[Mapping[str, str]]) -> None:
    points = [(float(row["published"]), float(row["reproduced"]), row["verdict"]) for row in rows]
    numbers = [number for point in points for number in point[:2]]
    low, high = min(numbers), max(numbers)
    if rows[0]["quantity"] == "other" and low > 0 and high > 30 * low:
        axes.set(xscale="log", yscale="log")
        axes.xaxis.set_minor_formatter(NullFormatter())
        limits = (low / 1.5, high * 1.5)
    else:
        margin = 0.08 * (high - low) or 1
        limits = (low - margin, high + margin)
    axes.plot(limits, limits, color=GREY, linewidth=0.7, label="equal")
    for name, (colour, marker) in LOOKS.items():
        chosen = [point for point in points if point[2] == name]
        axes.scatter(
            [p[0] for p in chosen],
            [p[1] for p in chosen],
            s=14,
            c=colour,
            marker=marker,
            alpha=0.8,
            linewidths=0.9,
            label=name,
        )
    axes.set(xlim=limits, ylim=limits, xlabel="Published", ylabel="Reproduced")
    axes.set_box_aspect(1)


def scatter(rows: Sequence[Mapping[str, str]]) -> Figure:
    groups: dict[tuple[str, str], list[Mapping[str, str]]] = {}
    for row in rows:
        if row["reproduced"] and math.isfinite(float(row["reproduced"])):
            groups.setdefault((row["artefact"], row["quantity"]), []).append(row)
    columns = 2 if len(groups) == 4 else min(3, len(groups))
    lines = math.ceil(len(groups) / columns)
    figure, axes = panels(lines, columns, height=0.4 + 2.45 * lines, squeeze=False)
    for panel, ((artefact, quantity), group) in zip(axes.flat, groups.items(), strict=False):
        _draw(panel, group)
        panel.set_title(f"{artefact.replace('_', ' ').capitalize()} ({QUANTITIES[quantity]})")
    for panel in axes.flat[len(groups) :]:
        panel.set_visible(False)
    legend_below(figure, 4)
    return figure
