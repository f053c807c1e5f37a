"""The first two stages: clean signals, then their noisy variants."""

from collections.abc import Mapping
from pathlib import Path

from ecgsift.reproduction.study.layout import clean_path, noisy_path
from ecgsift.reproduction.study.plan import Plan
from ecgsift.reproduction.study.reads import Read
from ecgsift.signals.bundle import write_bundle
from ecgsift.signals.records import Source
from ecgsift.utils.arrays import Settings
from ecgsift.utils.seeds import derive_seed


def make_clean(plan: Plan, folder: Path, settings: Settings, source: Source, seed: int) -> None:
    write_bundle(clean_path(folder), plan.cleans(settings, source, derive_seed(seed, plan.key)))


def make_cases(
    plan: Plan, folder: Path, read: Read, settings: Settings, source: Source, seed: int
) -> None:
    """One bundle of noisy cases, from the records of its experiment alone."""
    seed = derive_seed(seed, plan.key)
    cleans = plan.cleans(settings, source, seed, read.records(plan, settings, seed))
    cases = plan.part("signals").noisy_cases(read.experiment, cleans, settings, source, seed)
    write_bundle(
        noisy_path(folder, read.bundle), (case for case in cases if read.covers(case.tags))
    )


def make_noisy(
    plan: Plan,
    folder: Path,
    settings: Settings,
    source: Source,
    seed: int,
    experiments: list[str],
    own_settings: Mapping[str, Settings] | None = None,
) -> None:
    """Several whole experiments. One in `own_settings` has those in place of `settings`."""
    for experiment in experiments:
        own = (own_settings or {}).get(experiment, settings)
        make_cases(plan, folder, Read(experiment), own, source, seed)
