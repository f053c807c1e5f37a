"""Figures 1 to 5."""

from matplotlib.figure import Figure

from ecgsift.render.diagram import COLUMN, Diagram, Node
from ecgsift.reproduction.study.results import Study


def figure_1(study: Study) -> Figure:
    chart = Diagram(2.1, COLUMN)
    minus = chart.node(2.6, 0.35, "$-$", "sum")
    adaptive = chart.node(1.5, 1.25, "Adaptive filter", width=0.75)
    chart.chain(
        chart.node(0.45, 0.35, "Noisy ECG $x(t)$", "data", width=0.85),
        minus,
        chart.node(3.65, 0.35, "Denoised $y(t)$", "data", width=0.85),
    )
    chart.arrow(chart.node(0.45, 1.25, "Noise reference", "data", width=0.85), adaptive)
    chart.arrow(adaptive, minus, (2.6, 1.25), label="estimate\n$e(t)$")
    chart.arrow((2.95, 0.35), adaptive, (2.95, 1.95), (1.5, 1.95), label="updates\nthe weights")
    return chart.figure


def _branches(chart: Diagram, top: float, lanes: list[str]) -> tuple[list[Node], Node]:
    """EMD fanning out into one lane for each group of IMFs, and the sum that they return to."""
    middle = top + 0.3 * (len(lanes) - 1)
    split = chart.node(0.27, middle, "EMD")
    chart.arrow(chart.node(0.27, middle - 0.55, "$x$", "data"), split)
    groups = [
        chart.node(1.2, top + 0.6 * index, text, "data", width=0.84)
        for index, text in enumerate(lanes)
    ]
    for group in groups:
        chart.arrow(split, group, (0.61, middle), (0.61, group.y))
    return groups, chart.node(3.12, middle, "+", "sum")


def _canceller(chart: Diagram, source: Node, noise: str, x: float = 2.35) -> Node:
    step = chart.node(x, source.y, f"Cancel {noise}", width=0.58)
    chart.arrow(source, step)
    return step


def _join(chart: Diagram, total: Node, *sources: Node) -> None:
    for source in sources:
        corners = [] if abs(source.y - total.y) < 0.01 else [(total.x, source.y)]
        chart.arrow(source, total, *corners)


def _legend(chart: Diagram, y: float) -> Figure:
    chart.node(
        COLUMN / 2,
        y,
        'Each "Cancel" is the filter of Figure 1, with a reference for that noise. $r$ is all '
        "that follows IMF 8.",
        "text",
        width=COLUMN,
    )
    return chart.figure


def figure_2(study: Study) -> Figure:
    chart = Diagram(1.9, COLUMN)
    (chosen, others), total = _branches(chart, 0.45, ["Chosen IMFs", "Other IMFs and $r$"])
    _join(chart, total, _canceller(chart, chosen, "noise"), others)
    chart.arrow(total, chart.node(3.75, total.y, "$y = x - e$", "data", width=0.68))
    return _legend(chart, 1.65)


def figure_3(study: Study) -> Figure:
    chart = Diagram(2.3, COLUMN)
    (first, others, slow), total = _branches(chart, 0.3, ["IMF 1", "IMFs 2-4 and $r$", "IMFs 5-8"])
    _join(chart, total, _canceller(chart, first, "PLI"), others, _canceller(chart, slow, "BW"))
    chart.arrow(total, chart.node(3.75, total.y, "$y$", "data"))
    return _legend(chart, 2.05)


def figure_4(study: Study) -> Figure:
    chart = Diagram(6.65, COLUMN)
    chart.heading(0.1, "(a) PEAF: wander and motion in parallel")
    lanes = ["IMF 1", "IMF 2 and $r$", "IMFs 3-8", "IMFs 5-8", "minus IMFs 5-8"]
    (first, others, wide, slow, overlap), parallel = _branches(chart, 0.55, lanes)
    steps = [_canceller(chart, *lane) for lane in ((first, "PLI"), (wide, "EM"), (slow, "BW"))]
    _join(chart, parallel, *steps, others, overlap)
    chart.heading(3.55, "(b) SEAF: wander first, then motion")
    (first, others, middle, slow), staged = _branches(
        chart, 4.0, ["IMF 1", "IMF 2 and $r$", "IMFs 3-4", "IMFs 5-8"]
    )
    merge = chart.node(2.07, middle.y, "+", "sum")
    chart.arrow(middle, merge)
    chart.arrow(_canceller(chart, slow, "BW", 2.07), merge)
    _join(
        chart, staged, _canceller(chart, first, "PLI"), others, _canceller(chart, merge, "EM", 2.68)
    )
    for total in (parallel, staged):
        chart.arrow(
            _canceller(chart, total, "MA", 3.78), chart.node(3.78, total.y + 0.65, "$y$", "data")
        )
    return _legend(chart, 6.4)


def figure_5(study: Study) -> Figure:
    chart = Diagram(1.5, COLUMN)
    last = chart.node(0.17, 0.35, "$x$", "data")
    for index, noise in enumerate(("BW", "PLI", "EM", "MA")):
        last = _canceller(chart, last, noise, 0.82 + 0.82 * index)
        chart.arrow(chart.node(last.x, 1.15, f"{noise} reference", "data", width=0.76), last)
    chart.arrow(last, chart.node(3.93, 0.35, "$y$", "data"))
    return chart.figure
