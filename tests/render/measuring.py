"""What is clipped, overlaps or is too small in a figure, measured on the texts that it draws."""

from contextlib import contextmanager
from itertools import combinations
from unittest.mock import patch

from matplotlib.figure import Figure
from matplotlib.patches import FancyArrowPatch
from matplotlib.path import Path
from matplotlib.text import Text

SLACK = 0.5  # points: a text's box has a little white around its letters
LEGIBLE = 6  # points


def _inside(box, frame):
    return frame.contains(*box.min) and frame.contains(*box.max)


def _chart_faults(axes, texts):
    """No outline or arrow of a flowchart crosses a text, and no two shapes meet."""
    shapes = [shape for shape in axes.patches if not isinstance(shape, FancyArrowPatch)]
    for artist in (*axes.patches, *axes.lines):
        path = artist.get_transform().transform_path(artist.get_path())
        for outline in path.to_polygons(closed_only=False):
            for text, box in texts.items():
                if Path(outline).intersects_bbox(box, filled=False):
                    yield f"a line crosses {text.get_text()!r}"
    for one, other in combinations(shapes, 2):
        if one.get_window_extent().overlaps(other.get_window_extent()):
            yield "two shapes overlap"
    for shape in shapes:
        if not _inside(shape.get_window_extent(), axes.figure.bbox):
            yield "a shape is clipped"


def _faults(figure, drawn, renderer):
    slack = SLACK * figure.dpi / 72
    texts = {text: box.padded(-slack) for text, box in drawn.items()}
    panels = [axes for axes in figure.axes if axes.get_visible() and axes.axison]
    legends = [*figure.legends, *filter(None, (axes.get_legend() for axes in figure.axes))]
    found = []
    for text, box in texts.items():
        name = repr(text.get_text())
        if not _inside(box, figure.bbox):
            found.append(f"{name} is clipped")
        if text.get_fontsize() < LEGIBLE:
            found.append(f"{name} is only {text.get_fontsize():.1f} pt")
        if any(text not in axes.texts and box.overlaps(axes.bbox) for axes in panels):
            found.append(f"{name} lies on a panel")
    for (one, box), (other, other_box) in combinations(texts.items(), 2):
        if box.overlaps(other_box):
            found.append(f"{one.get_text()!r} overlaps {other.get_text()!r}")
    for legend in legends:
        frame, own = legend.get_window_extent(renderer).padded(-slack), legend.findobj(Text)
        others = [box for text, box in texts.items() if text not in own]
        if not _inside(frame, figure.bbox):
            found.append("a legend is clipped")
        if any(frame.overlaps(box) for box in (*others, *(axes.bbox for axes in panels))):
            found.append("a legend covers a text or a panel")
    for axes in panels:
        if axes.get_label() != "<colorbar>" and min(axes.bbox.size) < 0.25 * figure.dpi:
            found.append("a panel is squeezed to under a quarter of an inch")
    for axes in figure.axes:
        if not axes.axison and axes.name != "3d":
            found += _chart_faults(axes, texts)
    return found


@contextmanager
def measured():
    """Yield a list that gains the faults of each file that is saved meanwhile, as a list.

    The drawing is watched, since axes keep labels for ticks that they never draw.
    """
    files, drawn, draw_text, draw_figure = [], {}, Text.draw, Figure.draw

    def watch_text(text, renderer):
        if text.get_visible() and text.get_text().strip():
            drawn[text] = text.get_window_extent(renderer).frozen()
        draw_text(text, renderer)

    def watch_figure(figure, renderer):
        drawn.clear()
        draw_figure(figure, renderer)
        files.append(_faults(figure, drawn, renderer))

    with patch.object(Text, "draw", watch_text), patch.object(Figure, "draw", watch_figure):
        yield files
