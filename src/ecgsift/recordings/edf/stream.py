"""Writing EDF, EDF+ and BDF a few data records at a time.

edfio's writer holds two more copies of the recording, which a day at 2,000 Hz has no room for.
"""

import re
from collections import defaultdict
from datetime import time
from decimal import ROUND_CEILING, ROUND_FLOOR, Context, Decimal
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ecgsift.recordings.edf.header import SAMPLE_BYTES, Signal, pack
from ecgsift.recordings.header_text import plain_decimal
from ecgsift.recordings.model import Recording, ascii_unit, chunks
from ecgsift.recordings.rounding import centre_and_reach, exact_centre, warn_if_coarse
from ecgsift.recordings.start_times import EDF_YEARS, MONTHS

WIDTH = 8  # of a number in the header
CROWDED = 1024  # bytes of notes that a data record may have above the mean


class Note(NamedTuple):
    start: float  # in samples
    stop: float | None
    text: str


def _bound(value: float, rounding: str) -> str:
    """The value in eight characters, rounded away from the samples."""
    for places in range(WIDTH - 2, -1, -1) if abs(value) < 1e7 else ():
        text = f"{Decimal(value).quantize(Decimal(10) ** -places, rounding):f}"
        if len(text) <= WIDTH:
            return text.rstrip("0").rstrip(".") if places else text
    return f"{Context(2, rounding).create_decimal(value):e}"


def _physical_range(
    lead: NDArray[np.floating[Any]], name: str, unit: str, full_scale: int
) -> tuple[str, str]:
    if (whole := exact_centre(lead, unit, full_scale)) is not None:
        low, high = str(whole - full_scale), str(whole + full_scale)
        if max(len(low), len(high)) <= WIDTH:
            return low, high
    centre, reach = centre_and_reach(lead)
    low = _bound(centre - reach, ROUND_FLOOR)
    high = _bound(centre + reach, ROUND_CEILING) if centre else low.removeprefix("-")
    warn_if_coarse(lead, name, unit, (float(high) - float(low)) / (2 * full_scale))
    return low, high


def _notes_by_record(
    notes: list[Note], records: int, size: int, fs: float, delay: float
) -> dict[int, bytes]:
    """Each note goes to the data record that it starts in.

    All records are as wide as the fullest, so notes that crowd into a few are spread over all.
    """
    entries = []
    for start, stop, text in sorted(notes, key=lambda note: note.start):
        onset = plain_decimal(start / fs + delay, 9)
        timing = onset if onset.startswith("-") else f"+{onset}"
        if stop is not None:
            timing += f"\x15{plain_decimal((stop - start) / fs, 9)}"
        text = re.sub(r"[\0\x14\x15]", " ", text)
        record = min(max(int(start // size), 0), records - 1)
        entries.append((record, f"{timing}\x14{text}\x14\0".encode(errors="replace")))
    cells: defaultdict[int, bytearray] = defaultdict(bytearray)
    for record, entry in entries:
        cells[record] += entry
    mean = sum(map(len, cells.values())) / records
    if any(len(cell) > mean + CROWDED for cell in cells.values()):
        cells.clear()
        record = 0
        for _, entry in entries:
            cells[record] += entry
            record += len(cells[record]) > mean
    return {record: bytes(cell) for record, cell in cells.items()}


def _start_fields(recording: Recording) -> tuple[str, str, str]:
    day, clock = recording.start_date, f"{recording.start_time or time():%H.%M.%S}"
    if not day or day.year not in EDF_YEARS:
        return "X", "01.01.85", clock
    return f"{day.day:02}-{MONTHS[day.month - 1]}-{day.year}", f"{day:%d.%m.%y}", clock


def write_edf(recording: Recording, path: Path, size: int, notes: list[Note]) -> None:
    """Data records of `size` samples. Gaps and the end of the last record become zeros."""
    family = "BDF" if path.suffix.lower() == ".bdf" else "EDF"
    sample_bytes = SAMPLE_BYTES[family]
    full_scale = 2 ** (8 * sample_bytes - 1) - 1
    leads, length = recording.signals.shape
    records, duration = -(-length // size), round(size / recording.fs, 6)
    ranges = [
        _physical_range(*lead, full_scale)
        for lead in zip(recording.signals, recording.names, recording.units, strict=True)
    ]
    signals = [
        Signal(name, ascii_unit(unit), (*limits, str(-full_scale), str(full_scale)), size)
        for name, unit, limits in zip(recording.names, recording.units, ranges, strict=True)
    ]
    lows, highs = np.array(ranges, float).T[:, :, None]
    centres, gains = (lows + highs) / 2, 2 * full_scale / (highs - lows)
    delay = (recording.start_time or time()).microsecond / 1e6
    cells, width = _notes_by_record(notes, records, size, recording.fs, delay), 0
    if notes or delay:
        width = len(f"+{records * duration + 1:.6f}") + 3 + max(map(len, cells.values()), default=0)
        width += -width % sample_bytes
        limits = ("-1", "1", str(-full_scale - 1), str(full_scale))
        signals.append(Signal(f"{family} Annotations", "", limits, width // sample_bytes))
    with path.open("wb") as file:
        file.write(
            pack(family, signals, records, plain_decimal(duration), _start_fields(recording))
        )
        for span in chunks(records, size * leads + width):
            count = span.stop - span.start
            samples = (recording.signals[:, span.start * size : span.stop * size] - centres) * gains
            digital = np.nan_to_num(np.rint(samples)).astype("<i4", order="C")
            digital = np.pad(digital, ((0, 0), (0, count * size - digital.shape[1])))
            packed = digital.view(np.uint8).reshape(leads, count, size, 4)[..., :sample_bytes]
            rows = list(packed.reshape(leads, count, -1))
            if width:
                texts = [
                    f"+{plain_decimal(record * duration + delay)}\x14\x14\0".encode()
                    + cells.get(record, b"")
                    for record in range(span.start, span.stop)
                ]
                rows.append(np.array(texts, f"S{width}").view(np.uint8).reshape(count, width))
            file.write(np.hstack(rows).tobytes())
