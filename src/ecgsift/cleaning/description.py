"""What was understood of a file: the facts that `ecgsift inspect` prints."""

from collections import Counter
from pathlib import Path
from typing import Any

import numpy as np

from ecgsift.cleaning.leads import check_cleanable, reasons_to_copy
from ecgsift.cleaning.sizes import warn_of_odd_sizes
from ecgsift.errors import InputError
from ecgsift.recordings.formats import read_recording
from ecgsift.recordings.model import Hints, Recording
from ecgsift.signals.gaps import gaps_in
from ecgsift.utils.notices import collected_notices

EVENT = "event"  # stands for the symbol of an annotation that has only text


def _lead(recording: Recording, index: int, reason: str | None) -> dict[str, Any]:
    lead = recording.signals[index]
    low, high = (float(extreme.reduce(lead, initial=np.nan)) for extreme in (np.fmin, np.fmax))
    gaps = [stop - first for first, stop in gaps_in(lead)]
    return {
        "name": recording.names[index],
        "unit": recording.units[index],
        "action": "copy" if reason else "clean",
        "reason": reason,
        "min": low if np.isfinite(low) else None,
        "max": high if np.isfinite(high) else None,
        "gaps": len(gaps),
        "missing_s": float(sum(gaps) / recording.fs),
    }


def describe(path: Path, hints: Hints) -> dict[str, Any]:
    """Plain values only, so that they can be written as JSON."""
    with collected_notices() as warnings:
        recording = read_recording(path, hints)
        reasons = reasons_to_copy(recording)
        warn_of_odd_sizes(recording, reasons)
    try:
        check_cleanable(recording)
    except InputError as error:
        warnings.append(f"it cannot be cleaned: {error}")
    samples = recording.signals.shape[1]
    symbols = Counter(note.symbol or EVENT for note in recording.annotations)
    return {
        "files": list(dict.fromkeys(map(str, recording.files))),
        "format": recording.format,
        "rate_hz": recording.fs,
        "samples": samples,
        "seconds": samples / recording.fs,
        "start_date": recording.start_date and recording.start_date.isoformat(),
        "start_time": recording.start_time and recording.start_time.isoformat(),
        "leads": [_lead(recording, *entry) for entry in enumerate(reasons)],
        "annotations": dict(symbols.most_common()),
        "ignored": [entry._asdict() for entry in recording.ignored],
        "warnings": warnings,
    }
