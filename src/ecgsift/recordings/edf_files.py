"""EDF and EDF+ files.

EDF has no mark for a missing sample and holds only whole data records. Gaps and padding are
therefore written as zeros under an annotation, which the reader turns back.
"""

import math
import warnings
from contextlib import suppress
from fractions import Fraction
from pathlib import Path

import edfio
import numpy as np

from ecgsift.errors import InputError
from ecgsift.recordings.model import (
    Hints,
    Recording,
    agreed_rate,
    agreed_unit,
    allocate,
    ascii_unit,
    chosen_leads,
    chunks,
    value_range,
)
from ecgsift.signals.gaps import runs

GAP, PADDING = "ecgsift gap in ", "ecgsift padding"
FULL_SCALE = 32767


def _chosen_signals(edf: edfio.Edf, hints: Hints) -> list[edfio.EdfSignal]:
    if not edf.is_continuous:
        raise InputError("discontinuous EDF+ files are not read")
    signals = [edf.signals[index] for index in chosen_leads(edf.labels, hints)]
    if len({signal.sampling_frequency for signal in signals}) != 1:
        rates = ", ".join(
            f"{signal.label} at {signal.sampling_frequency:g} Hz" for signal in signals
        )
        raise InputError(f"choose leads of one rate with --leads; it has {rates or 'none'}")
    return signals


def read(path: Path, hints: Hints) -> Recording:
    with warnings.catch_warnings():
        warnings.simplefilter("error", UserWarning)  # edfio only warns of a file that is cut short
        edf = edfio.read_edf(path, header_encoding="latin-1")
    chosen = _chosen_signals(edf, hints)
    fs, length = (
        chosen[0].sampling_frequency,
        edf.num_data_records * chosen[0].samples_per_data_record,
    )
    signals = allocate(len(chosen), length)
    for lead, signal in zip(signals, chosen, strict=True):
        for span in chunks(length):
            lead[span] = signal.get_data_slice(span.start / fs, span.stop / fs)
    names = [signal.label or f"lead{number}" for number, signal in enumerate(chosen, 1)]
    for onset, duration, text in edf.annotations:
        if text == PADDING:
            signals = signals[:, : round(onset * fs)]
        elif duration and text.startswith(GAP) and text.removeprefix(GAP) in names:
            signals[
                names.index(text.removeprefix(GAP)),
                round(onset * fs) : round((onset + duration) * fs),
            ] = np.nan
    start_date = None
    with suppress(ValueError):  # anonymised
        start_date = edf.startdate
    units = [
        agreed_unit(name, signal.physical_dimension, hints)
        for name, signal in zip(names, chosen, strict=True)
    ]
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
    fs, size = (
        float(Fraction(recording.fs).limit_denominator(1000)),
        _record_size(recording.fs, length),
    )
    padding = -length % size
    notes = [edfio.EdfAnnotation(length / fs, padding / fs, PADDING)] if padding else []
    signals = []
    for lead, name, unit in zip(recording.signals, recording.names, recording.units, strict=True):
        low, high = value_range(lead)
        limit = max(1e-5, float(f"{1.1 * max(-low, high):.2g}"))  # short enough for the header
        digital = np.zeros(length + padding, np.int16)
        for span in chunks(length):
            digital[span] = np.nan_to_num(np.rint(lead[span] * (FULL_SCALE / limit)))
        signals.append(edfio.EdfSignal.from_digital(
            digital, fs, label=name, physical_dimension=ascii_unit(unit),
            physical_range=(-limit, limit), digital_range=(-FULL_SCALE, FULL_SCALE),
        ))  # fmt: skip
        notes += [
            edfio.EdfAnnotation(start / fs, (stop - start) / fs, GAP + name)
            for start, stop in runs(np.isnan(lead))
        ]
    dated = recording.start_date and 1985 <= recording.start_date.year <= 2084  # EDF's range
    edfio.Edf(
        signals,
        recording=edfio.Recording(startdate=recording.start_date if dated else None),
        starttime=recording.start_time.replace(microsecond=0) if recording.start_time else None,
        data_record_duration=round(size / fs, 6),
        annotations=notes or None,
    ).write(path)
