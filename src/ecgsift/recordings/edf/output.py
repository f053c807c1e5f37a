"""Fitting a recording into EDF or BDF.

These have no mark for a missing sample and hold only whole data records. Gaps and padding are
therefore written as zeros under a note, which the reader turns back.
"""

from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

import numpy as np

from ecgsift.errors import InputError
from ecgsift.recordings.edf import notes as edf_notes
from ecgsift.recordings.edf.header import ANNOTATIONS
from ecgsift.recordings.edf.stream import Note, write_edf
from ecgsift.recordings.header_text import ascii_text, unit_stand_in
from ecgsift.recordings.model import Recording, ascii_unit
from ecgsift.recordings.start_times import EDF_YEARS
from ecgsift.signals.gaps import gaps_in

LABEL_WIDTH, UNIT_WIDTH, MAX_SIGNALS = 16, 8, 9998
RATES = (0.2, 100_000)  # Hz
SHORTEST_S, USUAL_S, LONGEST_S = 0.05, 1, 9.99  # of a data record
EXACT, CLOSE = 1e-12, 1e-7  # errors in the rate; the second is 9 ms a day


def _data_record(fs: float, length: int) -> tuple[int, float]:
    """Its samples, and a duration that the header's eight characters hold.

    The rate must stay as it is, or as close as can be. After that, the less padding the better.
    """
    sizes = np.arange(max(1, round(SHORTEST_S * fs)), int(LONGEST_S * fs) + 1)
    durations = np.round(sizes / fs, 6)
    errors = np.abs(sizes / durations / fs - 1)
    exact, padding = errors < EXACT, -length % sizes
    usual = durations <= USUAL_S
    for fits in (
        exact & usual & (padding == 0),
        exact & (padding == 0),
        exact & usual & (sizes == sizes[exact & usual].max(initial=0)),
        errors < CLOSE,
        errors == errors.min(),
    ):
        if fits.any():
            break
    distance = np.abs(np.log(durations / USUAL_S))
    best = min(np.flatnonzero(fits), key=lambda at: (padding[at], distance[at]))
    return int(sizes[best]), float(durations[best])


def check(recording: Recording, path: Path) -> None:
    if not RATES[0] <= recording.fs <= RATES[1] or len(recording.names) > MAX_SIGNALS:
        raise InputError(
            f"EDF is written for up to {MAX_SIGNALS:,} leads at {RATES[0]} to {RATES[1]:,} Hz; "
            "write WFDB or CSV instead"
        )


def _label(name: str, number: int) -> str:
    label = ascii_text(name)[:LABEL_WIDTH].strip()
    usable = label == name or any(map(str.isalpha, label))
    return label if usable and not ANNOTATIONS.fullmatch(label) else f"lead{number}"


def _notes(recording: Recording, labels: list[str], units: list[str]) -> Iterator[Note]:
    for annotation in recording.annotations:
        start, duration = annotation.onset_s * recording.fs, annotation.duration_s
        stop = None if duration is None else start + duration * recording.fs
        yield from (Note(start, stop, text) for text in edf_notes.texts_of(annotation))
    for at, label in enumerate(labels):
        name, unit = recording.names[at], recording.units[at]
        if label != name:
            yield Note(0, None, f"{edf_notes.NAME}{at + 1}: {name}")
        if unit and units[at] not in (unit, ascii_unit(unit)):
            yield Note(0, None, f"{edf_notes.UNIT}{at + 1}: {unit}")
        unique = label and labels.count(label) == 1
        text = edf_notes.GAP + label if unique else f"{edf_notes.GAP_BY_NUMBER}{at + 1}"
        yield from (Note(start, stop, text) for start, stop in gaps_in(recording.signals[at]))
    if recording.start_date and recording.start_date.year not in EDF_YEARS:
        yield Note(0, None, f"{edf_notes.DATE}: {recording.start_date.isoformat()}")


def write(recording: Recording, path: Path) -> None:
    length = recording.signals.shape[1]
    size, duration = _data_record(recording.fs, length)
    labels = [_label(name, number) for number, name in enumerate(recording.names, 1)]
    units = [unit_stand_in(unit, "", UNIT_WIDTH) for unit in recording.units]
    notes = list(_notes(recording, labels, units))
    if padding := -length % size:
        notes.append(Note(length, length + padding, edf_notes.PADDING))
    write_edf(replace(recording, fs=size / duration, names=labels, units=units), path, size, notes)
