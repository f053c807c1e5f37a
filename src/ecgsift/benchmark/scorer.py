"""A suite is a series of scorers. Each holds prepared signals, and scores any denoiser on them.

Preparing the signals can cost more than a filter does, so methods share a scorer.
"""

from collections.abc import Callable, Iterable, Iterator
from typing import Any

from ecgsift.benchmark.denoiser import Denoiser
from ecgsift.signals.records import Source
from ecgsift.utils.arrays import Settings

ScoreRow = dict[str, Any]  # one case's tags and scores, by column
Scorer = Callable[[Denoiser], Iterable[ScoreRow]]


def rows_of(
    trials: Callable[..., Iterable[Scorer]],
    clean: Denoiser,
    settings: Settings,
    source: Source,
    seed: int,
    *,
    sampled: bool,
) -> Iterator[ScoreRow]:
    """The rows of the denoiser `clean` on a whole suite, whose `scorers` function is `trials`."""
    for scorer in trials(settings, source, seed, sampled=sampled):
        yield from scorer(clean)
