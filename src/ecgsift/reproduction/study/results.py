"""A paper's finished computations, as its tables, figures and claims see them."""

from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from ecgsift.errors import InputError
from ecgsift.methods.result import Denoised
from ecgsift.reproduction.study.layout import clean_path, denoised_path, noisy_path
from ecgsift.reproduction.study.plan import Plan
from ecgsift.signals.bundle import read_bundle
from ecgsift.signals.cases import Case, Clean
from ecgsift.utils.arrays import Settings


@dataclass(frozen=True)
class Study:
    plan: Plan
    folder: Path
    settings: Settings  # the paper's `analysis` settings
    engine: Settings
    seed: int
    scored: pd.DataFrame | None = None  # in place of the folder's metrics.csv
    partial: bool = False  # only some jobs ran, and the others have no rows
    printed: pd.DataFrame | None = None  # the paper's numbers, which only figures get, to draw them
    consulted: set[str] = field(default_factory=set)  # the experiments that were asked for

    @cached_property
    def metrics(self) -> pd.DataFrame:
        """One row for each contender and case."""
        if self.scored is not None:
            return self.scored
        return pd.read_csv(
            self.folder / "metrics.csv", float_precision="round_trip", low_memory=False
        )

    @cached_property
    def _columns(self) -> dict[str, Any]:
        return {name: column.to_numpy() for name, column in self.metrics.items()}

    def rows(self, experiment: str, contender: str | None = None, **tags: Any) -> pd.DataFrame:
        wanted = {"experiment": experiment, **tags} | (
            {"contender": contender} if contender else {}
        )
        self.consulted.add(experiment)
        if self.partial and not wanted.keys() <= self._columns.keys():
            return self.metrics[:0]
        keep = np.logical_and.reduce([self._columns[tag] == value for tag, value in wanted.items()])
        if not keep.any() and not self.partial:
            raise InputError(f"{self.plan.key} has no case with {wanted}: check its settings")
        return self.metrics[keep]

    def example(self, experiment: str, contender: str, **tags: Any) -> tuple[Case, Denoised]:
        """The first case with these tags, and what the contender made of it."""
        at = [int(self.rows(experiment, contender, **tags)["case"].iloc[0])]
        (case,) = read_bundle(noisy_path(self.folder, experiment), Case, at)
        (result,) = read_bundle(denoised_path(self.folder, contender, experiment), Denoised, at)
        return case, result

    def cleans(self) -> list[Clean]:
        self.consulted.add(self.plan.experiments[0])
        return list(read_bundle(clean_path(self.folder), Clean))

    def title(self, contender: str) -> str:
        return self.plan.contenders[contender].title

    def label(self, contender: str) -> str:
        """The contender's title, with any side information that it was given."""
        return self.plan.contenders[contender].label
