"""The text of a WFDB header, after header(5) of the WFDB Applications Guide.

wfdb's own parser skips what it cannot match, and so reads 3.6e2 Hz as 3.6 and a micro sign as none.
"""

import re
from pathlib import Path, PureWindowsPath
from typing import NamedTuple

from ecgsift.errors import InputError
from ecgsift.recordings.header_text import NUMBER, decode, number, stated_unit, whole_number
from ecgsift.recordings.model import Hints, Ignored, millivolts_per
from ecgsift.recordings.start_times import Start, wfdb_start
from ecgsift.recordings.wfdb.folder import namesakes

MAX_BYTES = 1 << 24
NULL = "~"  # in place of a segment or signal file that holds nothing
UNIT_COMMENT = "# ecgsift unit of signal "  # for a unit that wfdb cannot read in its place
ANNOTATOR_COMMENT = "# ecgsift wrote annotator "  # a later run may replace that file, and no other
LAYOUT = re.compile(r"(\d{1,3})(?:x(\d{1,9}))?(?::(\d{1,9}))?(?:\+(\d{1,15}))?", re.ASCII)
SCALE = re.compile(r"([^(/]*)(?:\(([^)]*)\))?(?:/(.*))?")


class Signal(NamedTuple):
    file: str
    format: int
    per_frame: int
    skew: int  # in frames
    offset: int  # in bytes
    gain: float  # 0 if it is uncalibrated
    baseline: float
    unit: str
    initial: int
    checksum: int
    name: str


class Header(NamedTuple):
    path: Path
    fs: float | None  # frames a second
    frames: int  # 0 if it is not stated
    start: Start
    signals: list[Signal]
    segments: list[tuple[str, int]]  # names and frames
    ignored: list[Ignored]


def beside(header: Path, name: str) -> Path:
    """The path of a file that the header names, in any case: old discs changed it."""
    if PureWindowsPath(name).anchor or ".." in PureWindowsPath(name).parts or len(name) > 200:
        raise InputError(f"the header names {name[:200]!r}, which is outside its folder")
    path = header.parent / name
    if path.is_file() or not path.parent.is_dir():
        return path
    found = (other for other in namesakes(path) if other.lower() == path.name.lower())
    return path.with_name(next(found, path.name))


def _lines(path: Path, encoding: str | None) -> list[str]:
    with path.open("rb") as file:
        raw = file.read(MAX_BYTES + 1)
    if len(raw) > MAX_BYTES:
        raise InputError(f"a WFDB header may have at most {MAX_BYTES >> 20} MB")
    lines = (line.strip("\0\x1a").strip() for line in re.split(r"[\r\n]", decode(raw, encoding)))
    return list(filter(None, lines))


def parts_of(header: Path) -> list[Path]:
    """The signal files and segment headers that belong to a header, however damaged it is."""
    parts = [header.with_suffix(".dat")]
    try:
        names = [line.split()[0] for line in _lines(header, None) if not line.startswith("#")]
        suffix = ".hea" if names and "/" in names[0] else ""
        parts += [beside(header, name + suffix) for name in set(names[1:]) - {NULL}]
    except (InputError, OSError):
        pass  # reading the record will say why
    return [path for path in parts if path != header]


def annotators_written(header: Path) -> list[str]:
    lines = (line for line in _lines(header, None) if line.startswith(ANNOTATOR_COMMENT))
    return list(dict.fromkeys(line.removeprefix(ANNOTATOR_COMMENT) for line in lines))


