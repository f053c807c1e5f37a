"""The leaderboard's plot: each method's SNR gain against the share of real changes that it keeps."""

import math
from collections.abc import Mapping, Sequence
from itertools import product
from typing import Any

from matplotlib.figure import Figure
from matplotlib.transforms import Bbox

from ecgsift.render.style import BLACK, BLUE, GREEN, GREY, ORANGE, PINK, RED, legend_below, panels

LOOKS = ((BLUE, "o"), (ORANGE, "s"), (GREEN, "^"), (PINK, "D"))
PANELS = {
    "mean": "Mean share kept, over all features (%)",
    "weakest": "Share kept of the added change that suffers most (%)",
}
LONGEST_NAME = 28
Entry = Mapping[str, Any]


def _label(axes: Any, points: Sequence[tuple[float, float, Entry]]) -> None:
    """Put each name at the nearest spot that is inside the axes and covers nothing."""
    spots = [axes.transData.transform(point[:2]) for point in points]
    dot = 3.5 * axes.figure.dpi / 72
    taken = [Bbox.from_bounds(x - dot, y - dot, 2 * dot, 2 * dot) for x, y in spots]
    offsets = sorted(
        product((5, -5, 16, -16, 32, -32, 55, -55), range(-48, 49, 4)),
        key=lambda offset: math.hypot(offset[0], 1.3 * offset[1]),
    )
    for (x, y, entry), spot in zip(points, spots, strict=True):
        name = entry["name"]
        name = name if len(name) <= LONGEST_NAME else name[: LONGEST_NAME - 1] + "…"
        style = {"size": 7, "color": RED if entry["entrant"] else BLACK, "parse_math": False}
        probe = axes.text(x, y, name, **style)
        width, height = probe.get_window_extent().size
        probe.remove()
        boxes = {}
        for offset in offsets:
            left, middle = spot + [part * axes.figure.dpi / 72 for part in offset]
            left -= width * (offset[0] < 0)
            boxes[offset] = Bbox.from_bounds(left - 1, middle - height / 2, width + 2, height)
        free = (
            offset
            for offset, box in boxes.items()
            if axes.bbox.contains(*box.min) and axes.bbox.contains(*box.max)
            if not box.count_overlaps(taken)
        )
        offset = next(free, offsets[0])
        taken.append(boxes[offset])
        side = int(offset[0] < 0)
        line = {"arrowstyle": "-", "color": GREY, "lw": 0.4, "shrinkA": 0, "relpos": (side, 0.5)}
        axes.annotate(
            name,
            (x, y),
            offset,
            textcoords="offset points",
            ha=("left", "right")[side],
            va="center",
            arrowprops=line | {"patchA": None} if math.hypot(*offset) > 7 else None,
            **style,
        ).set_in_layout(False)


def gain_against_fidelity(
    groups: Mapping[str, Sequence[Entry]], level: float, *, simulated: bool = False
) -> Figure:
    """`groups` is the ranking at one input SNR, from `read_leaderboard`."""
    figure, both = panels(2, height=8.6)
    drawn = []
    for axes, (key, title) in zip(both, PANELS.items(), strict=True):
        points = []
        for (group, entries), look in zip(groups.items(), LOOKS, strict=True):
            for entry in entries:
                x, y = 100 * entry["kept"][key], entry["noises"]["all"]["gain_db"]
                if math.isfinite(x + y):
                    colour, marker = (RED, "*") if entry["entrant"] else look
                    fill = "white" if entry["kept"]["sampled"] else colour
                    size = 11 if entry["entrant"] else 5
                    axes.plot(x, y, marker, color=colour, mfc=fill, ms=size)
                    points.append((x, y, entry))
            axes.plot([], [], look[1], color=look[0], label=group)
        if any(entry["kept"]["sampled"] for *_, entry in points):
            axes.plot([], [], "o", color=GREY, mfc="white", label="Hollow: fidelity on a sample")
        if any(entry["entrant"] for *_, entry in points):
            axes.plot([], [], "*", color=RED, ms=9, label="Your method")
        axes.axvline(100, color=GREY, linewidth=0.6)
        axes.margins(0.14, 0.08)
        axes.grid(True)
        axes.set(xlabel=title, ylabel=f"Mean SNR gain at {level:g} dB in (dB)")
        drawn.append(sorted(points, key=lambda point: (not point[2]["entrant"], -point[1])))
    both[0].set_title("Up removes more noise; right keeps more of what the heart did")
    if simulated:
        figure.suptitle("Simulated data (demo run)", color=RED, weight="bold")
    legend_below(figure, 3)
    figure.draw_without_rendering()  # names are placed in the final layout
    figure.set_layout_engine("none")
    for axes, points in zip(both, drawn, strict=True):
        _label(axes, points)
    return figure
