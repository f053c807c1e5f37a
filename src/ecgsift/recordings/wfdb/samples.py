"""The samples in a WFDB record's signal files, which wfdb decodes a chunk at a time."""

import logging
import shutil
import struct
import tempfile
from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ecgsift.errors import InputError
from ecgsift.recordings.model import Ignored, chunks
from ecgsift.recordings.wfdb.header import NULL, Header, Signal, beside

DIFFERENCES, BIG_ENDIAN, FLAC = 8, 61, (508, 516, 524)
# In each format but that of differences, the lowest value marks a missing sample.
BITS = {
    8: 8, 16: 16, 24: 24, 32: 32, 61: 16, 80: 8, 160: 16, 212: 12, 310: 10, 311: 10,
    508: 8, 516: 16, 524: 24,
}  # fmt: skip
MAT_TYPES = {16: 30, 32: 20, 80: 50, 160: 40}  # as version 4 of MATLAB's format numbers them
MAX_FRAME = 1 << 20  # samples; a frame is decoded whole, however small its compressed file
SLACK = 3  # bytes that may only fill the last word of a packed format

log = logging.getLogger(__name__)


def signal_files(header: Header) -> dict[Path, list[int]]:
    """Each file, and the signals whose samples alternate in it."""
    named: dict[str, list[int]] = {}
    for at, signal in enumerate(header.signals):
        if signal.file != NULL and signal.format:
            named.setdefault(signal.file, []).append(at)
    return {beside(header.path, name): members for name, members in named.items()}


def _check_matlab(path: Path, signals: Sequence[Signal]) -> None:
    """A .mat file that was saved anew no longer has its samples where its header says."""
    with path.open("rb") as file:
        start = file.read(24).ljust(24)
    kind, rows = struct.unpack_from("<ii", start)
    first, width = signals[0], sum(signal.per_frame for signal in signals)
    if (start.startswith(b"MATLAB") and first.offset < 128) or (
        start.endswith(b"val\0") and (kind, rows) != (MAT_TYPES.get(first.format), width)
    ):
        raise InputError(
            f"{path.name} is not laid out as the header says; "
            "pass that file itself, with --variable, --fs and --gain"
        )


def _stored_frames(path: Path, signals: Sequence[Signal]) -> tuple[int, Fraction] | None:
    """The whole frames in a file, and the bytes of one. None if it is compressed."""
    form = signals[0].format
    if form not in BITS or any(signal.format != form for signal in signals):
        formats = " and ".join(sorted({str(signal.format) for signal in signals}))
        raise InputError(f"the header is damaged: a signal file cannot be in format {formats}")
    if not path.is_file():
        raise InputError(f"its signal file {path.name!r} is missing")
    if path.suffix.lower() == ".mat":
        _check_matlab(path, signals)
    if form in FLAC:
        return None
    size = Fraction(4, 3) if BITS[form] == 10 else Fraction(BITS[form], 8)
    size *= sum(signal.per_frame for signal in signals)
    return max(0, path.stat().st_size - signals[0].offset) // size, size


def measure(header: Header, wanted: Sequence[int], frames: int) -> tuple[int, list[Ignored]]:
    """The length of the wanted signals, from their files if `frames` is 0, and what lies past it."""
    stored = {
        path: _stored_frames(path, [header.signals[at] for at in members])
        for path, members in signal_files(header).items()
        if set(members) & set(wanted)
    }
    known = {path: found for path, found in stored.items() if found}
    if not frames and len(known) < len(stored):
        raise InputError("the header of a compressed record must give its length")
    frames = frames or min((count for count, _ in known.values()), default=0)
    ignored = []
    for path, (count, size) in known.items():
        if count < frames:
            raise InputError(
                f"{path.name} is damaged or cut short: it has {count:,} of {frames:,} frames"
            )
        if (count - frames) * size > SLACK:
            reason = f"{count - frames:,} frames lie past the record's length"
            ignored.append(Ignored(f"the end of {path.name}", reason))
    return frames, ignored


def _decoded(path: Path, signals: Sequence[Signal], frames: int) -> Iterator[tuple[int, list[Any]]]:
    """The first frame of each chunk, and each signal's integers in it.

    wfdb gets a header of its own, which holds only the layout and nothing that it can misread.
    """
    import wfdb

    width = sum(signal.per_frame for signal in signals)
    if width > MAX_FRAME:
        raise InputError(f"a frame of {width:,} samples is above the limit of {MAX_FRAME:,}")
    swapped = signals[0].format == BIG_ENDIAN  # wfdb fails on it, but decodes its mirror image
    form = 16 if swapped else signals[0].format
    lines = [f"r {len(signals)} 1 {frames}"] + [
        f"r.dat {form}x{signal.per_frame}+{signals[0].offset}" for signal in signals
    ]
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "r.hea").write_text("\n".join(lines) + "\n")
        try:
            Path(folder, "r.dat").symlink_to(path.absolute())
        except OSError:  # Windows lets few users make links
            shutil.copyfile(path, Path(folder, "r.dat"))
        for span in chunks(frames, width):
            try:
                record = wfdb.rdrecord(
                    f"{folder}/r", span.start, span.stop, physical=False, smooth_frames=False
                )
            except (ValueError, RuntimeError) as error:  # a FLAC stream shows its faults only now
                raise InputError(f"{path.name} is damaged or cut short ({error})") from error
            columns = record.e_d_signal
            yield span.start, [c.astype("i2").byteswap() for c in columns] if swapped else columns


def _place(lead: NDArray[np.floating[Any]], first: int, digital: Any, signal: Signal) -> None:
    values = (digital - float(signal.baseline)) / signal.gain
    if signal.format != DIFFERENCES:
        values[digital == -(1 << BITS[signal.format] - 1)] = np.nan
    start = (first - signal.skew) * signal.per_frame
    values = values[max(0, -start) :]
    lead[max(0, start) :][: values.size] = values


def fill(header: Header, frames: int, leads: Mapping[int, NDArray[np.floating[Any]]]) -> None:
    """Put signals, by their place in the header, into leads. What no file holds is left as it is."""
    wrong = []
    for path, members in signal_files(header).items():
        signals = [header.signals[at] for at in members]
        wanted = [column for column, at in enumerate(members) if at in leads]
        sums = dict.fromkeys(wanted, 0)
        levels = {column: signals[column].initial for column in wanted}
        for first, columns in _decoded(path, signals, frames) if wanted else ():
            for column in wanted:
                digital = columns[column].astype(np.int64, copy=False)
                if signals[column].format == DIFFERENCES:  # wfdb sums each chunk from zero
                    digital += levels[column]
                    levels[column] = int(digital[-1])
                sums[column] += int(digital.sum())
                _place(leads[members[column]], first, digital, signals[column])
        # A checksum of 0 is what writers put when they have not computed one.
        stated = [column for column in wanted if signals[column].checksum and header.frames]
        wrong += [signals[c].name for c in stated if (sums[c] - signals[c].checksum) % 65536]
    if wrong:
        log.warning(
            "the checksum in %s does not match the samples of %s, which may be damaged",
            header.path.name,
            ", ".join(wrong),
        )
