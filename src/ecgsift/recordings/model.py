"""A recording in memory, and what the user may say about a file."""

import math
import re
import unicodedata
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from datetime import date, time
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ecgsift.errors import InputError
from ecgsift.utils.text import printable

MAX_SAMPLES = 350_000_000  # over all leads: 24 hours of two leads at 2,000 Hz
DOUBLE_UP_TO = 50_000_000  # larger recordings are held in single precision, to stay under 2 GB
MAX_ANNOTATIONS = 5_000_000  # in one file
CHUNK = 1 << 18
COUNTS = "counts"  # the unit of an ECG that is left as its converter gave it
COUNT_WORDS = {
    "counts", "count", "cnt", "cnts", "adu", "adus", "adc", "adccounts", "adcunits", "adcunit",
    "lsb", "lsbs", "raw", "bit", "bits", "digits", "digit",
}  # fmt: skip
MILLIVOLTS = {
    "v": 1e3, "volt": 1e3, "volts": 1e3, "mv": 1.0, "millivolt": 1.0, "millivolts": 1.0,
    "uv": 1e-3, "\N{GREEK SMALL LETTER MU}v": 1e-3, "microvolt": 1e-3, "microvolts": 1e-3, "nv": 1e-6,
    "mvolt": 1.0, "mvolts": 1.0, "uvolt": 1e-3, "uvolts": 1e-3, "\N{GREEK SMALL LETTER MU}volt": 1e-3,
    "millivol": 1.0, "microvol": 1e-3,  # cut to the eight characters of an EDF header
    "microv": 1e-3, "muv": 1e-3, "mcv": 1e-3, "mkv": 1e-3, "мв": 1.0, "мкв": 1e-3,
}  # fmt: skip


@dataclass(frozen=True)
class Hints:
    """What the user says about a file. Each field is named after its flag."""

    fs: float | None = None
    units: str | None = None
    leads: Sequence[str] | None = None
    delimiter: str | None = None
    decimal: str | None = None
    encoding: str | None = None
    gain: float | None = None  # ADC counts per mV, for leads that are stored as counts
    variable: str | None = None  # the array of a .mat or HDF5 file, or the sheet of a workbook


class Ignored(NamedTuple):
    """A column, signal or other part of a file that was not read as a lead."""

    name: str
    reason: str


class Annotation(NamedTuple):
    onset_s: float  # from the first sample
    symbol: str = ""  # WFDB's label, such as N or V for a beat; empty for an event with text alone
    text: str = ""
    duration_s: float | None = None
    annotator: str = ""  # the suffix of a WFDB annotation file other than .atr
    subtype: int = 0  # this and the next two are WFDB's, and mean what the annotator says
    channel: int = 0
    num: int = 0


@dataclass(frozen=True)
class Recording:
    signals: NDArray[np.floating[Any]]  # shape (leads, samples), in `units`; NaN in gaps
    fs: float
    names: list[str]
    units: list[str]
    files: list[Path]  # all that it was read from
    start_date: date | None = None
    start_time: time | None = None
    clock: tuple[str, Callable[[], Iterator[str]]] | None = None  # a CSV's time heading and cells
    format: str = ""  # in words, such as "EDF+"
    ignored: list[Ignored] = field(default_factory=list)
    annotations: list[Annotation] = field(default_factory=list)
    not_ecg: list[str] = field(default_factory=list)  # names, such as EEG, whose unit is an ECG's


def with_printable_names(recording: Recording) -> Recording:
    """With control characters in names and units spelled out, so that no output holds one."""

    def shown(text: str) -> str:
        return printable(re.sub(r"[\t\n\r]+", " ", text))

    return replace(
        recording,
        names=list(map(shown, recording.names)),
        units=list(map(shown, recording.units)),
        not_ecg=list(map(shown, recording.not_ecg)),
        clock=recording.clock and (shown(recording.clock[0]), recording.clock[1]),
    )


def millivolts_per(unit: str) -> float | None:
    """The size of the unit in mV, or None if it is no voltage."""
    return MILLIVOLTS.get(unicodedata.normalize("NFKC", unit).strip().casefold())


def check_size(leads: int, samples: int) -> None:
    if leads * samples > MAX_SAMPLES:
        raise InputError(
            f"{leads * samples:,} samples are above the limit of {MAX_SAMPLES:,}; "
            "choose fewer leads with --leads, or split the recording"
        )


