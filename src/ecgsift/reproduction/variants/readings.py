"""Part of a paper, run again under other readings of its text."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

from ecgsift.reproduction.stages.claims import findings
from ecgsift.reproduction.stages.store import Store
from ecgsift.reproduction.study.plan import Plan
from ecgsift.reproduction.study.results import Study
from ecgsift.reproduction.variants.score import Variant, score_variants
from ecgsift.signals.records import Source
from ecgsift.utils.arrays import Settings


def reread_all(
    plan: Plan, readings: Sequence[Variant], source: Source, store: Store, threads: int = 1
) -> list[dict[str, Any]]:
    """The findings of each reading. The seeds are the main run's, so only the reading differs."""
    scored = score_variants(plan, readings, source, store, threads)
    return [
        findings(
            Study(plan, Path(), each.settings["analysis"], each.engine, each.seed, metrics),
            simulated=source.simulated,
        )
        for each, metrics in zip(readings, scored, strict=True)
    ]


def reread(
    plan: Plan,
    settings: Settings,
    jobs: list[tuple[str, str]],
    source: Source,
    engine: Settings,
    seed: int,
) -> dict[str, Any]:
    """The findings of one reading. `jobs` are the (contender, experiment) pairs to run."""
    return reread_all(plan, [Variant(settings, engine, jobs, seed)], source, Store())[0]
