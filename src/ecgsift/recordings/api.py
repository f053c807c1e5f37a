"""`ecgsift.read` and `ecgsift.write`: the command's reader and writer, for Python."""

import codecs
import logging
import os
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

import numpy as np

from ecgsift.errors import InputError
from ecgsift.recordings.formats import files_written, read_recording, write_recording
from ecgsift.recordings.model import Hints, Recording, is_counts, millivolts_per
from ecgsift.recordings.targets import check_targets, is_text_table, log_lost_annotations
from ecgsift.utils.arrays import as_number
from ecgsift.utils.text import printable

DELIMITERS = {",": ",", ";": ";", "|": "|", "tab": "\t", "\t": "\t", "space": " ", " ": " "}

log = logging.getLogger(__name__)


def checked_hints(given: Hints) -> Hints:
    """What a user said about a file, checked and in the form that the readers take."""
    if given.units and millivolts_per(given.units) is None and not is_counts(given.units):
        raise InputError(f"--units must be mV, uV, V or counts, not {given.units!r}")
    if given.delimiter not in (None, *DELIMITERS):
        raise InputError(f"--delimiter must be one of , ; | tab or space, not {given.delimiter!r}")
    if given.decimal not in (None, ".", ","):
        raise InputError(f"--decimal must be . or , and not {given.decimal!r}")
    if given.gain is not None and as_number(given.gain, "--gain") == 0:
        raise InputError("--gain must be a number other than zero")
    try:
        encoding = given.encoding and codecs.lookup(given.encoding).name
        "".encode(encoding or "ascii")  # refuses a codec such as hex, which is not for text
    except (LookupError, UnicodeError):
        raise InputError(f"--encoding: {given.encoding!r} is not a known encoding") from None
    return replace(
        given,
        fs=None if given.fs is None else as_number(given.fs, "--fs", positive=True),
        delimiter=given.delimiter and DELIMITERS[given.delimiter],
        encoding=encoding,
    )


def read_with_notices(path: Path, hints: Hints) -> Recording:
    recording = read_recording(path, hints)
    for name, reason in recording.ignored:
        log.warning("left out %s: %s", printable(name), printable(reason))
    return recording


def read(
    path: str | os.PathLike[str],
    *,
    fs: float | None = None,
    units: str | None = None,
    leads: str | int | Sequence[str | int] | None = None,
    gain: float | None = None,
    variable: str | None = None,
    delimiter: str | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
    in_mv: bool = False,
) -> Recording:
    """Read a recording in the format that its name implies, as `ecgsift denoise` does.

    Each keyword but `in_mv` is the command's flag of that name. One that describes the file is
    needed only where the file is silent, and may not contradict it.

    Parameters
    ----------
    path : str or path-like
        A WFDB record (with .hea, .dat or no suffix), or an EDF, BDF, CSV, .xlsx, .mat, .npy or
        HDF5 file. With the extra `formats`, also GE MUSE or Philips XML, HL7 aECG, DICOM, ISHNE,
        SCP-ECG or Biopac's .acq.
    fs : float, optional
        The sampling rate in Hz.
    units : {"mV", "uV", "V", "counts"}, optional
        The unit that the samples are stored in.
    leads : str, int or a sequence of them, optional
        Names, or positions from 1. By default all.
    gain : float, optional
        ADC counts per mV. Leads that are stored as counts are divided by it.
    variable : str, optional
        The array of a .mat or HDF5 file, or the sheet of a workbook.
    delimiter, decimal, encoding : str, optional
        Of a CSV file. The last two also apply to WFDB and EDF headers.
    in_mv : bool, optional
        Convert every lead that is a voltage to mV, which `denoise` takes. By default each lead
        keeps the file's unit.

    Returns
    -------
    Recording
        Its `signals` have shape (leads, samples), with NaN in gaps. What was not read is listed
        in `ignored`, and logged as a warning.

    Raises
    ------
    ValueError
        If the file is damaged, too large or ambiguous. The message names the cause.

    Examples
    --------
    >>> from dataclasses import replace
    >>> recording = ecgsift.read("holter.edf", leads=["II", "V1"], in_mv=True)
    >>> clean = ecgsift.denoise(recording.signals.T, recording.fs)
    >>> ecgsift.write(replace(recording, signals=clean.T), "clean.edf")
    """
    wanted = [leads] if isinstance(leads, str | int) else leads
    names = None if wanted is None else [str(lead) for lead in wanted]
    hints = Hints(fs, units, names, delimiter, decimal, encoding, gain, variable)
    recording = read_with_notices(Path(path), checked_hints(hints))
    if not in_mv:
        return recording
    converted = list(recording.units)
    for index, scale in enumerate(map(millivolts_per, recording.units)):
        if scale:
            recording.signals[index] *= scale
            converted[index] = "mV"
    return replace(recording, units=converted)


def _checked_recording(recording: Recording) -> Recording:
    """Validate every field, since a caller may have built the recording or replaced one."""
    signals, count = np.asanyarray(recording.signals), len(recording.names)
    if signals.dtype.kind not in "iuf":
        raise InputError(f"signals must hold real numbers, not {signals.dtype}")
    if signals.ndim != 2 or len(signals) != count or not signals.size:
        raise InputError(
            f"signals must have shape (leads, samples), a row for each of the {count} names, "
            f"not {signals.shape}"
        )
    if len(recording.units) != count:
        raise InputError(f"there are {count} names but {len(recording.units)} units")
    if signals.dtype not in (np.float32, np.float64):
        signals = signals.astype(np.float64)
    signals = np.ma.filled(signals, np.nan)
    if np.isinf([np.fmin.reduce(signals, None), np.fmax.reduce(signals, None)]).any():
        raise InputError("signals hold an infinite value; mark a missing sample as NaN")
    return replace(recording, signals=signals, fs=as_number(recording.fs, "fs", positive=True))


def _clock_fits(recording: Recording) -> bool:
    """Whether the input's time column can still be read, and has a time for each sample."""
    with suppress(OSError, InputError):
        if recording.clock:
            return sum(1 for _ in recording.clock[1]()) == recording.signals.shape[1]
    return False


def write(recording: Recording, path: str | os.PathLike[str]) -> None:
    """Write a recording in the format that the name implies, as `ecgsift denoise` does.

    The files appear only once they are complete, and never replace one of `recording.files`.

    Parameters
    ----------
    recording : Recording
        From `read`, or built as ``Recording(signals, fs, names, units, files=[])``. Its `signals`
        have shape (leads, samples), with NaN in gaps.
    path : str or path-like
        Ends in .edf, .bdf, .csv, .tsv or .txt; or for WFDB in .hea, .dat or no suffix.

    Raises
    ------
    ValueError
        If the fields do not fit each other, or the format cannot hold them.
    """
    recording, target = _checked_recording(recording), Path(path)
    check_targets(files_written(target, recording), [Path(file) for file in recording.files])
    if is_text_table(target) and not _clock_fits(recording):
        recording = replace(recording, clock=None)
    log_lost_annotations(recording, target)
    write_recording(recording, target)
