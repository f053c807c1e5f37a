"""The header of an EDF or BDF file: fields of fixed width, for the file and then for each signal.

edfio returns raw counts, and says nothing, where it cannot parse a signal's range.
"""

import logging
import math
import re
from collections.abc import Sequence
from fractions import Fraction
from pathlib import Path
from typing import NamedTuple

from ecgsift.errors import InputError
from ecgsift.recordings.header_text import THOUSANDS, decode, number, stated_unit, whole_number
from ecgsift.recordings.model import Hints, Ignored
from ecgsift.recordings.start_times import Start, edf_start

BLOCK = 256  # bytes, for the file and for each signal
FILE_WIDTHS = (8, 80, 80, 8, 8, 8, 44, 8, 8, 4)
SIGNAL_WIDTHS = (16, 80, 8, 8, 8, 8, 8, 80, 8, 32)
SAMPLE_BYTES = {"EDF": 2, "BDF": 3}
VERSIONS = {"EDF": "0", "BDF": "\xffBIOSEMI"}
ANNOTATIONS = re.compile(r"[EB]DF Annotations", re.IGNORECASE)

log = logging.getLogger(__name__)


class Signal(NamedTuple):
    label: str
    unit: str
    ranges: tuple[str, ...]  # the physical minimum and maximum, then the digital ones
    size: int  # samples in a data record


class Scale(NamedTuple):
    step: float  # the physical value of one count
    zero: float  # and that of the count 0
    least: float = -math.inf  # the range of the counts
    most: float = math.inf


class Header(NamedTuple):
    path: Path
    family: str  # EDF or BDF
    variant: str  # empty, or +C or +D for a continuous or a discontinuous EDF+ file
    start: Start
    offset: int  # of the first data record
    records: int
    duration: float  # of a data record
    signals: list[Signal]
    decimal: str | None
    ignored: list[Ignored]

    @property
    def record_size(self) -> int:
        return sum(signal.size for signal in self.signals)

    def rate(self, size: int) -> float:
        """The rate of `size` samples a data record, by exact fractions: 3 in 0.012 s are just 250 Hz."""
        return float(size / Fraction(str(self.duration)))


def pack(
    family: str,
    signals: Sequence[Signal],
    records: int,
    duration: str,
    start: tuple[str, str, str] = ("X", "01.01.85", "00.00.00"),
) -> bytes:
    """A header that names no patient. `start` is the date in full and in short, and the time."""
    continuous = f"{family}+C" * any(ANNOTATIONS.fullmatch(signal.label) for signal in signals)
    about_file = (
        VERSIONS[family], "X X X X", f"Startdate {start[0]} X X X", *start[1:],
        BLOCK * (1 + len(signals)), continuous or "24BIT" * (family == "BDF"),
        records, duration, len(signals),
    )  # fmt: skip
    rows = [(s.label, "", s.unit, *s.ranges, "", s.size, "") for s in signals]
    fields = list(zip(about_file, FILE_WIDTHS, strict=True))
    fields += [(row[k], width) for k, width in enumerate(SIGNAL_WIDTHS) for row in rows]
    return "".join(str(value).ljust(width) for value, width in fields).encode("latin-1")


def _columns(raw: bytes, widths: Sequence[int], count: int, hints: Hints) -> list[list[str]]:
    """`count` texts of each width. Some writers end a text as C does, and leave anything after it."""
    columns, at = [], 0
    for width in widths:
        cells = (raw[start : start + width] for start in range(at, at + width * count, width))
        columns.append(
            [decode(c.lstrip(b"\0").partition(b"\0")[0], hints.encoding).strip() for c in cells]
        )
        at += width * count
    return columns


def _decimal_mark(numbers: Sequence[str]) -> str | None:
    """The header's decimal mark, or None if a comma in it could as well group thousands."""
    unclear = next(filter(THOUSANDS.fullmatch, numbers), None)
    if not unclear or any("," in text and not THOUSANDS.fullmatch(text) for text in numbers):
        return ","
    if any("." in text for text in numbers) or not any(re.match(r"[+-]?\d{4}", t) for t in numbers):
        return None
    log.warning(
        "the comma in %r is taken for a decimal mark; if it is none, pass --decimal .", unclear
    )
    return ","


