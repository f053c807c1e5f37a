"""Writing EDF (Kemp et al., 1992) and EDF+ (Kemp and Olivan, 2003) a few data records at a time.

edfio's writer holds two more copies of the recording, which a day at 2,000 Hz has no room for.
"""

from collections import defaultdict
from datetime import date, time
from pathlib import Path
from typing import NamedTuple

import numpy as np

from ecgsift.recordings import model
from ecgsift.recordings.model import Recording, ascii_unit, value_range

FULL_SCALE = 32767
MONTHS = ("JAN", "FEB", "MAR", "APR", "MAY", "JUN", "JUL", "AUG", "SEP", "OCT", "NOV", "DEC")
YEARS = range(1985, 2085)  # all that the header's two digits can mean
FILE_WIDTHS = (8, 80, 80, 8, 8, 8, 44, 8, 8, 4)
SIGNAL_WIDTHS = (16, 80, 8, 8, 8, 8, 8, 80, 8, 32)


class Note(NamedTuple):
    start: int  # in samples
    stop: int
    text: str


def _decimal(value: float, digits: int = 6) -> str:
    return f"{value:.{digits}f}".rstrip("0").rstrip(".")


def _range_text(value: float) -> str:
    text = _decimal(value)
    return text if len(text) <= 8 else f"{value:.1e}"


def _annotation_records(notes: list[Note], records: int, size: int, fs: float) -> np.ndarray:
    """A row for each data record: its onset, then the notes that start in it."""
    texts: defaultdict[int, str] = defaultdict(str)
    for start, stop, text in sorted(notes):
        onset, duration = _decimal(start / fs, 9), _decimal((stop - start) / fs, 9)
        texts[start // size] += f"+{onset}\x15{duration}\x14{text}\x14\0"
    rows = [
        f"+{_decimal(index * size / fs)}\x14\x14\0{texts.get(index, '')}".encode()
        for index in range(records)
    ]
    width = (max(map(len, rows)) + 1) // 2
    return np.array(rows, f"S{2 * width}").view("<i2").reshape(records, width)


def _header(
    recording: Recording, limits: list[float], records: int, size: int, note_width: int
) -> bytes:
    signals = [
        (name, "", ascii_unit(unit), _range_text(-limit), _range_text(limit),
         -FULL_SCALE, FULL_SCALE, "", size, "")
        for name, unit, limit in zip(recording.names, recording.units, limits, strict=True)
    ]  # fmt: skip
    if note_width:
        signals.append(("EDF Annotations", "", "", "-1", "1", -32768, 32767, "", note_width, ""))
    day, spelled = date(YEARS[0], 1, 1), "X"
    if recording.start_date and recording.start_date.year in YEARS:
        day = recording.start_date
        spelled = f"{day.day:02}-{MONTHS[day.month - 1]}-{day.year}"
    about_file = (
        0, "X X X X", f"Startdate {spelled} X X X", f"{day:%d.%m.%y}",
        f"{recording.start_time or time():%H.%M.%S}", 256 * (1 + len(signals)),
        "EDF+C" if note_width else "", records, _decimal(size / recording.fs), len(signals),
    )  # fmt: skip
    fields = list(zip(about_file, FILE_WIDTHS, strict=True))
    fields += [(signal[k], width) for k, width in enumerate(SIGNAL_WIDTHS) for signal in signals]
    return "".join(str(value).ljust(width) for value, width in fields).encode("ascii")


def write_edf(recording: Recording, path: Path, size: int, notes: list[Note]) -> None:
    """Data records of `size` samples. Gaps and the end of the last record become zeros."""
    leads, length = recording.signals.shape
    records = -(-length // size)
    peaks = (max(-low, high) for low, high in map(value_range, recording.signals))
    limits = [
        round(float(f"{1.1 * peak + 1e-5:.2g}"), 5) for peak in peaks
    ]  # short, for the header
    gains = FULL_SCALE / np.array(limits)[:, None]
    annotations = np.empty((records, 0), "<i2")
    if notes:
        annotations = _annotation_records(notes, records, size, recording.fs)
    step = max(1, model.CHUNK // size)
    with path.open("wb") as file:
        file.write(_header(recording, limits, records, size, annotations.shape[1]))
        for first in range(0, records, step):
            samples = recording.signals[:, first * size : (first + step) * size] * gains
            digital = np.nan_to_num(np.rint(samples)).astype("<i2")
            digital = np.pad(digital, ((0, 0), (0, -digital.shape[1] % size)))
            rows = np.hstack([*digital.reshape(leads, -1, size), annotations[first : first + step]])
            file.write(rows.tobytes())
