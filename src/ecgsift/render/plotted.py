"""The numbers that a figure plots, read off its artists as one tidy table.

A series is named by its label. A label that starts with "_" names it here and in no legend, and a
series without one takes its panel's name. Fills, arrows and contours, which repeat other artists,
are not read.
"""

import re
from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.collections import PathCollection, QuadMesh
from matplotlib.container import BarContainer, ErrorbarContainer
from matplotlib.figure import Figure
from matplotlib.patches import Rectangle
from matplotlib.ticker import FixedLocator, FuncFormatter

NUMBERS = ("x", "y", "z", "x_low", "x_high", "y_low", "y_high")
NOTES = ("title", "x_label", "y_label", "z_label")  # once, in the first row of each series

Columns = dict[str, Any]


def _in_data_units(transform: Any, axes: Any, columns: Columns) -> Columns:
    """A line or band that crosses the whole panel has a place on one axis only."""
    for name in "xy":
        if transform is getattr(axes, f"get_{name}axis_transform")():
            return {key: values[:1] for key, values in columns.items() if key[0] == name}
    return columns


def _line(line: Any, axes: Any) -> Columns:
    if axes.name == "3d":
        return dict(zip("xyz", line.get_data_3d(), strict=True))
    x, y = line.get_xydata().T
    return _in_data_units(line.get_transform(), axes, {"x": x, "y": y})


def _whiskers(bars: Any) -> Columns:
    if bars is None or not bars.has_yerr:
        return {}
    ends = [s[:, 1] if len(s) == 2 else (np.nan, np.nan) for s in bars.lines[2][-1].get_segments()]
    return dict(zip(("y_low", "y_high"), np.transpose(ends), strict=True))


def _rectangle(patch: Rectangle, axes: Any) -> Columns:
    box = patch.get_bbox()
    sides = {"x_low": [box.x0], "x_high": [box.x1], "y_low": [box.y0], "y_high": [box.y1]}
    return _in_data_units(patch.get_data_transform(), axes, sides)


def _coloured(artist: Any) -> Columns:
    if isinstance(artist, QuadMesh):
        corners: Any = artist.get_coordinates()
        x, y = ((corners[:-1, :-1] + corners[1:, 1:]) / 2).reshape(-1, 2).T
    else:
        x, y = np.transpose(artist.get_offsets())
    values = artist.get_array()
    return {"x": x, "y": y} | (
        {} if values is None else {"z": np.ma.filled(values, np.nan).ravel()}
    )


def _series(axes: Any) -> Iterator[tuple[Any, Columns]]:
    grouped = {id(part) for container in axes.containers for part in container.get_children()}
    for container in axes.containers:
        if isinstance(container, BarContainer):
            places = [bar.get_center()[0] for bar in container]
            yield (
                container,
                {"x": places, "y": container.datavalues} | _whiskers(container.errorbar),
            )
        elif isinstance(container, ErrorbarContainer) and container.lines[0] is not None:
            yield container, _line(container.lines[0], axes) | _whiskers(container)
    for line in axes.lines:
        if id(line) not in grouped:
            yield line, _line(line, axes)
    for patch in axes.patches:
        if isinstance(patch, Rectangle) and id(patch) not in grouped:
            yield patch, _rectangle(patch, axes)
    for collection in axes.collections:
        if isinstance(collection, PathCollection | QuadMesh):
            yield collection, _coloured(collection)


def _as_ticked(values: Any, axis: Any) -> Any:
    """On an axis of named places, each value is the name of the nearest."""
    named = isinstance(axis.get_major_formatter(), FuncFormatter)
    if not (named and isinstance(axis.get_major_locator(), FixedLocator)):
        return values
    places = axis.get_majorticklocs()
    names = np.array(axis.get_major_formatter().format_ticks(places))
    return names[np.abs(np.subtract.outer(values, places)).argmin(axis=1)]


def _axis_label(axes: Any, name: str) -> str:
    """A label may stand once for several panels: those that share the axis, or all."""
    sharing = getattr(axes, f"get_shared_{name}_axes")().get_siblings(axes)
    others = [other for other in axes.figure.axes if other in sharing]
    labels = [getattr(panel, f"get_{name}label")() for panel in (axes, *others)]
    own, common = next(filter(None, labels), ""), getattr(axes.figure, f"get_sup{name}label")()
    return ": ".join(filter(None, [own, common]))


def _notes(axes: Any, artist: Any) -> dict[str, str]:
    scale = next((c.colorbar for c in axes.collections if c.colorbar), None)
    z_label = axes.get_zlabel() if axes.name == "3d" else ""
    if scale and artist in axes.collections:
        z_label = scale.long_axis.get_label_text()
    title = axes.get_title("left") or axes.get_title()
    texts = title, _axis_label(axes, "x"), _axis_label(axes, "y"), z_label
    return {name: text.replace("\n", " ") for name, text in zip(NOTES, texts, strict=True) if text}


def _name(artist: Any, notes: dict[str, str]) -> str:
    label = artist.get_label() or ""
    if not re.fullmatch(r"(_child\d+|_container\d+|_nolegend_)?", label):
        return label.removeprefix("_")
    panel = notes.get("title") or notes.get("y_label", "")
    return re.sub(r"^\([a-z]\) ", "", panel).partition(": ")[0]


def plotted_numbers(figure: Figure) -> pd.DataFrame | None:
    """A row for each point, with the columns that this figure needs. A flowchart has none."""
    shown = [
        axes
        for axes in figure.axes
        if axes.get_visible()
        and (axes.axison or axes.name == "3d")
        and axes.get_label() != "<colorbar>"
    ]
    parts = []
    for number, axes in enumerate(shown, 1):
        for artist, columns in _series(axes):
            for name in columns.keys() & {"x", "y"}:
                columns[name] = _as_ticked(columns[name], getattr(axes, f"{name}axis"))
            notes = _notes(axes, artist)
            part = pd.DataFrame(columns).assign(panel=number, series=_name(artist, notes))
            if not part.empty:
                parts.append(part.join(pd.DataFrame([notes])))
    if not parts:
        return None
    table = pd.concat(parts, ignore_index=True)
    return table[[name for name in ("panel", "series", *NUMBERS, *NOTES) if name in table]]
