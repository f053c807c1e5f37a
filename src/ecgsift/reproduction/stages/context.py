"""Which paper of which run a job belongs to."""

from dataclasses import dataclass
from pathlib import Path

from ecgsift.reproduction.papers import find_plan
from ecgsift.reproduction.study.plan import Plan
from ecgsift.signals.records import Source


@dataclass(frozen=True)
class Context:
    run: str  # results/<run>
    key: str
    seed: int
    simulated: bool

    @property
    def plan(self) -> Plan:
        return find_plan(self.key)

    @property
    def folder(self) -> Path:
        return Path(self.run, self.key)

    @property
    def source(self) -> Source:
        return Source(Path(self.run, "data"), self.simulated)
