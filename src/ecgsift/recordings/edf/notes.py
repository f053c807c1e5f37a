"""What ecgsift says in EDF+ notes, which hold only text.

They carry WFDB's annotations, and what EDF has no place for: gaps, the true length, and the names,
units and dates that do not fit its header.
"""

import re
from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ecgsift.recordings.model import Annotation
from ecgsift.recordings.wfdb.annotations import ANNOTATOR, NOTE, REFERENCE, SYMBOLS
from ecgsift.signals.records import BEAT_SYMBOLS

GAP, PADDING = "ecgsift gap in ", "ecgsift padding"
GAP_BY_NUMBER = "ecgsift gap at signal "  # where the label does not tell the lead
NAME, UNIT, DATE = "ecgsift name of signal ", "ecgsift unit of signal ", "ecgsift start date"
DETAILS = "ecgsift details of beat: "  # follows the beat, so that the beats of a kind have one text
OWN = (GAP, PADDING, GAP_BY_NUMBER, NAME, UNIT, DATE, DETAILS)
STANDARD, COMMENT = set(SYMBOLS.values()), SYMBOLS[NOTE]
FIELDS = ("subtype", "channel", "num")
LABELLED = re.compile(
    r"(?P<symbol>\S+)(?: \| (?P<text>.*?))?"
    rf"(?: \{{(?P<annotator>{ANNOTATOR.pattern})"
    + "".join(rf"(?: {field}=(?P<{field}>-?\d{{1,3}}))?" for field in FIELDS)
    + r"\})?",
    re.ASCII | re.DOTALL,
)


def _from_note(note: Annotation) -> Annotation:
    """The annotation that a note stands for. A label with a duration, such as stage R, is an event."""
    match = LABELLED.fullmatch(note.text)
    if not match or not (match["symbol"] in STANDARD or match["annotator"]):
        return note
    if note.duration_s and note.text == match["symbol"]:
        return note
    symbol, text, annotator = match["symbol"], match["text"] or "", match["annotator"] or REFERENCE
    return Annotation(
        note.onset_s,
        "" if symbol == COMMENT and text else symbol,
        text,
        note.duration_s,
        "" if annotator == REFERENCE else annotator,
        *(int(match[field] or 0) for field in FIELDS),
    )


def _text(annotation: Annotation) -> str:
    """ "N", "+ | (AFIB" or "Lights off". Braces add whatever else it takes to read it back."""
    text, symbol = re.sub(r"[\0\x14\x15]", " ", annotation.text), annotation.symbol
    fields = {field: getattr(annotation, field) for field in FIELDS}
    meant = annotation._replace(text=text)
    labelled = (symbol or COMMENT) + f" | {text}" * bool(text)
    for short in (text, labelled):
        note = Annotation(annotation.onset_s, "", short, annotation.duration_s)
        if short and not short.startswith(OWN) and _from_note(note) == meant:
            return short
    details = "".join(f" {field}={value}" for field, value in fields.items() if value)
    return f"{labelled} {{{annotation.annotator or REFERENCE}{details}}}"


def texts_of(annotation: Annotation) -> Iterator[str]:
    """The one or two notes that stand for it."""
    if annotation.symbol in BEAT_SYMBOLS and any(getattr(annotation, field) for field in FIELDS):
        yield _text(annotation._replace(subtype=0, channel=0, num=0))
        yield DETAILS + _text(annotation)
    else:
        yield _text(annotation)


def annotations_in(notes: list[Annotation]) -> list[Annotation]:
    """The notes, in the file's order, as the annotations that they stand for, in order of time."""
    found: list[Annotation] = []
    for note in notes:
        if not note.text.startswith(OWN):
            found.append(_from_note(note))
        elif note.text.startswith(DETAILS) and found:
            beat = _from_note(note._replace(text=note.text.removeprefix(DETAILS)))
            if found[-1] == beat._replace(subtype=0, channel=0, num=0):
                found[-1] = beat
    return sorted(found, key=lambda annotation: annotation.onset_s)


def restored(notes: list[Annotation], prefix: str) -> dict[str, str]:
    """The values in the notes "<prefix><key>: <value>"."""
    texts = (note.text.removeprefix(prefix) for note in notes if note.text.startswith(prefix))
    return {key: value for key, _, value in (text.partition(": ") for text in texts)}


def undo_filling(
    signals: NDArray[np.floating[Any]],
    fs: float,
    notes: list[Annotation],
    labels: list[str],
    chosen: list[int],
) -> NDArray[np.floating[Any]]:
    """Turn back the zeros that stand for gaps and padding. `chosen` are the rows' signals."""
    rows: dict[str, list[int]] = {}
    for row, at in enumerate(chosen):
        for text in (GAP + labels[at], f"{GAP_BY_NUMBER}{at + 1}"):
            rows.setdefault(text, []).append(row)
    # Earlier versions gave only the label, even where leads shared it.
    shared = {GAP + labels[at] for at in chosen if labels.count(labels[at]) > 1}
    for note in notes:
        start, stop = (max(0, round(fs * (note.onset_s + s))) for s in (0, note.duration_s or 0))
        if note.text == PADDING and start:
            signals = signals[:, :start]
        for row in rows.get(note.text, ()):
            gap = signals[row, start:stop]
            if note.text not in shared or np.allclose(gap, 0, atol=1e-9):
                gap[:] = np.nan
    return signals
