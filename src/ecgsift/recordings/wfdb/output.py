"""Writing a WFDB record in format 16, in chunks: wfdb's writer holds several copies of it."""

import logging
import re
from contextlib import suppress
from datetime import time
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ecgsift.errors import InputError
from ecgsift.recordings.header_text import unit_stand_in
from ecgsift.recordings.model import Annotation, Recording, ascii_unit, chunks
from ecgsift.recordings.rounding import centre_and_reach, exact_centre, warn_if_coarse
from ecgsift.recordings.wfdb.annotations import (
    ANNOTATOR,
    REFERENCE,
    USUAL,
    annotation_bytes,
    annotations_beside,
    read_annotations,
)
from ecgsift.recordings.wfdb.folder import namesakes
from ecgsift.recordings.wfdb.header import ANNOTATOR_COMMENT, UNIT_COMMENT, annotators_written

FULL_SCALE, MISSING = 32767, -32768  # of format 16
NOT_IN_UNITS = r"[^\w^?%/-]"  # at any of these, wfdb takes the rest of the line for the name
MAX_ANNOTATORS = 100

log = logging.getLogger(__name__)


def _annotation_files(path: Path, recording: Recording | None) -> dict[Path, list[Annotation]]:
    files: dict[str, list[Annotation]] = {}
    for annotation in recording.annotations if recording else ():
        files.setdefault(annotation.annotator or REFERENCE, []).append(annotation)
    if len(files) > MAX_ANNOTATORS or not all(map(ANNOTATOR.fullmatch, files)):
        raise InputError(f"the annotators {', '.join(files)[:80]!r} cannot name WFDB files")
    return {path.with_suffix(f".{annotator}"): found for annotator, found in files.items()}


def files_written(path: Path, recording: Recording | None) -> list[Path]:
    """The record's files, in the order of writing. The header is last, so a record with one is whole."""
    return [path.with_suffix(".dat"), *_annotation_files(path, recording), path.with_suffix(".hea")]


def files_outdated(path: Path) -> list[Path]:
    """The annotation files that ecgsift wrote for the record that a new one replaces, and its header."""
    header = path.with_suffix(".hea")
    if not header.is_file():
        return []
    annotators = filter(ANNOTATOR.fullmatch, annotators_written(header))
    return [*filter(Path.is_file, (path.with_suffix(f".{name}") for name in annotators)), header]


def warn_of_other_annotations(path: Path, recording: Recording) -> None:
    own = files_written(path, recording)
    header = path.with_suffix(".hea")
    names = {*namesakes(header, current=False), *(f"{header.stem}.{suffix}" for suffix in USUAL)}
    if others := [file.name for file, _ in annotations_beside(header, 1, own, names=names)]:
        log.warning(
            "%s is from before, and will be read as annotations of the new record",
            ", ".join(others),
        )


def check(recording: Recording, path: Path) -> None:
    if not re.fullmatch(r"[\w-]+", path.stem, re.ASCII):
        raise InputError(
            f"a WFDB record's name has only letters, digits, - and _, unlike {path.stem!r}"
        )
    for text in (*recording.names, *recording.units):
        if re.search(r"[\0-\x08\n-\x1f]", text):
            raise InputError(f"a WFDB header cannot hold {text!r}; write CSV instead")
    outdated = files_outdated(path)
    for file, annotations in _annotation_files(path, recording).items():
        if (
            file.exists()
            and file not in outdated
            and not _has_annotations(file, annotations, recording.fs)
        ):
            raise InputError(
                f"{file} has the name of an annotation file of the new record, "
                "but ecgsift did not write it; move it, or choose another name"
            )


def _has_annotations(file: Path, annotations: list[Annotation], fs: float) -> bool:
    """Whether the file has these annotations already, as a copy of the input or a killed run may."""
    with suppress(InputError, OSError):
        return read_annotations(file, fs) == annotations or (
            file.read_bytes() == annotation_bytes(annotations, fs)
        )
    return False


def _exact(value: float) -> str:
    return np.format_float_positional(value, trim="-")


def _record_line(recording: Recording, name: str) -> str:
    count, length = recording.signals.shape
    words = [name, str(count), _exact(float(recording.fs)), str(length)]
    day, clock = recording.start_date, recording.start_time
    if day or clock is not None:
        words.append(f"{clock or time():%H:%M:%S.%f}".rstrip("0").rstrip("."))
    if day:
        words.append(f"{day.day:02}/{day.month:02}/{day.year:04}")
    return " ".join(words)


def _gain_and_baseline(lead: NDArray[np.floating[Any]], name: str, unit: str) -> tuple[float, int]:
    if (whole := exact_centre(lead, unit, FULL_SCALE)) is not None:
        return 1.0, -whole
    centre, reach = centre_and_reach(lead)
    gain = float(f"{0.99 * FULL_SCALE / reach:.3g}")
    warn_if_coarse(lead, name, unit, 1 / gain)
    return gain, -round(centre * gain)


def write(recording: Recording, path: Path) -> None:
    scales = map(_gain_and_baseline, recording.signals, recording.names, recording.units)
    gains, baselines = map(np.array, zip(*scales, strict=True))
    sums = np.zeros(len(gains), np.int64)
    first: list[int] = []
    with path.with_suffix(".dat").open("wb") as file:
        for span in chunks(recording.signals.shape[1], len(gains)):
            scaled = np.rint(recording.signals[:, span].T * gains) + baselines
            digital = np.nan_to_num(scaled, nan=MISSING).astype("<i2")
            file.write(digital.tobytes())
            sums += digital.sum(axis=0, dtype=np.int64)
            first = first or digital[0].tolist()
    lines, comments = [_record_line(recording, path.stem)], []
    for at, (name, unit) in enumerate(zip(recording.names, recording.units, strict=True)):
        short = unit_stand_in(unit, NOT_IN_UNITS)
        checksum = (sums[at] + 32768) % 65536 - 32768
        lines.append(
            f"{path.stem}.dat 16 {_exact(gains[at])}({baselines[at]})/{short} 16 0 "
            f"{first[at]} {checksum} 0 {name}"
        )
        if unit and short not in (unit, ascii_unit(unit)):
            comments.append(f"{UNIT_COMMENT}{at + 1}: {unit}")
    for target, annotations in _annotation_files(path, recording).items():
        target.write_bytes(annotation_bytes(annotations, recording.fs))
        comments.append(ANNOTATOR_COMMENT + target.suffix[1:])
    path.with_suffix(".hea").write_bytes("".join(f"{line}\n" for line in lines + comments).encode())
