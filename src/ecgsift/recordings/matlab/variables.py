"""The variables of a MATLAB file of any version, with structs and cells laid out flat."""

import math
import re
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import numpy as np

from ecgsift.errors import InputError
from ecgsift.recordings.matlab.limits import MOST_PARTS, check_values, safe_variables

# By a name such as "rec.ecg": real numbers in an array, lines of text, or None for anything else.
Variables = dict[str, Any]
MOST_LINES, LONGEST_LINE = 1024, 1000
MOST_CHUNK_BYTES = 1 << 28  # HDF5 inflates a whole chunk to read any of it
CACHE_BYTES = 1 << 26


def _flattened(name: str, value: Any) -> Iterator[tuple[str, Any]]:
    if not isinstance(value, np.ndarray) or not value.size:
        yield name, None
    elif value.dtype.names:
        for place, element in enumerate(value.flat, 1):
            own = f"{name}({place})" if value.size > 1 else name
            for field in value.dtype.names:
                yield from _flattened(f"{own}.{field}", element[field])
    elif value.dtype.kind == "U":
        yield name, [str(line).strip(" \0") for line in value.flat]
    elif value.dtype.kind != "O":
        yield name, value if value.dtype.kind in "iuf" else None
    elif all(isinstance(cell, np.ndarray) and cell.dtype.kind == "U" for cell in value.flat):
        yield name, ["".join(cell.flat).strip() for cell in value.flat]
    else:
        for place, cell in enumerate(value.flat, 1):
            yield from _flattened(f"{name}{{{place}}}", cell)


def _classic(path: Path, version: int, wanted: set[str]) -> Variables:
    from scipy import io

    with path.open("rb") as file, warnings.catch_warnings(action="ignore"):
        if version:
            names, others = safe_variables(file, wanted)
        else:  # version 4 has plain matrices only, and is never compressed
            listed = io.whosmat(file)
            names, others = [name for name, _, kind in listed if kind != "sparse"], []
            count = sum(math.prod(shape) for name, shape, _ in listed if name in names)
            check_values(count)
            if count > path.stat().st_size:
                raise InputError(f"the file is damaged: it is too short for {count:,} values")
        loaded = io.loadmat(file, variable_names=names) if names else {}
    flat = {key: value for name in names for key, value in _flattened(name, loaded.get(name))}
    return flat | dict.fromkeys(others)


def _is_own_array(dataset: Any) -> bool:
    """Whether the dataset is an array in this file. One that points into other files is never read."""
    if dataset.chunks and math.prod(dataset.chunks) * dataset.dtype.itemsize > MOST_CHUNK_BYTES:
        raise InputError(f"a chunk of the file is above the limit of {MOST_CHUNK_BYTES:,} bytes")
    return bool(dataset.shape and not (dataset.external or dataset.is_virtual))


def _matlab_class(item: Any) -> str:
    kind = item.attrs.get("MATLAB_class", b"")
    return kind.decode("latin-1") if isinstance(kind, bytes) else str(kind)


def _hdf5_text(dataset: Any) -> list[str] | None:
    """The lines of MATLAB's text, which HDF5 holds transposed. None if it is no text."""
    if _matlab_class(dataset) != "char" or not _is_own_array(dataset):
        return None
    if dataset.attrs.get("MATLAB_empty"):
        return [""]
    if dataset.dtype.kind != "u" or dataset.size > MOST_LINES * LONGEST_LINE:
        return None
    lines = np.atleast_2d(dataset[()].T).astype("<u2")
    return [line.tobytes().decode("utf-16-le", "replace").strip(" \0") for line in lines]


def _hdf5_value(dataset: Any) -> Any:
    import h5py

    kind = _matlab_class(dataset)
    if kind == "char":
        return _hdf5_text(dataset)
    if not _is_own_array(dataset) or dataset.attrs.get("MATLAB_empty"):
        return None
    if h5py.check_ref_dtype(dataset.dtype) is h5py.Reference and dataset.size <= MOST_LINES:
        parts = [dataset.file[reference] for reference in dataset[()].flat]
        texts = [_hdf5_text(part) if isinstance(part, h5py.Dataset) else None for part in parts]
        return ["".join(text or ()) for text in texts] if all(texts) else None
    numeric = re.fullmatch(r"double|single|u?int\d+|", kind) and dataset.dtype.kind in "iuf"
    return dataset if numeric else None


def hdf5_variables(file: Any) -> Variables:
    """The datasets of an open file, which are not yet read."""
    import h5py

    variables: Variables = {}

    def visit(name: str, item: Any) -> None:
        if isinstance(item, h5py.Dataset) and not name.startswith("#"):  # MATLAB's own groups
            sparse = "MATLAB_sparse" in item.parent.attrs
            variables[name.replace("/", ".")] = None if sparse else _hdf5_value(item)
        if len(variables) > MOST_PARTS:
            raise InputError(f"the file is above the limit of {MOST_PARTS:,} variables")

    file.visititems(visit)  # which follows no link to another file
    return variables


@contextmanager
def opened(path: Path, wanted: list[str]) -> Iterator[tuple[str, Variables]]:
    """The format in words, and the variables. Large ones that are not wanted may be None."""
    import h5py
    from scipy.io.matlab import matfile_version

    if h5py.is_hdf5(path):
        with h5py.File(path, "r", locking=False, rdcc_nbytes=CACHE_BYTES) as file:
            yield "MATLAB 7.3", hdf5_variables(file)
    else:
        with path.open("rb") as file:
            version = matfile_version(file)[0]
        roots = {re.split(r"[.({]", name)[0] for name in wanted}
        yield "MATLAB", _classic(path, version, roots)
