"""A specification curve: a claim's margin under each reading, above the choices that make it."""

from collections.abc import Mapping, Sequence

import numpy as np
from matplotlib.figure import Figure

from ecgsift.render.style import BLUE, GREY, ORANGE, RED, legend_below, panels
from ecgsift.reproduction.audit.standing import choices_of

LOOKS = {"holds": (BLUE, "o"), "partly": (ORANGE, "s"), "fails": (RED, "x"), "": (GREY, "o")}
ROW_HEIGHT = 0.125  # inches


def has_curve(rows: Sequence[Mapping[str, str]]) -> bool:
    return len(rows) > 1 and all(row["margin"] and row["outcome"] in LOOKS for row in rows)


def specification_curve(rows: Sequence[Mapping[str, str]]) -> Figure:
    """`rows` are one claim's from multiverse.csv."""
    margins = np.array([float(row["margin"]) for row in rows])
    order = np.argsort(np.nan_to_num(margins, nan=-np.inf), kind="stable")
    choices = [choices_of(row) for row in rows]
    lines = [(axis, o) for axis in choices[0] for o in dict.fromkeys(c[axis] for c in choices)]
    lower_height = ROW_HEIGHT * (len(lines) + 1)
    figure, (upper, lower) = panels(
        2, height=2.3 + lower_height, sharex=True, height_ratios=(1.5, lower_height)
    )
    for outcome, (colour, marker) in LOOKS.items():
        places = [place for place, i in enumerate(order) if rows[i]["outcome"] == outcome]
        if places:
            look = {"color": colour, "marker": marker, "linestyle": "", "markersize": 3}
            label = f"{outcome or 'not judged'} ({len(places)})"
            upper.plot(np.add(places, 1), margins[order[places]], label=label, **look)
            dots = [
                (p + 1, lines.index(pair)) for p in places for pair in choices[order[p]].items()
            ]
            lower.plot(*zip(*dots, strict=True), **look)
    for panel in (upper, lower):
        written = 1 + list(order).index(0)
        panel.axvline(written, color=GREY, linestyle=":", zorder=0, label="As written")
    upper.axhline(0, color=GREY, linewidth=0.6)
    upper.set_title(rows[0]["measure"])
    upper.set_ylabel("Margin")
    for line in range(1, len(lines)):
        if lines[line][0] != lines[line - 1][0]:
            lower.axhline(line - 0.5, color="#D0D0D0", linewidth=0.5)
    lower.set_yticks(range(len(lines)), [": ".join(line) for line in lines], size=7)
    missing = int(np.isnan(margins).sum())
    lower.set(
        ylim=(len(lines) - 0.4, -0.6),
        xlabel="Readings, by margin" + (f" (the first {missing} have none)" if missing else ""),
    )
    lower.locator_params(axis="x", integer=True)
    legend_below(figure, 4)
    return figure
