"""Flowcharts and block diagrams.

Coordinates are inches from the top left corner, with type of FONT_SIZE. On a wider page the places
move apart. On a narrower one the whole chart shrinks, with its type.
"""

from dataclasses import dataclass
from itertools import pairwise
from typing import Literal

from matplotlib.patches import Ellipse, FancyArrowPatch, FancyBboxPatch, Patch, Polygon

from ecgsift.render.fitting import MARGIN, inches, wrap
from ecgsift.render.style import (
    BLACK,
    BLUE,
    FONT_SIZE,
    GREEN,
    GREY,
    ORANGE,
    WIDTH,
    current_style,
    panels,
)

COLUMN = 4.1  # the span that fills a journal's column of 3.5 inches with type of 7 points

Point = tuple[float, float]
Kind = Literal["step", "data", "choice", "sum", "text"]
LOOKS = {
    "step": (BLUE, "#E3F0F8"),
    "data": (GREEN, "#E2F4EE"),
    "choice": (ORANGE, "#FDF3DC"),
    "sum": (GREY, "white"),
}


@dataclass(frozen=True)
class Node:
    x: float
    y: float
    width: float = 0
    height: float = 0

    def port(self, towards: Point) -> Point:
        """Where a line from `towards` meets the outline: square on if it can, else at a side's middle."""
        dx, dy = towards[0] - self.x, towards[1] - self.y
        if abs(dx) <= self.width / 2 or abs(dy) > self.height / 2:
            x = towards[0] if abs(dx) < self.width / 2 else self.x
            return x, self.y + (self.height if dy > 0 else -self.height) / 2
        return self.x + (self.width if dx > 0 else -self.width) / 2, towards[1]


class Diagram:
    def __init__(self, height: float, span: float = WIDTH) -> None:
        style = current_style()
        self._across = (style.page_width - 2 * MARGIN) / span  # inches to a unit of x
        self._scale = min(style.scale, self._across)  # and of y
        self._points = FONT_SIZE * self._scale
        self.figure, self.axes = panels()
        self.figure.set_figheight(height * self._scale + 2 * MARGIN)
        self.axes.set(xlim=(0, span), ylim=(height, 0))
        self.axes.set_axis_off()

    def node(
        self, x: float, y: float, text: str, kind: Kind = "step", *, width: float | None = None
    ) -> Node:
        """A shape around its text, centred on (x, y). The text is wrapped to any `width`."""
        label = self.axes.text(x, y, text, ha="center", va="center", color=BLACK, size=self._points)
        label.set_in_layout(False)  # or a wide one would shrink the chart under it
        if width:
            wrap(label, width * self._across - 0.08 * self._scale)
        size = [length / self._scale for length in inches(label)]
        squeeze = self._scale / self._across  # shapes keep their size as places move apart
        wide, high = width or (size[0] + 0.24) * squeeze, size[1] + 0.2
        shape: Patch
        if kind == "text":
            return Node(x, y, (size[0] + 0.12) * squeeze, size[1] + 0.1)
        if kind == "sum":
            wide, high = 0.28 * squeeze, 0.28
            shape = Ellipse((x, y), wide, high)
        elif kind == "choice":
            wide, high = width or (1.6 * size[0] + 0.3) * squeeze, 2.2 * size[1] + 0.25
            shape = Polygon(
                [(x - wide / 2, y), (x, y - high / 2), (x + wide / 2, y), (x, y + high / 2)]
            )
        else:
            rounding = f"round,pad=0,rounding_size={(0.14 if kind == 'data' else 0.03) * squeeze}"
            corner = x - wide / 2, y - high / 2
            shape = FancyBboxPatch(corner, wide, high, rounding, mutation_aspect=1 / squeeze)
        shape.set(edgecolor=LOOKS[kind][0], facecolor=LOOKS[kind][1], linewidth=1, clip_on=False)
        self.axes.add_patch(shape)
        return Node(x, y, wide, high)

    def arrow(self, start: Node | Point, end: Node, *via: Point, label: str = "") -> None:
        """An arrow through the corners `via`, labelled on its first stretch."""
        tail = start if isinstance(start, Node) else Node(*start)
        first = tail.port(via[0] if via else (end.x, end.y))
        points = [first, *via, end.port(via[-1] if via else first)]
        for before, after in pairwise(points[:-1]):
            self.axes.plot(*zip(before, after, strict=True), color=BLACK, linewidth=0.9)
        head = FancyArrowPatch(
            *points[-2:], arrowstyle="-|>", mutation_scale=9 * self._scale, shrinkA=0, shrinkB=0
        )
        head.set(color=BLACK, linewidth=0.9)
        self.axes.add_patch(head)
        (x0, y0), (x1, y1) = points[:2]
        if abs(x1 - x0) > abs(y1 - y0):
            self.axes.text(
                (x0 + x1) / 2, y0 - 0.04, label, ha="center", va="bottom", size=self._points
            )
        else:
            self.axes.text(
                x0 + 0.06, (y0 + y1) / 2, label, ha="left", va="center", size=self._points
            )

    def chain(self, *nodes: Node) -> None:
        for start, end in pairwise(nodes):
            self.arrow(start, end)

    def heading(self, y: float, text: str) -> None:
        self.axes.text(0.05, y, text, weight="bold", va="center", size=self._points)
