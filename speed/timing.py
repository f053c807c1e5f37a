"""Timing two implementations in turns, so that both meet the same machine."""

import time
from collections.abc import Callable
from dataclasses import dataclass
from statistics import median

Work = Callable[[], object]


@dataclass(frozen=True)
class Race:
    what: str
    ours: Work
    peer: Work | float  # or a fixed number of seconds
    peer_name: str
    target: float
    rounds: int = 7

    def run(self) -> tuple[float, float, float]:
        """Medians over the rounds: our seconds, the peer's, and their ratio within a round."""
        self.ours()  # compiles
        times = [(_seconds(self.ours), _seconds(self.peer)) for _ in range(self.rounds)]
        ours, peer = (median(column) for column in zip(*times, strict=True))
        return ours, peer, median(theirs / mine for mine, theirs in times)


def _seconds(work: Work | float) -> float:
    if not callable(work):
        return work
    started = time.perf_counter()
    work()
    return time.perf_counter() - started
