"""HDF5 files. Their datasets and attributes are understood as the variables of a .mat file are."""

import logging
import re
from contextlib import suppress
from pathlib import Path
from typing import Any

import numpy as np

from ecgsift.errors import InputError
from ecgsift.recordings.header_text import decode
from ecgsift.recordings.matlab.files import read_variables
from ecgsift.recordings.matlab.variables import (
    CACHE_BYTES,
    LONGEST_LINE,
    MOST_LINES,
    Variables,
    hdf5_variables,
)
from ecgsift.recordings.model import Hints, Recording
from ecgsift.recordings.tabular.tables import failing_as

SCALE = re.compile(r"(adc_?)?gain|scale(_?factor)?|conversion|lsb", re.IGNORECASE)

log = logging.getLogger(__name__)


def _text_or_numbers(value: Any, encoding: str | None) -> Any:
    array = np.atleast_1d(value)
    if array.dtype.kind in "iuf":
        return array if array.size == 1 else None
    lines = [decode(line, encoding) if isinstance(line, bytes) else line for line in array.flat]
    is_text = lines and all(isinstance(line, str) for line in lines)
    return [line.strip() for line in lines] if is_text else None


def _is_description(dataset: Any) -> bool:
    """One number or a little text, which lies in this file."""
    if dataset.external or dataset.is_virtual or dataset.dtype.itemsize > LONGEST_LINE:
        return False
    is_text = dataset.dtype.kind in "SO" and 0 < (dataset.size or 0) <= MOST_LINES
    return dataset.shape == () or is_text


def _descriptions(file: Any, encoding: str | None) -> Variables:
    """Attributes, single numbers and text, which MATLAB would store as arrays."""
    import h5py

    found: Variables = {}

    def visit(name: str, item: Any) -> None:
        name = name.replace("/", ".")
        if isinstance(item, h5py.Dataset) and _is_description(item):
            found[name] = _text_or_numbers(item[()], encoding)
        for key in item.attrs:
            with suppress(OSError, TypeError):  # of a type that h5py cannot read
                found[f"{name}.{key}".lstrip(".")] = _text_or_numbers(item.attrs[key], encoding)

    visit("", file)
    file.visititems(visit)
    return {name: value for name, value in found.items() if value is not None}


def _states_a_scale(variables: Variables) -> bool:
    scales = (v for name, v in variables.items() if SCALE.fullmatch(name.rpartition(".")[2]))
    return any(getattr(value, "size", 0) != 1 or np.asarray(value).item() != 1 for value in scales)


def read(path: Path, hints: Hints) -> Recording:
    import h5py

    names = hints.variable.split(",") if hints.variable else []
    wanted = [name.strip(" /").replace("/", ".") for name in names]
    if not h5py.is_hdf5(path):
        raise InputError("the file is damaged, or no HDF5 file")
    with (
        failing_as("the HDF5 file is damaged"),
        h5py.File(path, "r", locking=False, rdcc_nbytes=CACHE_BYTES) as file,
    ):
        variables = hdf5_variables(file) | _descriptions(file, hints.encoding)
        if hints.gain is None and _states_a_scale(variables):
            log.warning("the file states a gain or scale, which is not applied; --gain sets one")
        # A group may be named after a patient.
        return read_variables("HDF5", variables, wanted, path, hints, name_unused=False)
