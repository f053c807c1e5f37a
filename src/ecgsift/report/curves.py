"""A specification curve: a claim's margin under each reading, above the choices that make it."""

from collections.abc import Mapping, Sequence

import numpy as np
from matplotlib.figure import Figure

from ecgsift.render.style import BLUE, GREY, ORANGE, RED, legend_below, panels
from ecgsift.reproduction.audit.standing import admissible, choices_of

LOOKS = {"holds": (BLUE, "o"), "partly": (ORANGE, "s"), "fails": (RED, "x"), "": (GREY, "o")}
MARKED = {  # by whether a reading is the one as written, and whether it is the main one
    (True, False): ("As written", ":"),
    (False, True): ("Our main run", "--"),
    (True, True): ("As written: our main run", "--"),
}
ROW_HEIGHT = 0.125  # inches


def has_curve(rows: Sequence[Mapping[str, str]]) -> bool:
    rows = admissible(rows)
    return len(rows) > 1 and all(row["margin"] and row["outcome"] in LOOKS for row in rows)


def specification_curve(rows: Sequence[Mapping[str, str]]) -> Figure:
    """`rows` are one claim's from multiverse.csv. Those that are excluded are not drawn."""
    rows = admissible(rows)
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
    for place, row in enumerate((rows[i] for i in order), 1):
        if mark := MARKED.get((row["reading"] == "0", row.get("main") == "1")):
            for panel in (upper, lower):
                panel.axvline(place, color=GREY, linestyle=mark[1], zorder=0, label=mark[0])
    upper.axhline(0, color=GREY, linewidth=0.6)
    figure.suptitle(rows[0]["measure"], size="medium")
    upper.set_ylabel("Margin\n(above 0: as claimed)")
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
    legend_below(figure, 5)
    return figure
