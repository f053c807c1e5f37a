"""Checks on where an output goes, made before any work."""

import logging
import os
from collections.abc import Sequence
from pathlib import Path

from ecgsift.errors import InputError
from ecgsift.recordings.formats import FORMATS
from ecgsift.recordings.model import Recording
from ecgsift.recordings.tabular import csv_files

log = logging.getLogger(__name__)


def check_targets(targets: Sequence[Path], inputs: Sequence[Path]) -> None:
    """Each target must be writable, and be neither an input nor another target."""
    places = [os.path.realpath(target) for target in targets]
    for target, place in zip(targets, places, strict=True):
        if target.is_dir() or not target.parent.is_dir() or not os.access(target.parent, os.W_OK):
            raise InputError(
                f"cannot write {target}: it must be a file in a writable folder that exists"
            )
        if target.exists() and any(path.exists() and target.samefile(path) for path in inputs):
            raise InputError(
                f"{target} is an input, which is never overwritten; choose another name"
            )
        if places.count(place) > 1:
            raise InputError(f"{target} is named for two outputs; choose another name for one")


def is_text_table(path: Path) -> bool:
    return FORMATS.get(path.suffix.lower()) is csv_files


def log_lost_annotations(recording: Recording, output: Path) -> None:
    if recording.annotations and is_text_table(output):
        log.warning(
            "a CSV file cannot hold annotations, so %d are left out; write WFDB or EDF to keep them",
            len(recording.annotations),
        )
