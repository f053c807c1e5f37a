"""EDF and EDF+ files.

EDF has no mark for a missing sample and holds only whole data records. Gaps and padding are
therefore written as zeros under an annotation, which the reader turns back.
"""

import math
import warnings
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from pathlib import Path
from typing import Any

import edfio
import numpy as np
from numpy.typing import NDArray

from ecgsift.errors import InputError
from ecgsift.recordings.edf_stream import Note, write_edf
from ecgsift.recordings.model import (
    Hints,
    Recording,
    agreed_rate,
    agreed_unit,
    allocate,
    ascii_unit,
    check_size,
    chosen_leads,
    chunks,
)
from ecgsift.signals.gaps import gaps_in

GAP, PADDING = "ecgsift gap in ", "ecgsift padding"


def _open(path: Path) -> edfio.Edf:
    with warnings.catch_warnings():
        warnings.simplefilter("error", UserWarning)  # edfio only warns of a file that is cut short
        return edfio.read_edf(path, header_encoding="latin-1")


def _samples(path: Path, chosen: list[int], fs: float, length: int) -> NDArray[np.floating[Any]]:
    signals = allocate(len(chosen), length)
    for span in chunks(length):
        stored = _open(path).signals  # edfio maps the file, and what it has read stays in memory
        for lead, index in zip(signals, chosen, strict=True):
            lead[span] = stored[index].get_data_slice(span.start / fs, span.stop / fs)
    return signals


def read(path: Path, hints: Hints) -> Recording:
    edf = _open(path)
    chosen = chosen_leads(edf.labels, hints)
    leads = [edf.signals[index] for index in chosen]
    if len({lead.sampling_frequency for lead in leads}) != 1:
        rates = ", ".join(f"{lead.label} at {lead.sampling_frequency:g} Hz" for lead in leads)
        raise InputError(f"choose leads of one rate with --leads; it has {rates or 'none'}")
    fs = leads[0].sampling_frequency
    length = edf.num_data_records * leads[0].samples_per_data_record
    check_size(len(leads), length)
    names = [lead.label or f"lead{number}" for number, lead in enumerate(leads, 1)]
    units = [
        agreed_unit(name, lead.physical_dimension, hints)
        for name, lead in zip(names, leads, strict=True)
    ]
    if not _open(path).is_continuous:
        raise InputError("discontinuous EDF+ files are not read")
    annotations = _open(path).annotations
    signals = _samples(path, chosen, fs, length)
    for onset, duration, text in annotations:
        if text == PADDING:
            signals = signals[:, : round(onset * fs)]
        elif duration and text.startswith(GAP) and text.removeprefix(GAP) in names:
            gap = slice(round(onset * fs), round((onset + duration) * fs))
            signals[names.index(text.removeprefix(GAP)), gap] = np.nan
    start_date = None
    with suppress(ValueError):  # anonymised
        start_date = edf.startdate
    return Recording(
        signals, agreed_rate(fs, hints), names, units, [path], start_date, edf.starttime
    )


def _record_size(fs: float, length: int) -> int:
    """The samples in a data record, of a duration that EDF's eight characters hold exactly.

    It divides the length if it can, so that nothing is padded.
    """
    rate = Fraction(fs).limit_denominator(1000)
    exact = [
        size
        for size in range(math.ceil(fs), int(fs / 20), -1)
        if (size * 10**6 / rate).denominator == 1
    ]
    return next((size for size in exact if length % size == 0), rate.numerator)


def check(recording: Recording, path: Path) -> None:
    for texts, width in ((recording.names, 16), (list(map(ascii_unit, recording.units)), 8)):
        for text in texts:
            if len(text) > width or not (text.isascii() and text.isprintable()):
                raise InputError(
                    f"EDF allows {width} ASCII characters, and so not {text!r}; write CSV instead"
                )


def write(recording: Recording, path: Path) -> None:
    length = recording.signals.shape[1]
    fs = float(Fraction(recording.fs).limit_denominator(1000))
    size = _record_size(recording.fs, length)
    notes = [
        Note(start, stop, GAP + name)
        for name, lead in zip(recording.names, recording.signals, strict=True)
        for start, stop in gaps_in(lead)
    ]
    if padding := -length % size:
        notes.append(Note(length, length + padding, PADDING))
    write_edf(replace(recording, fs=fs), path, size, notes)
