"""Figures 1 to 5."""

from matplotlib.figure import Figure

from ecgsift.render.diagram import Diagram, Node
from ecgsift.reproduction.study.results import Study


def figure_1(study: Study) -> Figure:
    chart = Diagram(2.3)
    minus = chart.node(4.6, 0.4, "$-$", "sum")
    adaptive = chart.node(3.0, 1.3, "Adaptive filter")
    chart.chain(
        chart.node(0.9, 0.4, "Noisy ECG $x(t)$", "data"),
        minus,
        chart.node(6.4, 0.4, "Denoised $y(t)$", "data"),
    )
    chart.arrow(chart.node(0.9, 1.3, "Noise reference", "data"), adaptive)
    chart.arrow(adaptive, minus, (4.6, 1.3), label="estimate $e(t)$")
    chart.arrow((5.3, 0.4), adaptive, (5.3, 2.0), (3.0, 2.0), label="updates the weights")
    return chart.figure


def _branches(chart: Diagram, top: float, lanes: list[str]) -> tuple[list[Node], Node]:
    """EMD fanning out into one lane for each group of IMFs, and the sum that they return to."""
    middle = top + 0.3 * (len(lanes) - 1)
    split = chart.node(0.95, middle, "EMD")
    chart.arrow(chart.node(0.25, middle, "$x$", "data"), split)
    groups = [
        chart.node(2.15, top + 0.6 * index, text, "data", width=1.2)
        for index, text in enumerate(lanes)
    ]
    for group in groups:
        chart.arrow(split, group, (1.33, middle), (1.33, group.y))
    return groups, chart.node(5.3, middle, "+", "sum")


def _canceller(chart: Diagram, source: Node, noise: str, x: float = 3.9) -> Node:
    step = chart.node(x, source.y, f"Cancel {noise}", width=0.95)
    chart.arrow(source, step)
    return step


def _join(chart: Diagram, total: Node, *sources: Node) -> None:
    for source in sources:
        corners = [] if abs(source.y - total.y) < 0.01 else [(total.x, source.y)]
        chart.arrow(source, total, *corners)


def _legend(chart: Diagram, y: float) -> Figure:
    chart.node(
        3.6,
        y,
        'Each "Cancel" is the filter of Figure 1, with a reference for that noise. $r$ is all '
        "that follows IMF 8.",
        "text",
    )
    return chart.figure


def figure_2(study: Study) -> Figure:
    chart = Diagram(1.7)
    (chosen, others), total = _branches(chart, 0.3, ["Chosen IMFs", "Other IMFs and $r$"])
    _join(chart, total, _canceller(chart, chosen, "noise"), others)
    chart.arrow(total, chart.node(6.5, total.y, "$y = x - e$", "data"))
    return _legend(chart, 1.5)


def figure_3(study: Study) -> Figure:
    chart = Diagram(2.3)
    (first, others, slow), total = _branches(chart, 0.3, ["IMF 1", "IMFs 2-4 and $r$", "IMFs 5-8"])
    _join(chart, total, _canceller(chart, first, "PLI"), others, _canceller(chart, slow, "BW"))
    chart.arrow(total, chart.node(6.5, total.y, "$y$", "data"))
    return _legend(chart, 2.1)


def figure_4(study: Study) -> Figure:
    chart = Diagram(6.6)
    chart.heading(0.1, "(a) PEAF: wander and motion in parallel")
    lanes = ["IMF 1", "IMF 2 and $r$", "IMFs 3-8", "IMFs 5-8", "minus IMFs 5-8"]
    (first, others, wide, slow, overlap), parallel = _branches(chart, 0.55, lanes)
    steps = [_canceller(chart, *lane) for lane in ((first, "PLI"), (wide, "EM"), (slow, "BW"))]
    _join(chart, parallel, *steps, others, overlap)
    chart.heading(3.55, "(b) SEAF: wander first, then motion")
    (first, others, middle, slow), staged = _branches(
        chart, 4.0, ["IMF 1", "IMF 2 and $r$", "IMFs 3-4", "IMFs 5-8"]
    )
    merge = chart.node(3.5, middle.y, "+", "sum")
    chart.arrow(middle, merge)
    chart.arrow(_canceller(chart, slow, "BW", 3.5), merge)
    _join(
        chart, staged, _canceller(chart, first, "PLI"), others, _canceller(chart, merge, "EM", 4.45)
    )
    for total in (parallel, staged):
        chart.arrow(_canceller(chart, total, "MA", 6.1), chart.node(6.98, total.y, "$y$", "data"))
    return _legend(chart, 6.4)


def figure_5(study: Study) -> Figure:
    chart = Diagram(1.5)
    last = chart.node(0.35, 0.35, "$x$", "data")
    for index, noise in enumerate(("BW", "PLI", "EM", "MA")):
        last = _canceller(chart, last, noise, 1.5 + 1.4 * index)
        chart.arrow(chart.node(last.x, 1.15, f"{noise} reference", "data"), last)
    chart.arrow(last, chart.node(6.85, 0.35, "$y$", "data"))
    return chart.figure
