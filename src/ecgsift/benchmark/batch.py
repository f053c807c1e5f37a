"""Several methods on one suite in one job, so that they share its imports, records and scorers."""

from collections.abc import Iterable, Mapping
from contextlib import suppress
from itertools import islice, product

from ecgsift.benchmark.denoiser import Denoiser, Failed, builtin
from ecgsift.benchmark.scorer import Scorer, ScoreRow
from ecgsift.benchmark.suites import Suite
from ecgsift.signals.cases import Case
from ecgsift.signals.records import Source
from ecgsift.signals.rhythms import simulate_rhythm
from ecgsift.utils.arrays import Settings

TURN = 50  # scorers that one method runs before the next, which keeps its code in the CPU's cache


def _warmed(name: str, entry: Settings) -> Denoiser:
    """The method's denoiser, after one call that loads its compiled code outside the timing."""
    denoiser = builtin(name, entry["options"], entry["engine"])
    ecg = simulate_rhythm("normal", 10, 360).mv
    with suppress(Failed):
        denoiser(Case(ecg, ecg, 360, 0, {"snr_in": 6}))
    return denoiser


def batch_rows(
    suite: Suite, methods: Mapping[str, Settings], settings: Settings, source: Source, seed: int
) -> dict[str, list[ScoreRow]]:
    """Each method's rows. An entry has its `options` and `engine`, and `tuning` and `sampled`."""
    module = suite.load()
    denoisers = {name: _warmed(name, entry) for name, entry in methods.items()}
    rows: dict[str, list[ScoreRow]] = {name: [] for name in methods}

    def run(scorers: Iterable[Scorer], names: list[str]) -> None:
        waiting = iter(scorers)
        while turn := list(islice(waiting, TURN)):
            for name, scorer in product(names, turn):
                rows[name] += ({"method": name, **row} for row in scorer(denoisers[name]))

    if names := [name for name, entry in methods.items() if entry["tuning"]]:
        run(module.tuning_scorers(settings, source, seed), names)
    for sampled in (False, True):
        if names := [name for name, entry in methods.items() if entry["sampled"] == sampled]:
            run(module.scorers(settings, source, seed, sampled=sampled), names)
    return rows
