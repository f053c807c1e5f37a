"""The first two stages: clean signals, then their noisy variants."""

from collections.abc import Mapping
from pathlib import Path

from ecgsift.reproduction.study.layout import clean_path, noisy_path
from ecgsift.reproduction.study.plan import Plan
from ecgsift.signals.bundle import read_bundle, write_bundle
from ecgsift.signals.cases import Clean
from ecgsift.signals.records import Source
from ecgsift.utils.arrays import Settings
from ecgsift.utils.seeds import derive_seed


def make_clean(plan: Plan, folder: Path, settings: Settings, source: Source, seed: int) -> None:
    cleans = plan.part("signals").clean_signals(settings, source, derive_seed(seed, plan.key))
    write_bundle(clean_path(folder), cleans)


def make_noisy(
    plan: Plan,
    folder: Path,
    settings: Settings,
    source: Source,
    seed: int,
    experiments: list[str],
    own_settings: Mapping[str, Settings] | None = None,
) -> None:
    """`settings` made the clean bundle. An experiment in `own_settings` may have others."""
    shared, signals = list(read_bundle(clean_path(folder), Clean)), plan.part("signals")
    seed = derive_seed(seed, plan.key)
    for experiment in experiments:
        own = (own_settings or {}).get(experiment, settings)
        cleans = shared if own == settings else list(signals.clean_signals(own, source, seed))
        cases = signals.noisy_cases(experiment, cleans, own, source, seed)
        write_bundle(noisy_path(folder, experiment), cases)
