"""The types of arrays and settings, and the argument checks that public functions share."""

from collections.abc import Mapping
from numbers import Integral, Real
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ecgsift.errors import InputError

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]
Complexes = NDArray[np.complex128]
Samples = NDArray[np.floating[Any]]  # in single or double precision
Settings = Mapping[str, Any]  # a section of the config


def as_signal(x: ArrayLike, name: str = "the signal") -> Floats:
    """Return a float64 copy of a non-empty, finite, real 1-D array."""
    if np.ma.is_masked(x):
        raise InputError(f"{name} has masked samples")
    array = np.asarray(x)
    if array.dtype.kind not in "iuf":
        raise InputError(f"{name} must hold real numbers, not {array.dtype}")
    if array.ndim != 1:
        raise InputError(f"{name} must be one-dimensional, but has shape {array.shape}")
    if array.size == 0:
        raise InputError(f"{name} is empty")
    finite = np.isfinite(array)
    if not finite.all():
        raise InputError(f"{name} has a non-finite value at sample {np.argmin(finite)}")
    return np.array(array, dtype=np.float64, order="C")


def as_count(value: object, name: str, minimum: int = 1) -> int:
    if isinstance(value, bool) or not isinstance(value, Integral) or int(value) < minimum:
        raise InputError(f"{name} must be a whole number of at least {minimum}, not {value!r}")
    return int(value)


def as_number(value: object, name: str, *, positive: bool = False) -> float:
    if isinstance(value, bool) or not isinstance(value, Real) or not np.isfinite(float(value)):
        raise InputError(f"{name} must be a finite number, not {value!r}")
    if positive and float(value) <= 0:
        raise InputError(f"{name} must be above zero, not {value!r}")
    return float(value)


def unit_scale(x: Floats) -> float:
    """A power of two near the peak of x. Dividing by it is exact and rules out overflow."""
    return float(np.ldexp(1.0, int(np.frexp(np.abs(x).max())[1]) - 1))
