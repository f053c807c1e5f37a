"""What a suite is made of. Building a trial can cost more than a filter does, so methods share it."""

from collections.abc import Callable, Iterable, Iterator
from typing import Any

from ecgsift.benchmark.denoiser import Cleaner
from ecgsift.signals.records import Source
from ecgsift.utils.arrays import Settings

Row = dict[str, Any]
Trial = Callable[[Cleaner], Iterable[Row]]  # runs a method on signals that are ready, and scores it


def rows_of(
    trials: Callable[..., Iterable[Trial]],
    clean: Cleaner,
    settings: Settings,
    source: Source,
    seed: int,
    *,
    sampled: bool,
) -> Iterator[Row]:
    """One method on all the trials of a suite."""
    for trial in trials(settings, source, seed, sampled=sampled):
        yield from trial(clean)
