"""The figure style: the Okabe-Ito palette, which is colour-blind safe, at a chosen width and font."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from difflib import get_close_matches
from pathlib import Path
from typing import Any

import matplotlib as mpl
from cycler import cycler
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties, findfont, get_font, get_font_names

from ecgsift.errors import InputError
from ecgsift.render.fitting import grow, inches, lay_out, page_room, wrap
from ecgsift.utils.files import atomic

BLUE, ORANGE, GREEN, RED = "#0072B2", "#E69F00", "#009E73", "#D55E00"
PINK, SKY, BLACK, GREY = "#CC79A7", "#56B4E9", "#1A1A1A", "#8C8C8C"
PALETTE = (BLUE, ORANGE, GREEN, RED, PINK, SKY, BLACK, GREY)
MARKERS = "os^Dv<>P"
WIDTH = 7.2  # inches: the text width of a two-column journal page
NARROW = 6  # inches; below this a figure takes smaller type, and may stack its panels
FONT = "DejaVu Sans"  # it comes with Matplotlib
FONT_SIZE, NARROW_FONT_SIZE, LEGIBLE = 8.5, 7, 6  # points

_STYLE: dict[Any, Any] = {
    "axes.prop_cycle": cycler(color=PALETTE),
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.titlelocation": "left",
    "axes.axisbelow": True,
    "figure.constrained_layout.use": True,
    "grid.color": "#E4E4E4",
    "legend.frameon": False,
    "lines.linewidth": 1.0,
    "lines.markersize": 4,
    "pdf.fonttype": 42,
    "svg.hashsalt": "ecgsift",
}
_POINTS = {
    "axes.titlesize": 9,
    "figure.labelsize": 9,
    "figure.titlesize": 10,
    "font.size": FONT_SIZE,
    "legend.fontsize": 8,
}
# Without a date, the same figure has the same bytes.
_UNDATED: dict[str, Any] = {"png": None, "pdf": {"CreationDate": None}, "svg": {"Date": None}}


@dataclass(frozen=True)
class Style:
    """The config's `style` section."""

    width: float | None = None  # inches
    font: str = FONT
    font_size: float | None = None  # points
    dpi: int = 150
    set_up_label: bool = True
    printed_values: bool = True

    @property
    def page_width(self) -> float:
        return self.width or WIDTH

    @property
    def narrow(self) -> bool:
        return self.page_width < NARROW

    @property
    def scale(self) -> float:
        """Heights and type sizes are written for FONT_SIZE, and follow the type by this factor."""
        return (self.font_size or (NARROW_FONT_SIZE if self.narrow else FONT_SIZE)) / FONT_SIZE

    def points(self, size: float) -> float:
        """Small type shrinks no further than LEGIBLE, unless the main type does."""
        return max(size * self.scale, min(LEGIBLE, FONT_SIZE * self.scale))


_current: ContextVar[Style] = ContextVar("style")


def current_style() -> Style:
    return _current.get(Style())


def _font_settings(font: str) -> dict[str, Any]:
    if font == FONT:
        return {}
    try:
        name = get_font(
            findfont(FontProperties(family=[font]), fallback_to_default=False)
        ).family_name
    except ValueError:
        near = " or ".join(get_close_matches(font, get_font_names()))
        raise InputError(
            f"style.font: no font named {font!r} is installed. "
            + (f"Did you mean {near}?" if near else f"{FONT} and STIXGeneral always are.")
            + f" If you have just installed it, delete fontlist-*.json in {mpl.get_cachedir()}"
        ) from None
    upright, italic = (
        FontProperties(family=[name], style=slant).get_fontconfig_pattern()
        for slant in ("normal", "italic")
    )
    return {
        "font.family": [name, FONT],  # the second supplies any sign that the first lacks
        "mathtext.fontset": "custom",
        "mathtext.fallback": "stixsans",  # the default's signs are stored as letters, as an SVG shows
        "mathtext.rm": upright,
        "mathtext.cal": italic,
        "mathtext.it": italic,
    }


@contextmanager
def house_style(style: Style | None = None) -> Iterator[None]:
    """Figures that are made and saved inside take this style."""
    # Hinting moves a text's width by several percent with the resolution, which no wrapping survives.
    chosen: dict[Any, Any] = {"text.hinting": "no_hinting"} if style else {}
    style = style or Style()
    chosen |= {name: style.points(size) for name, size in _POINTS.items()}
    chosen |= _font_settings(style.font) | {"savefig.dpi": style.dpi}
    with mpl.rc_context(_STYLE | chosen):
        token = _current.set(style)
        try:
            yield
        finally:
            _current.reset(token)


def panels(
    rows: int = 1, columns: int = 1, *, height: float = 3.2, **options: Any
) -> tuple[Figure, Any]:
    """A page-wide figure and its axes. `options` go to Figure.subplots."""
    style = current_style()
    figure = Figure(figsize=(style.page_width, height * style.scale))
    FigureCanvasAgg(figure)  # it keeps one renderer, and with it the sizes of texts
    return figure, figure.subplots(rows, columns, **options)


def panel_pair(*, height: float, **options: Any) -> tuple[Figure, Any]:
    """Two panels side by side, or in a narrow figure one above the other."""
    if current_style().narrow:
        return panels(2, 1, height=height + 1.8, **options)
    return panels(1, 2, height=height, **options)


def legend_below(figure: Figure, columns: int = 2, *, title: str | None = None) -> None:
    """One legend for all panels, where it can cover no data, in as many of `columns` as fit."""
    entries: dict[str, Any] = {}
    for axes in figure.axes:
        handles, labels = axes.get_legend_handles_labels()
        entries.update(zip(labels, handles, strict=True))
    planned = 0.0
    for count in range(columns, 0, -1):
        legend = figure.legend(
            list(entries.values()),
            list(entries),
            loc="outside lower center",
            ncols=count,
            title=title,
        )
        planned = planned or inches(legend)[1]
        legend.get_title().set_multialignment("center")
        wrap(legend.get_title(), page_room(figure) - 0.15)
        if inches(legend)[0] <= page_room(figure):
            break
        if count > 1:
            legend.remove()
    else:
        symbols = inches(legend)[0] - max(inches(text)[0] for text in legend.get_texts())
        for text in legend.get_texts():
            wrap(text, page_room(figure) - symbols)
    grow(figure, inches(legend)[1] - planned)


def save_figure(
    figure: Figure,
    folder: Path,
    name: str,
    *,
    simulated: bool,
    remark: str = "",
    formats: Sequence[str] = ("png", "pdf"),
) -> None:
    if simulated:
        warning = ". ".join(filter(None, ["Simulated data (demo run): not a reproduction", remark]))
        grow(figure, inches(figure.suptitle(warning, color=RED, weight="bold"))[1])
    elif remark:
        size = current_style().points(7.5)
        figure.suptitle(remark, x=0.995, ha="right", color="#555555", size=size)
    lay_out(figure)
    saving: dict[Any, Any] = {
        "figure.constrained_layout.use": False,  # it is the slow part, and one serves every format
        # Journals want TrueType fonts. Embedding them takes half a figure's time, which the demo spares.
        "pdf.fonttype": 3 if simulated else 42,
        "svg.fonttype": "none",  # text that can be edited
    }
    with mpl.rc_context(saving):
        figure.set_layout_engine(None)
        for suffix in formats:
            with atomic(folder / f"{name}.{suffix}") as scratch:
                figure.savefig(scratch, metadata=_UNDATED[suffix])
