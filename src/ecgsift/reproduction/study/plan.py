"""What a paper declares about itself. The workflow builds its rules from this."""

from collections.abc import Callable
from dataclasses import dataclass, field
from importlib import import_module
from types import ModuleType
from typing import Any

from ecgsift.methods.table import METHODS
from ecgsift.utils.arrays import Settings

Pair = tuple[str, str]  # contender, experiment


@dataclass(frozen=True)
class Contender:
    """A method as one paper uses it. Each becomes a rule."""

    method: str  # its name in the method table
    title: str
    experiments: tuple[str, ...]
    options_of: str | None = None  # the contender whose config it shares
    fixed: Settings = field(default_factory=dict)  # the options that set it apart from that one
    threads: int = 1

    @property
    def caveat(self) -> str:
        return METHODS[self.method].caveat

    @property
    def label(self) -> str:
        return f"{self.title} ({self.caveat})" if self.caveat else self.title


@dataclass(frozen=True)
class Headline:
    """The result that is compared across readings: the mean of a metric for each group of cases."""

    metric: str
    caption: str
    group_by: tuple[str, ...]
    scale: float = 1


@dataclass(frozen=True)
class Plan:
    key: str
    name: str
    subject: str
    citation: str
    records: Callable[
        [Settings, int], list[str]
    ]  # from the `signals` settings and the paper's seed
    contenders: dict[str, Contender]
    headline: Headline
    package: str = "ecgsift.reproduction.papers"

    @property
    def experiments(self) -> list[str]:
        return list(dict.fromkeys(experiment for _, experiment in self.pairs))

    @property
    def pairs(self) -> list[Pair]:
        """Every (contender, experiment) that is run."""
        return [(name, e) for name, entry in self.contenders.items() for e in entry.experiments]

    jobs = pairs  # its released name

    def options(self, contender: str, settings: Settings) -> dict[str, Any]:
        entry = self.contenders[contender]
        return {**settings["methods"].get(entry.options_of or contender, {}), **entry.fixed}

    def module_name(self, part: str) -> str:
        return f"{self.package}.{self.key}.{part}"

    def part(self, part: str) -> ModuleType:
        return import_module(self.module_name(part))
