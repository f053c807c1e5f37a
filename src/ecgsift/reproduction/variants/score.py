"""Parts of a paper under other settings, each paying only for what it changes.

Variants with the same signals meet each case together, so they share its decompositions; and a
case that any job has scored with the same code and options is looked up.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import pandas as pd

from ecgsift.methods.result import Denoised
from ecgsift.methods.table import METHODS
from ecgsift.reproduction.stages.denoise import case_key, method_key, stored_result
from ecgsift.reproduction.stages.metrics import metrics_row, score_key, scores_of
from ecgsift.reproduction.stages.store import Scores, Store, fingerprint
from ecgsift.reproduction.study.plan import Pair, Plan
from ecgsift.signals.cases import Case
from ecgsift.signals.records import Source
from ecgsift.utils.arrays import Settings
from ecgsift.utils.progress import with_progress
from ecgsift.utils.seeds import derive_seed


@dataclass(frozen=True)
class Variant:
    settings: Settings  # the paper's signals, methods and analysis
    engine: Settings
    jobs: Sequence[Pair]
    seed: int  # the master seed
    method: str | None = None  # in place of every contender's own


class Task:
    """One contender under one variant, and the rows that it has filled."""

    def __init__(self, plan: Plan, variant: Variant, contender: str) -> None:
        self.plan, self.variant, self.contender = plan, variant, contender
        self.rows: list[dict[str, Any]] = []
        self._method = METHODS[variant.method or plan.contenders[contender].method]
        self._options = {} if variant.method else plan.options(contender, variant.settings)
        self._method_key = method_key(self._method, self._options, variant.engine)
        self._score_key = score_key(plan, variant.settings["analysis"])

    def denoised(self, case: Case, threads: int) -> Denoised:
        return stored_result(self._method, case, self._options, self.variant.engine, threads)

    def scores(self, case: Case, key: str, store: Store, threads: int) -> Scores:
        """`key` is the case's, which several tasks share."""

        def compute() -> Scores:
            result = self.denoised(case, threads)
            return scores_of(self.plan, case, result, self.variant.settings["analysis"])

        return store.scores(self._method_key + key + self._score_key, compute)


def _cases(plan: Plan, variant: Variant, experiments: list[str], source: Source) -> Iterator[Any]:
    signals, seed = plan.part("signals"), derive_seed(variant.seed, plan.key)
    cleans = list(signals.clean_signals(variant.settings["signals"], source, seed))
    for experiment in experiments:
        cases = signals.noisy_cases(experiment, cleans, variant.settings["signals"], source, seed)
        for index, case in enumerate(cases):
            yield experiment, index, case


def score_variants(
    plan: Plan, variants: Sequence[Variant], source: Source, store: Store, threads: int = 1
) -> list[pd.DataFrame]:
    """For each variant, the rows that metrics.csv would have."""
    tasks = [{pair: Task(plan, variant, pair[0]) for pair in variant.jobs} for variant in variants]
    alike: dict[str, dict[str, list[Task]]] = {}
    for variant, own in zip(variants, tasks, strict=True):
        group = alike.setdefault(fingerprint(variant.settings["signals"], variant.seed), {})
        for (_, experiment), task in own.items():
            group.setdefault(experiment, []).append(task)
    groups = [group for group in alike.values() if group]
    for group in with_progress(groups, len(groups), f"{plan.key}: sets of signals"):
        any_variant = next(iter(group.values()))[0].variant
        for experiment, index, case in _cases(plan, any_variant, list(group), source):
            samples = case_key(case)
            for task in group[experiment]:
                scores = task.scores(case, samples, store, threads)
                task.rows.append(metrics_row(plan, task.contender, experiment, index, case, scores))
    return [pd.DataFrame([row for task in own.values() for row in task.rows]) for own in tasks]
