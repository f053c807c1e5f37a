"""The figure style: the Okabe-Ito palette, which is colour-blind safe, saved as PNG and PDF."""

from collections.abc import Sequence
from contextlib import AbstractContextManager
from pathlib import Path
from typing import Any

import matplotlib as mpl
from cycler import cycler
from matplotlib.figure import Figure

from ecgsift.utils.files import atomic

BLUE, ORANGE, GREEN, RED = "#0072B2", "#E69F00", "#009E73", "#D55E00"
PINK, SKY, BLACK, GREY = "#CC79A7", "#56B4E9", "#1A1A1A", "#8C8C8C"
PALETTE = (BLUE, ORANGE, GREEN, RED, PINK, SKY, BLACK, GREY)
MARKERS = "os^Dv<>P"
WIDTH = 7.2  # inches: the text width of a two-column journal page

_STYLE: dict[Any, Any] = {
    "axes.prop_cycle": cycler(color=PALETTE),
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.titlelocation": "left",
    "axes.titlesize": 9,
    "axes.axisbelow": True,
    "figure.constrained_layout.use": True,
    "figure.labelsize": 9,
    "figure.titlesize": 10,
    "font.size": 8.5,
    "grid.color": "#E4E4E4",
    "legend.frameon": False,
    "legend.fontsize": 8,
    "lines.linewidth": 1.0,
    "lines.markersize": 4,
    "pdf.fonttype": 42,
    "savefig.dpi": 150,
    "svg.hashsalt": "ecgsift",
}
# Without a date, the same figure has the same bytes.
_UNDATED: dict[str, Any] = {"png": None, "pdf": {"CreationDate": None}, "svg": {"Date": None}}


def house_style() -> AbstractContextManager[None]:
    return mpl.rc_context(_STYLE)


def panels(
    rows: int = 1, columns: int = 1, *, height: float = 3.2, **options: Any
) -> tuple[Figure, Any]:
    """A page-wide figure and its axes. `options` go to Figure.subplots."""
    figure = Figure(figsize=(WIDTH, height))
    return figure, figure.subplots(rows, columns, **options)


def legend_below(figure: Figure, columns: int = 2) -> None:
    """One legend for all panels, where it can cover no data."""
    entries: dict[str, Any] = {}
    for axes in figure.axes:
        handles, labels = axes.get_legend_handles_labels()
        entries.update(zip(labels, handles, strict=True))
    figure.legend(list(entries.values()), list(entries), loc="outside lower center", ncols=columns)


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
        figure.suptitle(warning, color=RED, weight="bold")
    elif remark:
        figure.suptitle(remark, x=0.995, ha="right", color="#555555", size=7.5)
    # Laying out is the slow part, and one layout serves both formats.
    if layout := figure.get_layout_engine():
        layout.execute(figure)
        with mpl.rc_context({"figure.constrained_layout.use": False}):
            figure.set_layout_engine(None)
    # Journals want TrueType fonts. Embedding them takes half a figure's time, which the demo spares.
    fonts: dict[Any, Any] = {"pdf.fonttype": 3} if simulated else {}
    for suffix in formats:
        with atomic(folder / f"{name}.{suffix}") as scratch, mpl.rc_context(fonts):
            figure.savefig(scratch, metadata=_UNDATED[suffix])
