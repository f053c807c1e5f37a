"""Reading and writing a recording in the format that its name implies."""

import os
import re
import tempfile
from collections.abc import Iterator
from pathlib import Path
from types import ModuleType

from ecgsift.errors import InputError
from ecgsift.recordings import biopac, hdf5
from ecgsift.recordings.edf import files as edf_files
from ecgsift.recordings.hospital import files as hospital_files
from ecgsift.recordings.hospital.kinds import holds_ecg
from ecgsift.recordings.matlab import files as mat_files
from ecgsift.recordings.model import Hints, Recording, with_printable_names
from ecgsift.recordings.tabular import csv_files, npy_files, xlsx_files
from ecgsift.recordings.wfdb import files as wfdb_files
from ecgsift.recordings.wfdb import output as wfdb_output
from ecgsift.recordings.wfdb.header import parts_of

# Each module has `read`. One that has no `check` and `write` is for input only.
FORMATS: dict[str, ModuleType] = {
    ".hea": wfdb_files,
    ".dat": wfdb_files,
    ".edf": edf_files,
    ".bdf": edf_files,
    ".rec": edf_files,  # EDF's first suffix, which sleep laboratories still use
    ".csv": csv_files,
    ".tsv": csv_files,
    ".txt": csv_files,
    ".xlsx": xlsx_files,
    ".mat": mat_files,
    ".npy": npy_files,
    ".h5": hdf5,
    ".hdf5": hdf5,
    ".acq": biopac,
    ".xml": hospital_files,
    ".dcm": hospital_files,
    ".dicom": hospital_files,
    ".ecg": hospital_files,
    ".scp": hospital_files,
}
# Many files of these names are no recordings, so in a folder their first bytes decide.
SHARED_SUFFIXES = (".xml", ".dcm", ".dicom", ".ecg")
# Hidden files, a workbook's lock, and the papers that come with a database.
NO_RECORDING = re.compile(r"\.|~\$|__MACOSX$|(readme|licen[cs]e|sha\d+sums|md5sums)(\.txt)?$", re.I)


def _file_and_format(path: Path) -> tuple[Path, ModuleType]:
    """The file and its format's module. A name without a suffix is a WFDB record."""
    if path.is_dir():
        raise InputError(f"{path} is a folder")
    path = path if path.suffix else path.with_suffix(".hea")
    if path.suffix.lower() not in FORMATS:
        raise InputError(f"{path}: the name must end in one of {', '.join(FORMATS)}")
    return path, FORMATS[path.suffix.lower()]


def can_write(path: Path) -> bool:
    """Whether the name implies a format that is written as well as read."""
    return hasattr(FORMATS.get(path.suffix.lower() or ".hea"), "write")


def _output_and_format(path: Path) -> tuple[Path, ModuleType]:
    if not (path.is_dir() or can_write(path)):
        suffixes = ", ".join(suffix for suffix in FORMATS if can_write(Path(f"x{suffix}")))
        raise InputError(f"{path}: the name must end in one of {suffixes} to be written")
    return _file_and_format(path)


def files_in(folder: Path) -> Iterator[Path]:
    """Every file under the folder, but for hidden ones and the likes of README."""
    for parent, folders, names in os.walk(folder):
        folders[:] = [name for name in folders if not NO_RECORDING.match(name)]
        yield from (Path(parent, name) for name in names if not NO_RECORDING.match(name))


def recordings_in(folder: Path) -> list[Path]:
    """One path for each recording under the folder, sorted. A WFDB record's is its header."""
    found = [path for path in files_in(folder) if path.suffix.lower() in FORMATS]
    headers = [path for path in found if path.suffix.lower() == ".hea"]
    parts = {part for header in headers for part in parts_of(header)}
    return sorted(
        path
        for path in set(found) - parts
        if path.suffix.lower() not in SHARED_SUFFIXES or holds_ecg(path)
    )


def files_written(path: Path, recording: Recording | None = None) -> list[Path]:
    """The files of an output. Without the recording, its annotation files are left out."""
    path, module = _output_and_format(path)
    return wfdb_output.files_written(path, recording) if module is wfdb_files else [path]


def read_recording(path: Path, hints: Hints) -> Recording:
    path, module = _file_and_format(path)
    if not path.is_file():
        raise InputError(f"there is no file {path}")
    header = path.with_suffix(".hea")
    if path.suffix.lower() == ".mat" and not hints.variable and path in parts_of(header):
        module = wfdb_files  # PhysioNet's challenges keep the rate and the gain in the header
    try:
        return with_printable_names(module.read(path, hints))
    except (InputError, OSError) as error:
        raise InputError(f"{path}: {error}") from error
    except MemoryError:
        raise
    except Exception as error:  # the format libraries fail in many ways on a damaged file
        raise InputError(f"{path} is damaged, or not what its name says ({error})") from error


def _files_outdated(path: Path, module: ModuleType) -> list[Path]:
    return wfdb_output.files_outdated(path) if module is wfdb_files else []


def check_writable(recording: Recording, path: Path) -> None:
    path, module = _output_and_format(path)
    if not recording.signals.size:
        raise InputError("there are no samples to write")
    inputs = [file for file in recording.files if file.exists()]
    for target in (*files_written(path, recording), *_files_outdated(path, module)):
        if target.exists() and any(map(target.samefile, inputs)):
            raise InputError(
                f"{target} is an input, which is never overwritten; choose another name"
            )
    module.check(recording, path)


def write_recording(recording: Recording, path: Path) -> None:
    """Write all of its files to a scratch folder, and then move them into place."""
    recording = with_printable_names(recording)
    check_writable(recording, path)
    path, module = _file_and_format(path)
    with tempfile.TemporaryDirectory(prefix=".partial-", dir=path.parent) as scratch:
        module.write(recording, Path(scratch, path.name))
        for outdated in _files_outdated(path, module):
            outdated.unlink()
        for target in files_written(path, recording):
            Path(scratch, target.name).replace(target)
    if module is wfdb_files:
        wfdb_output.warn_of_other_annotations(path, recording)
