"""Reading and writing a recording in the format that its name implies."""

import tempfile
from pathlib import Path
from types import ModuleType

from ecgsift.errors import InputError
from ecgsift.recordings import csv_files, edf_files, wfdb_files
from ecgsift.recordings.model import Hints, Recording

FORMATS = {
    ".hea": wfdb_files,
    ".dat": wfdb_files,
    ".edf": edf_files,
    ".csv": csv_files,
    ".tsv": csv_files,
    ".txt": csv_files,
}


def _named(path: Path) -> tuple[Path, ModuleType]:
    """A name without a suffix is a WFDB record's."""
    if path.is_dir():
        raise InputError(f"{path} is a folder")
    path = path if path.suffix else path.with_suffix(".hea")
    if path.suffix.lower() not in FORMATS:
        raise InputError(f"{path}: the name must end in one of {', '.join(FORMATS)}")
    return path, FORMATS[path.suffix.lower()]


def files_written(path: Path) -> list[Path]:
    path, module = _named(path)
    # The header comes last, so a record that has one is whole.
    return [path.with_suffix(".dat"), path.with_suffix(".hea")] if module is wfdb_files else [path]


def read_recording(path: Path, hints: Hints) -> Recording:
    path, module = _named(path)
    if not path.is_file():
        raise InputError(f"there is no file {path}")
    try:
        return module.read(path, hints)
    except (InputError, OSError) as error:
        raise InputError(f"{path}: {error}") from error
    except Exception as error:  # the format libraries fail in many ways on a damaged file
        raise InputError(f"{path} is damaged, or not what its name says ({error})") from error


def check_writable(recording: Recording, path: Path) -> None:
    path, module = _named(path)
    module.check(recording, path)


def write_recording(recording: Recording, path: Path) -> None:
    """The files take their names only once all of them are complete."""
    check_writable(recording, path)
    path, module = _named(path)
    with tempfile.TemporaryDirectory(prefix=".partial-", dir=path.parent) as scratch:
        module.write(recording, Path(scratch, path.name))
        for target in files_written(path):
            Path(scratch, target.name).replace(target)
