"""NumPy's .npy files. They are mapped and never unpickled."""

import math
import warnings
from pathlib import Path
from typing import Any

import numpy as np

from ecgsift.errors import InputError
from ecgsift.recordings.model import Hints, Recording
from ecgsift.recordings.tabular.array_tables import Series, array_table, series_of
from ecgsift.recordings.tabular.csv_cells import name_and_unit
from ecgsift.recordings.tabular.csv_layout import MOST_COLUMNS
from ecgsift.recordings.tabular.tables import failing_as, read_table


def _mapped(path: Path) -> np.ndarray[Any, Any]:
    with path.open("rb") as file, warnings.catch_warnings(action="ignore"):
        old = np.lib.format.read_magic(file) == (1, 0)
        header = np.lib.format.read_array_header_1_0 if old else np.lib.format.read_array_header_2_0
        shape, _, dtype = header(file)
        if dtype.hasobject:
            raise InputError(
                "the array holds Python objects, which are never unpickled; save plain numbers"
            )
        size, room = math.prod(shape) * dtype.itemsize, path.stat().st_size - file.tell()
        if not 0 < size <= room:
            raise InputError(f"the header promises {size:,} bytes of samples, and {room:,} follow")
        return np.lib.format.open_memmap(path, "r")


def _fields(array: np.ndarray[Any, Any]) -> list[Series]:
    """Each field of a structured array is a column, or several if it is an array itself."""
    series = []
    for field in array.dtype.names or ():
        name, unit = name_and_unit(field)
        parts = series_of(array[field])
        series += [
            part._replace(name=f"{name} {place}" if len(parts) > 1 else name, unit=unit)
            for place, part in enumerate(parts, 1)
        ]
    if len({one.length for one in series}) != 1 or len(series) > MOST_COLUMNS:
        raise InputError("the array's fields are not a few columns of one length")
    return series


def read(path: Path, hints: Hints) -> Recording:
    with failing_as("the file is damaged, or no .npy array"):
        array = _mapped(path)
        if array.dtype.kind not in "iufV":
            raise InputError(f"the array holds {array.dtype}, and not real numbers")
        series = _fields(array) if array.dtype.kind == "V" else series_of(array)
        table = array_table(series, "NumPy array")
    return read_table(table, path, hints)