def scale_of(signal: Signal, decimal: str | None) -> Scale:
    low, high, least, most = (
        number(text, f"the {field} of {signal.label}", decimal)
        for text, field in zip(
            signal.ranges,
            ("physical minimum", "physical maximum", "digital minimum", "digital maximum"),
            strict=True,
        )
    )
    if low == high or least == most or not 1e-20 < abs((high - low) / (most - least)) < 1e20:
        raise InputError(
            f"{signal.label} has no scale: its range is {low:g} to {high:g} for the counts "
            f"{least:g} to {most:g}"
        )
    step = (high - low) / (most - least)
    return Scale(step, low - least * step, min(least, most), max(least, most))


def _record_count(stated: str, stored_bytes: int, record_bytes: int) -> tuple[int, list[Ignored]]:
    """The number of data records, and any bytes left over. -1, 0 or a blank means all that there are."""
    stored = max(0, stored_bytes) // record_bytes
    records = whole_number(stated or "-1", "the number of data records", -1)
    if records > stored:
        raise InputError(
            f"the file is damaged or cut short: it has {stored:,} of {records:,} data records"
        )
    if not (records := records if records > 0 else stored):
        raise InputError("the file holds no samples")
    rest = stored_bytes - records * record_bytes
    reason = f"they follow the last of the {records:,} data records"
    return records, [Ignored(f"the last {rest:,} bytes", reason)] if rest else []


def read_header(path: Path, hints: Hints) -> Header:
    """Parse the header, which tells BDF from EDF whatever the file's name."""
    with path.open("rb") as file:
        raw = file.read(BLOCK)
        version, _, about, day, clock, offset, reserved, records, duration, count_text = (
            text for (text,) in _columns(raw, FILE_WIDTHS, 1, hints)
        )
        is_bdf = raw.startswith(b"\xff") or version.endswith("BIOSEMI")
        family = "BDF" if is_bdf or reserved.startswith(("24BIT", "BDF+")) else "EDF"
        if len(raw) < BLOCK or (family == "EDF" and version.strip("0.")):
            raise InputError("the file is damaged, or is neither EDF nor BDF")
        count = whole_number(count_text, "the number of signals", 1)
        raw = file.read(BLOCK * min(count, 9999))
    if len(raw) < BLOCK * count:
        raise InputError("the file is damaged or cut short: it ends within its header")
    labels, _, units, *ranges, _, sizes, _ = _columns(raw, SIGNAL_WIDTHS, count, hints)
    signals = [
        Signal(
            label or f"lead{at + 1}",
            stated_unit(units[at]),
            tuple(column[at] for column in ranges),
            whole_number(sizes[at], f"the number of samples of signal {at + 1}"),
        )
        for at, label in enumerate(labels)
    ]
    decimal = hints.decimal or _decimal_mark([duration, *(t for column in ranges for t in column)])
    seconds = number(duration, "the duration of a data record", decimal)
    record_bytes = SAMPLE_BYTES[family] * sum(signal.size for signal in signals)
    if not record_bytes or all(map(ANNOTATIONS.fullmatch, labels)):
        raise InputError("the file holds no signals")
    if not 1e-9 < seconds < 1e9:
        raise InputError(f"the header is damaged: a data record cannot last {duration} s")
    first, size = BLOCK * (1 + count), path.stat().st_size
    stated = whole_number(offset or "0", "the size of the header")
    if stated > first and (size - first) % record_bytes:  # else the size of the file belies it
        if (size - stated) % record_bytes:
            raise InputError(f"the header is damaged: it claims {stated} bytes, and has {first}")
        first = stated
    total, ignored = _record_count(records, size - first, record_bytes)
    variant = reserved[3:5] if re.match(r"[EB]DF\+[CD]", reserved) else ""
    start = edf_start(day, clock, about)
    return Header(path, family, variant, start, first, total, seconds, signals, decimal, ignored)
