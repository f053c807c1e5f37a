"""A WFDB record as a row of segments. An ordinary record is its own only segment."""

import math
from collections import Counter
from typing import NamedTuple

from ecgsift.errors import InputError
from ecgsift.recordings.model import Hints
from ecgsift.recordings.wfdb.header import NULL, Header, Signal, beside, read_header

Key = tuple[str, int]  # a signal's name, and how many before it have that name


class Segment(NamedTuple):
    header: Header
    first: int  # frame of the record
    frames: int  # 0 in a layout segment, and in an ordinary record that does not state it
    places: dict[Key, int]  # of the signals in its header


def _places(header: Header) -> dict[Key, int]:
    seen: Counter[str] = Counter()
    places = {}
    for at, signal in enumerate(header.signals):
        places[signal.name, seen[signal.name]] = at
        seen[signal.name] += 1
    return places


def _segment_header(record: Header, name: str, frames: int, hints: Hints) -> Header:
    if not (path := beside(record.path, f"{name}.hea")).is_file():
        raise InputError(f"the header of its segment {name!r} is missing")
    try:
        header = read_header(path, hints)
    except InputError as error:
        raise InputError(f"segment {name}: {error}") from error
    if header.segments:
        raise InputError(f"segment {name} has segments of its own, which WFDB does not allow")
    if header.fs and record.fs and not math.isclose(header.fs, record.fs, rel_tol=1e-6):
        raise InputError(f"segment {name} is at {header.fs:g} Hz, but the record at {record.fs:g}")
    if header.frames not in (0, frames):
        raise InputError(
            f"segment {name} has {header.frames:,} frames, but the record gives it {frames:,}"
        )
    return header


def segments_of(record: Header, hints: Hints) -> list[Segment]:
    """The record's segments, without the null ones, which hold no samples."""
    if not record.segments:
        return [Segment(record, 0, record.frames, _places(record))]
    headers = {
        (name, frames): _segment_header(record, name, frames, hints)
        for name, frames in dict.fromkeys(record.segments)
        if name != NULL
    }
    places = {line: _places(header) for line, header in headers.items()}
    segments, first = [], 0
    for line in record.segments:
        if line in headers:
            segments.append(Segment(headers[line], first, line[1], places[line]))
        first += line[1]
    if record.frames not in (0, first):
        raise InputError(
            f"the header is damaged: it promises {record.frames:,} frames, "
            f"and its segments have {first:,}"
        )
    return segments


def versions_of_signals(segments: list[Segment]) -> dict[Key, list[Signal]]:
    """Each signal of the record, as the segments with samples of it describe it."""
    versions: dict[Key, list[Signal]] = {}
    layout: dict[Key, list[Signal]] = {}
    for segment in segments:
        for key, at in segment.places.items():
            versions.setdefault(key, [])
            (versions if segment.frames else layout).setdefault(key, []).append(
                segment.header.signals[at]
            )
    return {key: found or layout[key] for key, found in versions.items()}
