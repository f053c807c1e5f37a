"""EDF (Kemp et al., 1992), EDF+ (Kemp and Olivan, 2003), and BDF, which has 24 bits a sample."""

import logging
from pathlib import Path

import numpy as np

from ecgsift.errors import InputError
from ecgsift.recordings.channels import Channel, choose, settle
from ecgsift.recordings.edf import notes as edf_notes
from ecgsift.recordings.edf.header import ANNOTATIONS, Header, Scale, Signal, read_header, scale_of
from ecgsift.recordings.edf.output import check, write
from ecgsift.recordings.edf.records import fill, first_samples, read_notes
from ecgsift.recordings.header_text import wants_counts
from ecgsift.recordings.model import (
    COUNTS,
    Hints,
    Recording,
    allocate,
    check_size,
    millivolts_per,
)
from ecgsift.recordings.start_times import later_by, parse_day

__all__ = ["check", "read", "write"]

AS_STORED = Scale(1.0, 0.0)

log = logging.getLogger(__name__)


def _channel(signal: Signal, header: Header, hints: Hints) -> tuple[Channel, Scale]:
    """The signal and its scale. One that has none can still be read as counts."""
    channel = Channel(signal.label, signal.unit, header.rate(signal.size))
    if not signal.size:
        return channel._replace(fault=f"{signal.label} has no samples"), AS_STORED
    try:
        return channel, scale_of(signal, header.decimal)
    except InputError as error:
        if signal.unit and not millivolts_per(signal.unit):
            return channel._replace(fault=str(error)), AS_STORED
        if wants_counts(hints):
            return channel._replace(unit=COUNTS), AS_STORED
        advice = "--gain COUNTS_PER_MV or --units counts reads its counts"
        return channel._replace(fault=f"{error}; {advice}"), AS_STORED


def _warn_of_two_scales(lead: Channel, scale: Scale, hints: Hints) -> None:
    if hints.gain and lead.may_be_lead and not lead.unit and abs(scale.step - 1) > 0.01:
        log.warning(
            "the header already scales %s by %.3g a count; --gain divides the result",
            lead.name,
            scale.step,
        )


def read(path: Path, hints: Hints) -> Recording:
    header = read_header(path, hints)
    places = [at for at, s in enumerate(header.signals) if not ANNOTATIONS.fullmatch(s.label)]
    stored = [header.signals[at] for at in places]
    check_size(1, header.records * min(signal.size or 1 for signal in stored))
    onsets, notes = read_notes(header, hints.encoding)
    delay = float(np.nan_to_num(onsets[0]))  # of the first sample, after the header's whole second
    if delay:
        notes = [note._replace(onset_s=round(note.onset_s - delay, 9)) for note in notes]
    own = [note for note in notes if note.text.startswith(edf_notes.OWN)]
    names, units = (edf_notes.restored(own, kind) for kind in (edf_notes.NAME, edf_notes.UNIT))
    described = [
        _channel(
            s._replace(label=names.get(str(n), s.label), unit=units.get(str(n), s.unit)),
            header,
            hints,
        )
        for n, s in enumerate(stored, 1)
    ]
    chosen, ignored = choose([channel for channel, _ in described], hints)
    for at in chosen:
        _warn_of_two_scales(*described[at], hints)
    leads, size = [described[at][0] for at in chosen], stored[chosen[0]].size
    check_size(len(leads), header.records * size)
    firsts = first_samples(header, onsets, size)
    signals = allocate(len(leads), int(firsts[-1]) + size)
    if signals.shape[1] > header.records * size:
        signals.fill(np.nan)
    fill(header, firsts, {places[at]: described[at][1] for at in chosen}, signals)
    labels = [signal.label for signal in stored]
    day, clock = header.start
    day = day or parse_day(edf_notes.restored(own, edf_notes.DATE).get("", ""))
    recording = Recording(
        edf_notes.undo_filling(signals, leads[0].fs, own, labels, chosen),
        leads[0].fs,
        [],
        [],
        [path],
        *later_by((day, clock), delay),
        format=header.family + header.variant.removesuffix("C"),
        ignored=ignored + header.ignored,
        annotations=edf_notes.annotations_in(notes),
    )
    return settle(recording, leads, hints)