def allocate(leads: int, samples: int) -> NDArray[np.floating[Any]]:
    check_size(leads, samples)
    return np.empty((leads, samples), np.float64 if leads * samples <= DOUBLE_UP_TO else np.float32)


def chosen_leads(names: Sequence[str], hints: Hints) -> list[int]:
    """The indices of the leads that --leads gives by name, in any case, or by position from 1."""
    if not hints.leads:
        return list(range(len(names)))
    chosen = []
    for wanted in hints.leads:
        found = [i for i, name in enumerate(names) if name == wanted]
        found = found or [i for i, name in enumerate(names) if name.casefold() == wanted.casefold()]
        if not found and wanted.isdecimal() and 1 <= int(wanted) <= len(names):
            found = [int(wanted) - 1]
        if not found:
            raise InputError(f"--leads names {wanted!r}, but the leads are {', '.join(names)}")
        chosen += found
    return list(dict.fromkeys(chosen))


def agreed_rate(stated: float | None, hints: Hints) -> float:
    """The rate from --fs or the file, which must agree within 1%."""
    if stated and hints.fs and not math.isclose(stated, hints.fs, rel_tol=0.01):
        raise InputError(f"--fs says {hints.fs:g} Hz, but the file says {stated:g} Hz")
    if not (rate := hints.fs or stated):
        raise InputError("the file does not give its sampling rate; pass --fs HZ")
    return float(rate)


def is_counts(unit: str) -> bool:
    """Whether the unit is that of a converter's raw output."""
    return re.sub(r"[\s._-]", "", unit).casefold() in COUNT_WORDS


def _unit_of_counts(name: str, stated: str | None, hints: Hints) -> str:
    """The unit of a lead that is stored as counts: mV with --gain, and else counts."""
    given = hints.units if hints.units and not is_counts(hints.units) else None
    if hints.gain is None and given:
        raise InputError(
            f"--units says {given}, but the file says that {name} is in {stated}; "
            "pass --gain COUNTS_PER_MV to convert it"
        )
    if hints.gain is None:
        return COUNTS
    if not 0 < abs(hints.gain) < math.inf:
        raise InputError(f"--gain must be a number other than zero, not {hints.gain:g}")
    if given and millivolts_per(given) != 1:
        raise InputError(f"--gain is in counts per mV, so it cannot go with --units {given}")
    return "mV"


def agreed_unit(name: str, stated: str | None, hints: Hints) -> str:
    """A lead's unit, from the file or else the flags. A flag that contradicts the file is an error.

    The lead is in this unit once it is divided by `counts_per_unit(stated, hints)`.
    """
    if stated and (scale := millivolts_per(stated)):
        if hints.gain is not None or (hints.units and millivolts_per(hints.units) != scale):
            flag = f"--units says {hints.units}" if hints.gain is None else "--gain is for counts"
            raise InputError(f"{flag}, but the file says that {name} is in {stated}")
    elif is_counts(stated or hints.units or "") or (not stated and hints.gain is not None):
        return _unit_of_counts(name, stated, hints)
    if not (unit := stated or hints.units):
        raise InputError(
            f"the file does not give the unit of {name}; pass --units mV, uV or V, "
            "or for raw counts --gain COUNTS_PER_MV or --units counts"
        )
    # "MV" in a heading of capitals is no megavolt.
    return unit[0].lower() + "V" if unit[1:] in ("v", "V") and millivolts_per(unit) else unit


def counts_per_unit(stated: str | None, hints: Hints) -> float:
    """What to divide a lead by: --gain if the file gives no unit or says counts, and else 1."""
    return hints.gain if hints.gain and (not stated or is_counts(stated)) else 1.0


def chunks(length: int, width: int = 1) -> Iterator[slice]:
    """Spans of rows, for rows of `width` samples."""
    step = max(1, CHUNK // width)
    return (slice(start, min(length, start + step)) for start in range(0, length, step))


def value_range(lead: NDArray[np.floating[Any]]) -> tuple[float, float]:
    """A range that holds every known sample and zero, and is never empty."""
    low, high = (float(extreme.reduce(lead, initial=0)) for extreme in (np.fmin, np.fmax))
    return (low, high) if high > low else (-1.0, 1.0)


def ascii_unit(unit: str) -> str:
    return unit.replace("\N{MICRO SIGN}", "u").replace("\N{GREEK SMALL LETTER MU}", "u")
