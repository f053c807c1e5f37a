"""The benchmark's three suites, and our own methods on them.

A suite is a module with `records(settings)`, `trials(settings, source, seed, *, sampled)`, `rows`
for one method on those, and `summary(rows, seed)`. The workflow imports this file at every start, so
suites load when used.
"""

from dataclasses import dataclass
from importlib import import_module
from pathlib import Path
from types import ModuleType

from ecgsift.methods.table import METHODS
from ecgsift.study.plan import Settings


@dataclass(frozen=True)
class Suite:
    name: str
    sheet: str
    sections: tuple[str, ...]  # the keys under `benchmark` that it reads
    blind_only: bool = False

    @property
    def module(self) -> str:
        return f"ecgsift.benchmark.{self.name}"

    @property
    def methods(self) -> list[str]:
        return [name for name, entry in METHODS.items() if not (self.blind_only and entry.needs)]

    @property
    def data_files(self) -> list[Path]:
        """What its package holds besides code."""
        return sorted(Path(__file__).with_name(self.name).glob("*.csv"))

    def load(self) -> ModuleType:
        return import_module(self.module)

    def settings(self, benchmark: Settings) -> Settings:
        return {section: benchmark[section] for section in self.sections}


SUITES = {
    "board": Suite("board", "benchmark.csv", ("cases", "unseen", "outside", "sample")),
    "fidelity": Suite("fidelity", "fidelity.csv", ("fidelity",)),
    "deepfilter": Suite("deepfilter", "deepfilter.csv", ("deepfilter",), blind_only=True),
}
