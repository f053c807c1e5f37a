"""Arrays of numbers as the columns of a table."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from ecgsift.errors import InputError
from ecgsift.recordings.model import Ignored, chunks
from ecgsift.recordings.tabular.columns import TEXT, Column
from ecgsift.recordings.tabular.csv_layout import MOST_COLUMNS
from ecgsift.recordings.tabular.tables import Batch, Table
from ecgsift.recordings.tabular.values import is_far_out
from ecgsift.utils.arrays import Floats

HEAD_ROWS = 20_000


class Series(NamedTuple):
    """One line of an array, which is read only when it is asked for."""

    array: Any  # NumPy's or HDF5's
    place: tuple[int | None, ...]  # None at the axis of time
    name: str = ""
    unit: str | None = None

    @property
    def length(self) -> int:
        return int(self.array.shape[self.place.index(None)])

    @property
    def is_numeric(self) -> bool:
        return self.array.dtype.kind in "iufbmM"

    def values(self, span: slice) -> Floats:
        if not self.is_numeric:
            return np.empty(0)
        part = self.array[tuple(span if at is None else at for at in self.place)]
        if part.dtype.kind in "mM":  # seconds since the first
            first = self.array[tuple(at or 0 for at in self.place)]
            return (part - first) / np.timedelta64(1, "s")
        with np.errstate(all="ignore"):
            return np.asarray(part, np.float64)

    def column(self) -> Column:
        unit = "s" if self.array.dtype.kind in "mM" else self.unit
        role = None if self.is_numeric else TEXT
        return Column(self.name, unit, self.values(slice(0, HEAD_ROWS)), role)


def series_of(array: Any) -> list[Series]:
    """A series for each lead of the array. Time runs along its longest axis."""
    shape = array.shape
    axes = sorted((at for at, size in enumerate(shape) if size != 1), key=lambda at: -shape[at])
    if not 0 < len(axes) <= 2 or 0 in shape:
        raise InputError(
            f"the array has shape {shape}, but a recording has an axis of time and at most one more"
        )
    leads = shape[axes[1]] if axes[1:] else 1
    if leads > MOST_COLUMNS:
        raise InputError(f"the array has shape {shape}, above the limit of {MOST_COLUMNS:,} leads")
    return [
        Series(
            array,
            tuple(None if at == axes[0] else lead * (at in axes) for at in range(len(shape))),
        )
        for lead in range(leads)
    ]


def _values(series: Sequence[Series], span: slice, at: int) -> Floats:
    return series[at].values(span)


def _batches(series: Sequence[Series], skipped: int, keyed: bool) -> Iterator[Batch]:
    for part in chunks(series[0].length - skipped):
        span = slice(part.start + skipped, part.stop + skipped)
        yield range(span.start + 1, span.stop + 1), partial(_values, series, span)


def array_table(series: Sequence[Series], kind: str) -> Table:
    """The series must be of one length."""
    columns, length = [one.column() for one in series], series[0].length
    heads = [column.head for column in columns if column.head.size]
    counted = any(
        head[0] in (length - 1, length) and is_far_out(head[0], head[1:]) for head in heads
    )
    return Table(
        kind,
        [replace(column, head=column.head[counted:]) for column in columns],
        partial(_batches, series, counted),
        length,
        ignored=[Ignored("row 1", "counts the samples")] * counted,
    )
