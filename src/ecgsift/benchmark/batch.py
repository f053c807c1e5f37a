"""Several of our methods on one suite, in one job: they share its imports, records and trials."""

from collections.abc import Iterable, Mapping
from contextlib import suppress
from itertools import islice, product

from ecgsift.benchmark.denoiser import Cleaner, Failed, builtin
from ecgsift.benchmark.suites import Suite
from ecgsift.benchmark.trial import Row, Trial
from ecgsift.signals.cases import Case
from ecgsift.signals.records import Source
from ecgsift.signals.rhythms import simulate_rhythm
from ecgsift.utils.arrays import Settings

TURN = 50  # trials that one method runs before the next, which keeps its code in the CPU's cache


def _warmed(name: str, entry: Settings) -> Cleaner:
    """Its compiled code is loaded outside the timing."""
    clean = builtin(name, entry["options"], entry["engine"])
    ecg = simulate_rhythm("normal", 10, 360).mv
    with suppress(Failed):
        clean(Case(ecg, ecg, 360, 0, {"snr_in": 6}))
    return clean


def batch_rows(
    suite: Suite, methods: Mapping[str, Settings], settings: Settings, source: Source, seed: int
) -> dict[str, list[Row]]:
    """Each method's rows. An entry has its `options` and `engine`, and `tuning` and `sampled`."""
    module = suite.load()
    cleaners = {name: _warmed(name, entry) for name, entry in methods.items()}
    rows: dict[str, list[Row]] = {name: [] for name in methods}

    def run(trials: Iterable[Trial], names: list[str]) -> None:
        waiting = iter(trials)
        while turn := list(islice(waiting, TURN)):
            for name, trial in product(names, turn):
                rows[name] += ({"method": name, **row} for row in trial(cleaners[name]))

    if names := [name for name, entry in methods.items() if entry["tuning"]]:
        run(module.tuning_trials(settings, source, seed), names)
    for sampled in (False, True):
        if names := [name for name, entry in methods.items() if entry["sampled"] == sampled]:
            run(module.trials(settings, source, seed, sampled=sampled), names)
    return rows
