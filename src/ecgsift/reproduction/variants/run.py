"""Running a paper under other settings, for its tables and claims. No signals are kept."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

import pandas as pd

from ecgsift.render.cells import Cell
from ecgsift.reproduction.stages.context import Context
from ecgsift.reproduction.stages.store import Store
from ecgsift.reproduction.study.plan import Pair
from ecgsift.reproduction.study.results import Study
from ecgsift.reproduction.variants.score import Variant, score_variants
from ecgsift.utils.arrays import Settings

Place = tuple[str, str, str]  # artefact, row, column


@dataclass(frozen=True)
class PaperVariant:
    """Some (contender, experiment) pairs, with settings that may differ between experiments."""

    jobs: Sequence[Pair]
    settings_on: Callable[[str], Settings]  # by experiment: signals, methods, analysis and engine
    seed: int
    method: str | None = None  # in place of every contender's own

    def variants(self) -> list[Variant]:
        experiments = dict.fromkeys(experiment for _, experiment in self.jobs)
        return [
            Variant(
                settings, settings["engine"], [pair for pair in self.jobs if pair[1] == experiment],
                self.seed, self.method,
            )
            for experiment, settings in zip(experiments, map(self.settings_on, experiments), strict=True)
        ]  # fmt: skip


def run_variants(
    at: Context,
    trials: Sequence[PaperVariant],
    store: Store,
    threads: int = 1,
    *,
    partial: bool = True,
) -> list[Study]:
    """A study for each variant. In a partial one, asking for a pair that did not run is no error."""
    variants = [trial.variants() for trial in trials]
    every = [variant for own in variants for variant in own]
    frames = iter(score_variants(at.plan, every, at.source, store, threads))
    order = {name: place for place, name in enumerate(at.plan.contenders)}
    studies = []
    for trial, own in zip(trials, variants, strict=True):
        metrics = pd.concat([next(frames) for _ in own], ignore_index=True)
        metrics = metrics.sort_values(
            "contender", key=lambda column: column.map(order), kind="stable"
        )
        analysis = own[0].settings["analysis"]
        studies.append(
            Study(at.plan, Path(), analysis, own[0].engine, trial.seed, metrics, partial=partial)
        )
    return studies


def cells_of(study: Study, artefacts: Iterable[str] | None = None) -> dict[Place, Cell]:
    """The cells that have a value."""
    tables = study.plan.part("tables").TABLES
    return {
        (name, cell.row, cell.column): cell
        for name in (tables if artefacts is None else artefacts)
        for cell in tables[name](study)
        if cell.value == cell.value and cell.trace["cases"]
    }
