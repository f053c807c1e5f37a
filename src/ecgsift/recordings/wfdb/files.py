"""WFDB records: a header, its signal files or segments, and its annotation files."""

import logging
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ecgsift.errors import InputError
from ecgsift.recordings.channels import Channel, choose, settle
from ecgsift.recordings.header_text import wants_counts
from ecgsift.recordings.model import (
    COUNTS,
    Annotation,
    Hints,
    Ignored,
    Recording,
    allocate,
    check_size,
    is_counts,
    millivolts_per,
)
from ecgsift.recordings.wfdb.annotations import annotations_beside
from ecgsift.recordings.wfdb.header import Signal, beside, read_header
from ecgsift.recordings.wfdb.output import check, write
from ecgsift.recordings.wfdb.samples import fill, measure, signal_files
from ecgsift.recordings.wfdb.segments import Key, Segment, segments_of, versions_of_signals

__all__ = ["check", "read", "write"]

DEFAULT_FS, DEFAULT_GAIN, DEFAULT_UNIT = 250.0, 200.0, "mV"  # what WFDB means by saying nothing

log = logging.getLogger(__name__)


def _channel(versions: Sequence[Signal], fs: float, hints: Hints) -> Channel:
    """One signal, which each segment may store with a gain and unit of its own."""
    name, unit, per_frame = versions[0].name, versions[0].unit, versions[0].per_frame
    units, fault = {signal.unit or DEFAULT_UNIT for signal in versions}, ""
    if len(units) > 1 and not all(map(millivolts_per, units)):
        fault = f"the segments give {name} in {' and '.join(sorted(units))}; pass one segment"
    if any(signal.per_frame != per_frame for signal in versions):
        fault = f"the segments give {name} at different rates; pass one segment"
    if wants_counts(hints) and not any(signal.gain for signal in versions):
        unit = COUNTS if millivolts_per(unit or DEFAULT_UNIT) else unit
    return Channel(name, unit, fs * per_frame, fault)


def _scaled_to(lead: Channel, signal: Signal) -> Signal:
    """The signal with the gain that gives the lead's unit."""
    if is_counts(lead.unit) and not signal.gain:
        return signal._replace(gain=1.0)
    wanted, stored = (
        millivolts_per(unit or DEFAULT_UNIT) or 1 for unit in (lead.unit, signal.unit)
    )
    return signal._replace(gain=(signal.gain or DEFAULT_GAIN) * (wanted / stored))


def _samples(
    segments: Sequence[Segment], leads: dict[Key, Channel], frames: int, per_frame: int
) -> tuple[NDArray[np.floating[Any]], list[Ignored]]:
    """The leads' samples, and what was left out. `frames` is 0 if the files must tell the length."""
    check_size(len(leads), frames * per_frame)
    measured, ignored = [], []
    for segment in segments:
        wanted = [segment.places[key] for key in leads if key in segment.places]
        if segment.frames or not frames:
            length, rest = measure(segment.header, wanted, segment.frames)
            measured.append(segment._replace(frames=length))
            ignored += rest
    if not (frames := frames or sum(segment.frames for segment in measured)):
        raise InputError("the record holds no samples")
    signals = allocate(len(leads), frames * per_frame)
    signals.fill(np.nan)
    for header, first, length, places in measured:
        stored, rows = list(header.signals), {}
        for row, (key, lead) in zip(signals, leads.items(), strict=True):
            if (at := places.get(key)) is not None:
                stored[at] = _scaled_to(lead, stored[at])
                rows[at] = row[first * per_frame : (first + length) * per_frame]
        fill(header._replace(signals=stored), length, rows)
    return signals, ignored


def _spans_one_unit(lead: NDArray[np.floating[Any]]) -> bool:
    return bool(abs(np.fmax.reduce(lead) - np.fmin.reduce(lead) - 1) < 1e-9)


def _undo_stretching(
    signals: NDArray[np.floating[Any]], leads: list[Channel], stored: list[Signal], hints: Hints
) -> list[Channel]:
    """Warn where gains stretch each lead to a range of 1, as in ludb, or undo that for --gain."""
    gains = {signal.gain for signal in stored}
    if gains <= {DEFAULT_GAIN, 1000} or 0 in gains or not all(map(_spans_one_unit, signals)):
        return leads
    if wants_counts(hints):
        for row, signal in zip(signals, stored, strict=True):
            row[:] = np.rint(row * signal.gain + signal.baseline)
        return [lead._replace(unit=COUNTS) for lead in leads]
    if len(gains) > 2:
        log.warning(
            "the header's gains stretch every lead to a range of exactly 1 %s, so the amplitudes "
            "are not true; --gain replaces them (1000 for ludb)",
            stored[0].unit or DEFAULT_UNIT,
        )
    return leads


def _warn_of_default_gain(leads: Sequence[Channel], versions: Sequence[list[Signal]]) -> None:
    names = [
        lead.name
        for lead, stored in zip(leads, versions, strict=True)
        if lead.may_be_lead and not is_counts(lead.unit) and not all(s.gain for s in stored)
    ]
    if names:
        log.warning(
            "the header gives no gain for %s, which means %g counts per unit; --gain sets another",
            ", ".join(names),
            DEFAULT_GAIN,
        )


def _with_annotations(recording: Recording, frame_rate: float, hints: Hints) -> Recording:
    files, ignored = list(recording.files), list(recording.ignored)
    annotations: list[Annotation] = []
    for path, found in annotations_beside(files[0], frame_rate, recording.files, hints.encoding):
        files.append(path)
        if isinstance(found, Ignored):
            ignored.append(found)
        else:
            annotations += found
    annotations.sort(key=lambda annotation: annotation.onset_s)
    return replace(recording, files=files, ignored=ignored, annotations=annotations)


def read(path: Path, hints: Hints) -> Recording:
    if path.suffix.lower() != ".hea" and not (path := beside(path, f"{path.stem}.hea")).is_file():
        raise InputError(f"there is no header {path.name} beside it")
    record = read_header(path, hints)
    segments = segments_of(record, hints)
    headers = [record, *(segment.header for segment in segments if record.segments)]
    versions = versions_of_signals(segments)
    fs = next((header.fs for header in headers if header.fs), None)
    if fs is None and hints.fs is None:
        log.warning("the header gives no rate, which means %g Hz; --fs sets another", DEFAULT_FS)
    fs = fs or hints.fs or DEFAULT_FS
    keys = list(versions)
    channels = [_channel(versions[key], fs, hints) for key in keys]
    chosen, ignored = choose(channels, hints)
    leads, stored = [channels[at] for at in chosen], [versions[keys[at]][0] for at in chosen]
    frames = sum(frames for _, frames in record.segments) or record.frames
    signals, unread = _samples(
        segments, {keys[at]: channels[at] for at in chosen}, frames, stored[0].per_frame
    )
    _warn_of_default_gain(leads, [versions[keys[at]] for at in chosen])
    if not record.segments:
        leads = _undo_stretching(signals, leads, stored, hints)
    starts = [record.start, *(segment.header.start for segment in segments if not segment.first)]
    recording = Recording(
        signals,
        leads[0].fs,
        [],
        [],
        list(dict.fromkeys(file for h in headers for file in (h.path, *signal_files(h)))),
        *next((start for start in starts if start != (None, None)), (None, None)),
        format="WFDB" + f", {len(record.segments)} segments" * (len(record.segments) > 1),
        ignored=[*ignored, *unread, *(part for header in headers for part in header.ignored)],
    )
    return settle(_with_annotations(recording, fs, hints), leads, hints, DEFAULT_UNIT)
