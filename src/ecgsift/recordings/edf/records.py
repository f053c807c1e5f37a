"""The data records of an EDF or BDF file: their samples, their notes and their places in time."""

import logging
import re
from collections.abc import Iterator
from typing import Any

import edfio
import numpy as np
from numpy.typing import NDArray

from ecgsift.errors import InputError
from ecgsift.recordings.edf.header import ANNOTATIONS, SAMPLE_BYTES, Header, Scale, Signal, pack
from ecgsift.recordings.header_text import decode
from ecgsift.recordings.model import MAX_ANNOTATIONS, Annotation, check_size, chunks
from ecgsift.utils.arrays import Floats, Ints

SECONDS = rb"(?:\d{1,12}(?:[.,]\d*)?|[.,]\d+)(?:[eE]-\d+)?"
TIMING = re.compile(rb"([+-]?%b)(?:\x15(%b)?)?" % (SECONDS, SECONDS))
ROUNDING_S = 0.00099  # onsets are often cut to milliseconds
DRIFT_S = 0.02  # enough to move an annotation off its wave
SIGNED_MOST = 2**15  # one more than EDF holds, which many headers state

log = logging.getLogger(__name__)


def _blocks(header: Header) -> Iterator[tuple[slice, bytes]]:
    """A few data records at a time: their numbers and their bytes."""
    size = header.record_size
    check_size(1, size)
    with header.path.open("rb") as file:
        file.seek(header.offset)
        for span in chunks(header.records, size):
            yield span, file.read((span.stop - span.start) * size * SAMPLE_BYTES[header.family])


def _note_cells(header: Header) -> Iterator[tuple[int, bool, bytes]]:
    """A data record's number, whether this cell of it keeps the time, and the cell."""
    edges = SAMPLE_BYTES[header.family] * np.cumsum([0, *(s.size for s in header.signals)])
    cells = [
        (int(edges[at]), int(edges[at + 1]))
        for at, signal in enumerate(header.signals)
        if ANNOTATIONS.fullmatch(signal.label)
    ]
    for span, raw in _blocks(header) if cells else ():
        for record, base in enumerate(range(0, len(raw), edges[-1]), span.start):
            for place, (start, stop) in enumerate(cells):
                yield record, place == 0, raw[base + start : base + stop].rstrip(b"\0")


def _seconds(text: bytes) -> float:
    return float(text.replace(b",", b"."))


def read_notes(header: Header, encoding: str | None) -> tuple[Floats, list[Annotation]]:
    """Each data record's onset, or NaN, and the notes. Both count from the header's start."""
    onsets, unreadable = np.full(header.records, np.nan), 0
    notes: list[Annotation] = []
    for record, keeps_time, cell in _note_cells(header):
        for place, entry in enumerate(filter(bytes.strip, cell.split(b"\0"))):
            head, *texts = entry.split(b"\x14")
            if not (texts and (timing := TIMING.fullmatch(head))):
                unreadable += 1
                continue
            onset = _seconds(timing[1])
            if keeps_time and place == 0 and not texts[0]:
                onsets[record] = onset
            duration = _seconds(timing[2]) if timing[2] else None
            notes += [Annotation(onset, "", decode(t, encoding), duration) for t in texts if t]
        if len(notes) > MAX_ANNOTATIONS:
            raise InputError(f"the file has more than {MAX_ANNOTATIONS:,} annotations")
    if unreadable:
        log.warning("%d annotations are damaged, and are left out", unreadable)
    return onsets, notes


def first_samples(header: Header, onsets: Floats, size: int) -> Ints:
    """Where each data record of `size` samples begins, with room for the gaps between them."""
    back_to_back = np.arange(header.records) * size
    fs = header.rate(size)
    slips, rounding = np.diff(onsets) - header.duration, max(0.5 / fs, ROUNDING_S)
    if (faulty := ~(slips >= -rounding)).any():
        record = int(faulty.argmax()) + 1
        cause = "overlap" if slips[record - 1] < 0 else "do not both give their onset"
        cause = f"data records {record} and {record + 1} {cause}"
        if header.variant == "+D":
            raise InputError(f"the file is damaged: it is discontinuous, but {cause}")
        if not np.isnan(onsets).all():
            log.warning("%s; the file is read as continuous, as its header says", cause)
        return back_to_back
    resumes = np.concatenate(([False], slips > rounding))
    if resumes.any() and header.variant != "+D":
        log.warning(
            "the header calls the file continuous, but its onsets leave gaps, which are kept"
        )
    delays = np.where(resumes, np.rint((onsets - onsets[0]) * fs) - back_to_back, 0)
    check_size(1, int(delays.max()))
    firsts = back_to_back + np.maximum.accumulate(delays).astype(np.int64)
    if (drift := np.abs(onsets - onsets[0] - firsts / fs).max()) > max(DRIFT_S, 1 / fs):
        log.warning(
            "the data records' onsets drift up to %.3g s from the header's rate, which is kept",
            drift,
        )
    return firsts


def _is_unsigned(header: Header, scale: Scale) -> bool:
    """Whether the stated range needs unsigned samples, which some converters write against the standard."""
    return header.family == "EDF" and scale.least >= 0 and SIGNED_MOST < scale.most <= 2**16


def fill(
    header: Header,
    firsts: Ints,
    scales: dict[int, Scale],
    leads: NDArray[np.floating[Any]],
) -> None:
    """Put each signal that has a scale into its lead.

    edfio gets each block under a header that holds only the layout, and gives the counts.
    """
    decoder = edfio.read_bdf if header.family == "BDF" else edfio.read_edf
    layout = [Signal("", "", ("0", "1", "0", "1"), signal.size) for signal in header.signals]
    strays = set()
    for span, raw in _blocks(header):
        stored = decoder(pack(header.family, layout, span.stop - span.start, "1") + raw).signals
        size, starts = layout[next(iter(scales))].size, firsts[span]
        places: Any = slice(starts[0], starts[-1] + size)
        if places.stop - places.start > starts.size * size:
            places = (starts[:, None] + np.arange(size)).ravel()
        for lead, (at, scale) in zip(leads, scales.items(), strict=True):
            counts: Any = stored[at].digital
            if _is_unsigned(header, scale):
                counts = counts.view(np.uint16)
            if counts.min() < scale.least - 1 or counts.max() > scale.most + 1:
                strays.add(at)
            lead[places] = counts * scale.step + scale.zero
    for at, scale in scales.items():
        label, counted = header.signals[at].label, f"{scale.least:.0f} to {scale.most:.0f}"
        if _is_unsigned(header, scale):
            log.warning("%s is read as unsigned, since its counts are to be %s", label, counted)
        if at in strays:
            log.warning("%s has counts outside its %s, so its scale may be wrong", label, counted)
