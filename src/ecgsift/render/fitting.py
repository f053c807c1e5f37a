"""Laying a figure out at any width: long texts are broken into lines, and the figure grows by them."""

import re
from collections.abc import Iterator
from typing import Any

from matplotlib.figure import Figure
from matplotlib.text import Text

MARGIN = 0.05  # inches that stay free at each edge
MOST_PASSES = 4
_BREAK = re.compile(  # a space that parts no number from its name, its unit or the printed one
    r"(?<!=)(?<!\(printed) (?!=|\(printed|(?:dB|Hz|s|mV²?)\b|(?<=[A-Z]{3} )\d)"
    r"(?=[^$]*(?:\$[^$]*\$[^$]*)*$)"  # outside $...$
)


def inches(artist: Any) -> tuple[float, float]:
    """The width and height of a text or a legend."""
    box = artist.get_window_extent()
    return box.width / artist.figure.dpi, box.height / artist.figure.dpi


def wrap(label: Text, room: float, text: str | None = None) -> None:
    """Break the label, or `text` in its place, into lines of at most `room` inches."""
    along = int(label.get_rotation() == 90)

    def fits(line: str) -> bool:
        label.set_text(line)
        return inches(label)[along] <= 0.98 * room  # each format sets type a little differently

    lines: list[str] = []
    for paragraph in (label.get_text() if text is None else text).split("\n"):
        first, *words = [paragraph] if fits(paragraph) else _BREAK.split(paragraph)
        lines.append(first)
        for word in words:
            if fits(longer := f"{lines[-1]} {word}"):
                lines[-1] = longer
            else:
                lines.append(word)
    label.set_text("\n".join(lines))


def page_room(figure: Figure) -> float:
    return figure.get_figwidth() - 2 * MARGIN


def grow(figure: Figure, extra: float) -> None:
    figure.set_figheight(figure.get_figheight() + extra)


def _rooms(figure: Figure) -> Iterator[tuple[Text, float, Any]]:
    """Each title and label, the inches that it may take, and the row to whose height it adds."""
    width, height = figure.get_size_inches()
    for text in figure.texts:
        upright = text.get_rotation() == 90
        yield text, height - 2 * MARGIN if upright else page_room(figure), None if upright else text
    for axes in figure.axes:
        place = axes.get_subplotspec()
        if place is None or not (axes.get_visible() and axes.axison):
            continue
        box, row = axes.get_position(), place.rowspan.start
        right = width - MARGIN if place.is_last_col() else box.x1 * width
        for child in axes.get_children():  # a title has no getter of its own
            if isinstance(child, Text) and child.get_text() == axes.get_title("left") != "":
                yield child, right - box.x0 * width, ("above", row)
        yield axes.xaxis.label, box.width * width, ("below", row)
        if axes.yaxis.label.get_rotation() == 90:
            yield axes.yaxis.label, box.height * height + 2 * MARGIN, None


def lay_out(figure: Figure) -> None:
    """Wrap and lay out until both agree."""
    engine = figure.get_layout_engine()
    if engine is None:
        return
    own_height = figure.get_figheight()
    unbroken = {label: (label.get_text(), inches(label)[1]) for label, _, _ in _rooms(figure)}
    laid_out = None
    for _ in range(MOST_PASSES):
        added: dict[Any, float] = {}
        for label, room, row in _rooms(figure):
            text, height = unbroken[label]
            if text:
                wrap(label, room, text)
                if row is not None:
                    added[row] = max(added.get(row, 0), inches(label)[1] - height)
        if laid_out == (texts := [label.get_text() for label in unbroken]):
            break
        figure.set_figheight(own_height + sum(added.values()))
        engine.execute(figure)
        laid_out = texts