def _signal(line: str, position: int, decimal: str | None) -> Signal:
    words, of = line.split(maxsplit=8), f"of signal {position}"
    if len(words) < 2 or not (layout := LAYOUT.fullmatch(words[1])):
        raise InputError(f"the header is damaged: the format {of} is unreadable in {line[:80]!r}")
    if not (scale := SCALE.fullmatch(words[2] if len(words) > 2 else "0")):
        raise InputError(f"the header is damaged: the gain {of} is {words[2][:40]!r}")
    # Resolution, zero, first sample, checksum and block size. Some headers stop early.
    count = next((at for at, word in enumerate(words[3:8]) if not NUMBER.fullmatch(word)), 5)
    numbers = [whole_number(word, f"a field {of}", -(2**53)) for word in words[3 : 3 + count]]
    name = "".join(line.split(maxsplit=3 + count)[3 + count :])
    if name and count < 5:
        first, *others = name.split()
        if first[0] in "/(+-0123456789" or millivolts_per(first) or any(map(NUMBER.match, others)):
            raise InputError(
                f"the header is damaged: {first[:40]!r} is out of place in the line {of}"
            )
    zero = numbers[1] if len(numbers) > 1 else 0
    gain = number(scale[1] or "0", f"the gain {of}", decimal)
    baseline = zero if scale[2] is None else number(scale[2], f"the baseline {of}", decimal)
    if (gain and not 1e-20 < abs(gain) < 1e20) or abs(baseline) >= 2**53:
        raise InputError(f"the header is damaged: the gain {of} cannot be {words[2][:40]!r}")
    if scale[3] and not stated_unit(scale[3]):
        raise InputError(
            f"the unit {of} is {scale[3][:40]!r}; name the header's encoding with --encoding"
        )
    form, per_frame, skew, offset = (int(part or 0) for part in layout.groups())
    return Signal(
        words[0], form, per_frame or 1, skew, offset, gain, baseline, stated_unit(scale[3] or ""),
        numbers[2] if len(numbers) > 2 else zero, numbers[3] if len(numbers) > 3 else 0,
        name or f"lead{position}",
    )  # fmt: skip


def _segment(line: str) -> tuple[str, int]:
    name, frames = [*line.split(), ""][:2]
    return name, whole_number(frames, f"the length of segment {name[:40]!r}")


def _rate(word: str, decimal: str | None) -> float | None:
    """The sampling rate, without the tape counter's rate that may follow a slash."""
    fs = number(re.split(r"[/(]", word)[0], "the sampling rate", decimal)
    if fs and not 1e-9 < fs < 1e9:
        raise InputError(f"the header is damaged: the sampling rate cannot be {word[:40]!r}")
    return fs or None


def read_header(path: Path, hints: Hints) -> Header:
    everything = _lines(path, hints.encoding)
    lines = [line for line in everything if not line.startswith("#")]
    words = lines[0].partition("#")[0].split(maxsplit=4) if lines else []
    if len(words) < 2:
        raise InputError("the header is damaged: it does not begin with a record's name and size")
    _, slash, segment_count = words[0].partition("/")
    count = whole_number(words[1], "the number of signals")
    if slash:
        count = whole_number(segment_count, "the number of segments", 1)
    body, extra = lines[1 : 1 + count], lines[1 + count :]
    files = {line.split()[0] for line in body}
    if len(body) < count or any(line.split()[0] in files for line in extra):
        raise InputError(
            f"the header is damaged: it promises {count} {'segments' if slash else 'signals'} "
            f"and describes {len(lines) - 1}"
        )
    signals = [_signal(line, at, hints.decimal) for at, line in enumerate([] if slash else body, 1)]
    for line in everything:
        position, _, unit = line.removeprefix(UNIT_COMMENT).partition(": ")
        if line.startswith(UNIT_COMMENT) and position in map(str, range(1, len(signals) + 1)):
            signals[int(position) - 1] = signals[int(position) - 1]._replace(unit=unit)
    reason = f"they follow the {count} that the header promises"
    return Header(
        path,
        _rate(words[2], hints.decimal) if len(words) > 2 else None,
        whole_number(words[3], "the number of samples") if len(words) > 3 else 0,
        wfdb_start(words[4] if len(words) > 4 else ""),
        signals,
        [_segment(line) for line in body] if slash else [],
        [Ignored(f"{len(extra)} lines of {path.name}", reason)] if extra else [],
    )
