"""The signals that pass from rule to rule."""

from dataclasses import dataclass, field
from typing import Any

from ecgsift.utils.arrays import Floats


@dataclass(frozen=True)
class Clean:
    """A stretch of one record, or of one simulation, before noise is added."""

    record: str
    samples: Floats
    fs: float
    start: int = 0
    extras: dict[str, Any] = field(default_factory=dict)  # such as the samples of its beats

    def case(self, noisy: Floats, seed: int, **tags: Any) -> "Case":
        tags = {"record": self.record, "start": self.start, "length": self.samples.size, **tags}
        return Case(self.samples, noisy, self.fs, seed, tags, self.extras)


@dataclass(frozen=True)
class Case:
    """One noisy signal, with everything needed to score it and to trace it."""

    clean: Floats
    noisy: Floats
    fs: float
    seed: int  # its noise comes from this, and so does each method's own seed
    tags: dict[str, Any]  # these become columns of metrics.csv
    extras: dict[str, Any] = field(default_factory=dict)
    options: dict[str, Any] = field(default_factory=dict)  # for each method that takes them
