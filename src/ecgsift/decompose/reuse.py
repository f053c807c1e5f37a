"""Lets a caller cache the decompositions that methods ask for."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any

from numpy.typing import NDArray

from ecgsift.utils.arrays import Floats

Decompose = Callable[..., NDArray[Any]]
Supplier = Callable[[Decompose, Floats, dict[str, Any]], NDArray[Any]]

_supplier: ContextVar[Supplier | None] = ContextVar("supplier", default=None)


def reused(decompose: Decompose, x: Floats, **options: Any) -> NDArray[Any]:
    """decompose(x, **options), or the cached result. `decompose` must be pure.

    The result may be shared, so never write to it.
    """
    supplier = _supplier.get()
    return supplier(decompose, x, options) if supplier else decompose(x, **options)


@contextmanager
def supplied_by(supplier: Supplier) -> Iterator[None]:
    """Within this block, `reused` calls supplier(decompose, x, options) instead."""
    token = _supplier.set(supplier)
    try:
        yield
    finally:
        _supplier.reset(token)
