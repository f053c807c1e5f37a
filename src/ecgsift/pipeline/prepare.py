"""The first two stages: clean signals, then their noisy variants."""

from pathlib import Path

from ecgsift.seeds import derive_seed
from ecgsift.signals.records import Source
from ecgsift.study.bundle import read_bundle, write_bundle
from ecgsift.study.cases import Clean
from ecgsift.study.layout import clean_path, noisy_path
from ecgsift.study.plan import Plan, Settings


def make_clean(plan: Plan, folder: Path, settings: Settings, source: Source, seed: int) -> None:
    cleans = plan.part("signals").clean_signals(settings, source, derive_seed(seed, plan.key))
    write_bundle(clean_path(folder), cleans)


def make_noisy(
    plan: Plan, folder: Path, settings: Settings, source: Source, seed: int, experiments: list[str]
) -> None:
    cleans = list(read_bundle(clean_path(folder), Clean))
    build = plan.part("signals").noisy_cases
    for experiment in experiments:
        cases = build(experiment, cleans, settings, source, derive_seed(seed, plan.key))
        write_bundle(noisy_path(folder, experiment), cases)
