"""WFDB records: a header and its signal files."""

import re
from pathlib import Path

import numpy as np
import wfdb

from ecgsift.errors import InputError
from ecgsift.recordings.model import (
    Hints,
    Recording,
    agreed_rate,
    agreed_unit,
    allocate,
    ascii_unit,
    chosen_leads,
    chunks,
    value_range,
)

FULL_SCALE, MISSING = 32767, -32768  # of format 16


def read(path: Path, hints: Hints) -> Recording:
    stem = path.absolute().with_suffix("")
    header = wfdb.rdheader(str(stem))
    if isinstance(header, wfdb.MultiRecord):
        raise InputError("multi-segment records are not read; pass the header of one segment")
    names = [name or f"lead{number}" for number, name in enumerate(header.sig_name, 1)]
    chosen = chosen_leads(names, hints)
    if any(header.samps_per_frame[index] != 1 for index in chosen):
        raise InputError("its leads have several samples a frame; choose the others with --leads")
    # A header need not give the length.
    length = header.sig_len or wfdb.rdrecord(str(stem), channels=chosen[:1]).sig_len
    signals = allocate(len(chosen), length)
    for span in chunks(length) if header.sig_len else [slice(0, None)]:
        signals[:, span] = wfdb.rdrecord(str(stem), span.start, span.stop, chosen).p_signal.T
    return Recording(
        signals,
        agreed_rate(header.fs, hints),
        [names[index] for index in chosen],
        [agreed_unit(names[index], header.units[index], hints) for index in chosen],
        [path.with_suffix(".hea"), *(path.with_name(name) for name in header.file_name)],
        header.base_date,
        header.base_time,
    )


def parts_of(header: Path) -> list[Path]:
    """The signal files and segment headers that belong to a header, however damaged it is."""
    try:
        with header.open(errors="replace") as file:
            lines = [line.split() for line in file.read(1 << 24).splitlines()]
    except OSError:
        lines = []
    names = [words[0] for words in lines if words and not words[0].startswith("#")]
    suffix = ".hea" if names and "/" in names[0] else ""
    named = (header.parent / (name + suffix) for name in names[1:])
    return [path for path in (header.with_suffix(".dat"), *named) if path != header]


def files_written(path: Path, recording: Recording | None) -> list[Path]:
    """The header comes last, so a record that has one is whole."""
    return [path.with_suffix(".dat"), path.with_suffix(".hea")]


def check(recording: Recording, path: Path) -> None:
    if not re.fullmatch(r"[\w-]+", path.stem, re.ASCII):
        raise InputError(
            f"a WFDB record's name has only letters, digits, - and _, unlike {path.stem!r}"
        )
    for text in (*recording.names, *map(ascii_unit, recording.units)):
        if not (text.isascii() and text.isprintable()):
            raise InputError(f"a WFDB header cannot hold {text!r}; write CSV instead")
    if len(set(recording.names)) < len(recording.names):
        raise InputError("WFDB needs a different name for each lead; choose some with --leads")


def write(recording: Recording, path: Path) -> None:
    """Format 16, in chunks: wfdb's own writer holds several copies of the whole recording."""
    count, length = recording.signals.shape
    peaks = [max(-low, high) for low, high in map(value_range, recording.signals)]
    gains = np.array([float(f"{0.99 * FULL_SCALE / peak:.3g}") for peak in peaks])
    sums = np.zeros(count, np.int64)
    first: list[int] = []
    with path.with_suffix(".dat").open("wb") as file:
        for span in chunks(length):
            digital = np.nan_to_num(
                np.rint(recording.signals[:, span].T * gains), nan=MISSING
            ).astype("<i2")
            file.write(digital.tobytes())
            sums += digital.sum(axis=0, dtype=np.int64)
            first = first or digital[0].tolist()
    wfdb.Record(
        record_name=path.stem, n_sig=count, fs=recording.fs, sig_len=length,
        base_time=recording.start_time, base_date=recording.start_date if recording.start_time else None,
        file_name=[f"{path.stem}.dat"] * count, fmt=["16"] * count, adc_gain=gains.tolist(),
        baseline=[0] * count, units=[ascii_unit(unit).replace(" ", "") for unit in recording.units],
        adc_res=[16] * count, adc_zero=[0] * count, init_value=first, checksum=(sums % 65536).tolist(),
        block_size=[0] * count, sig_name=recording.names,
    ).wrheader(write_dir=str(path.parent), expanded=False)  # fmt: skip
