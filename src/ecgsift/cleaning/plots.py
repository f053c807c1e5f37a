"""--plot: keeping the signals from before the cleaning, and drawing them beside the result."""

import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ecgsift.methods.quality import Quality
from ecgsift.recordings.model import Recording
from ecgsift.utils.text import printable

COPY_UP_TO_BYTES = 100_000_000

Draw = Callable[[Path, Quality | None], None]


def _kept(signals: NDArray[Any], folder: Path) -> NDArray[Any]:
    """A copy. A large one lies beside the plot, since the usual temporary folder may be memory."""
    if signals.nbytes <= COPY_UP_TO_BYTES:
        return signals.copy()
    # The file has no name, and lasts as long as its mapping: not even a kill leaves it behind.
    with tempfile.TemporaryFile(dir=folder) as file:
        for lead in signals:
            lead.tofile(file)
        file.flush()
        return np.memmap(file, signals.dtype, "r", shape=signals.shape)


def _page(recording: Recording, folder: Path, title: str, method: str) -> Draw:
    from ecgsift.cleaning.viewer import write_page

    before = _kept(recording.signals, folder)

    def draw(path: Path, quality: Quality | None) -> None:
        write_page(
            path,
            before=before,
            after=recording.signals,
            fs=recording.fs,
            names=recording.names,
            units=recording.units,
            quality=quality,
            title=printable(title),
            method=method,
            annotations=recording.annotations,
            start=recording.start_time,
        )

    return draw


def _figure(recording: Recording, method: str) -> Draw:
    from ecgsift.cleaning.before_after import LEADS, SECONDS, before_and_after
    from ecgsift.render.style import house_style

    fs, start = recording.fs, int(np.argmin(np.isnan(recording.signals[0])))
    shown = np.s_[:LEADS, start : start + round(SECONDS * fs)]
    before = recording.signals[shown].astype(float)
    pairs = zip(recording.names, recording.units, strict=True)
    labels = [printable(f"{name} ({unit})") for name, unit in pairs][:LEADS]

    def draw(path: Path, quality: Quality | None) -> None:
        after = recording.signals[shown].astype(float)
        with house_style():
            before_and_after(before, after, fs, start / fs, labels, method).savefig(path)

    return draw


def prepare_plot(recording: Recording, plot: Path, title: str, method: str) -> Draw:
    """Call this before the recording is cleaned in place, and what it returns afterwards."""
    if plot.suffix.lower() == ".html":
        return _page(recording, plot.parent, title, method)
    return _figure(recording, method)
