"""A second process of the entrant, so that two cores share its tens of thousands of calls."""

import logging
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import TypeVar

from ecgsift.benchmark.entry.entrant import Entrant, Unstartable

Result = TypeVar("Result")
Work = Callable[[Entrant], Result]

log = logging.getLogger(__name__)


def side_by_side(entrant: Entrant, first: Work[Result], second: Work[Result]) -> list[Result]:
    """`first` with the running `entrant`, and meanwhile `second` with a twin, if one will start."""
    twin = entrant.twin()

    def with_twin() -> Result:
        with twin:
            return second(twin)

    with ThreadPoolExecutor(1) as pool:
        try:
            other = pool.submit(with_twin)
            own = first(entrant)
            other.exception()  # waits here, where Ctrl-C still reaches the twin
        finally:
            twin.cancelled.set()
    if isinstance(other.exception(), Unstartable):  # such as a model that fits in memory only once
        log.info("going on in one process, since a second failed: %s", other.exception())
        return [own, second(entrant)]
    entrant.take_over(twin)
    return [own, other.result()]
