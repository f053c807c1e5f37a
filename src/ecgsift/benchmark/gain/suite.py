"""The suite behind benchmark.csv: gain and clinical errors, by database, noise and input SNR."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import numpy as np
import pandas as pd

from ecgsift.benchmark.data.mitdb import benchmark_cases, excerpt, noisy_cases
from ecgsift.benchmark.data.noises import NOISES
from ecgsift.benchmark.data.other_databases import outside_excerpt
from ecgsift.benchmark.data.split import NOISE_RECORDS, records_in, records_of, seeded_sample
from ecgsift.benchmark.data.unseen import UNSEEN
from ecgsift.benchmark.denoiser import Cleaner
from ecgsift.benchmark.gain.scores import case_scores, clean_interval_errors
from ecgsift.benchmark.gain.summary import leaderboard
from ecgsift.benchmark.trial import Row, Trial, rows_of
from ecgsift.signals.cases import Case
from ecgsift.signals.catalogue import OUTSIDE
from ecgsift.signals.records import Source
from ecgsift.utils.arrays import Settings
from ecgsift.utils.progress import with_progress
from ecgsift.utils.seeds import derive_seed


def _scored(database: str, settings: Settings) -> list[str]:
    """The same for every seed, so that what must be fetched is too."""
    if database == "mitdb":
        return records_of("scoring", settings["cases"]["records_per_part"])
    count = settings["outside"]["records"][database]
    return seeded_sample(records_in(database, "scoring"), count, 0)


def _sample(database: str, settings: Settings, seed: int) -> list[str]:
    count = settings["sample"]["records"][database]
    return seeded_sample(_scored(database, settings), count, seed)


def records(settings: Settings) -> list[str]:
    scored = (record for name in ("mitdb", *OUTSIDE) for record in _scored(name, settings))
    return [*scored, *NOISE_RECORDS]


def _only_leads(case: Case, leads: list[int]) -> Case:
    extras = {
        "bounds": [case.extras["bounds"][lead] for lead in leads],
        "reference": {name: signal[:, leads] for name, signal in case.extras["reference"].items()},
        "sample": list(range(len(leads))),
    }
    return replace(case, clean=case.clean[:, leads], noisy=case.noisy[:, leads], extras=extras)


def _in_sample(case: Case, settings: Settings, seed: int, sampled: bool) -> Case:
    """Note which leads the slow methods run, and for one of those drop the rest."""
    leads = [0]
    if case.clean.ndim == 2:
        rng = np.random.default_rng(derive_seed(seed, "leads", case.tags["record"]))
        leads = sorted(rng.permutation(case.clean.shape[1])[: settings["sample"]["leads"]].tolist())
        if sampled:
            return _only_leads(case, leads)
    return replace(case, extras=case.extras | {"sample": leads})


def _trial(case: Case, **columns: object) -> Trial:
    def scored(clean: Cleaner) -> list[Row]:
        return [{**columns, **case.tags, **case_scores(clean, case)}]

    return scored


def _mitdb_trials(settings: Settings, source: Source, seed: int, sampled: bool) -> Iterator[Trial]:
    sample, scored = _sample("mitdb", settings, seed), _scored("mitdb", settings)
    usual, unseen = settings["cases"]["snr_db"], settings["unseen"]["snr_db"]
    for record in with_progress(scored, len(scored), "benchmark on mitdb"):
        reference = excerpt(record, settings["cases"]["seconds"], source, seed)
        cases = list(noisy_cases(reference, ("none", *NOISES), usual, "scoring", source, seed))
        if record in sample or not sampled:
            cases += noisy_cases(reference, UNSEEN, unseen, "scoring", source, seed)
        for case in cases:
            given = _in_sample(case, settings, seed, sampled) if record in sample else case
            thinned = sampled and case.tags["noise"] in UNSEEN
            yield _trial(given, part="scoring", database="mitdb", sampled=thinned)


def _outside_trials(
    database: str, settings: Settings, source: Source, seed: int, sampled: bool
) -> Iterator[Trial]:
    sample, outside = _sample(database, settings, seed), settings["outside"]
    scored, part = sample if sampled else _scored(database, settings), f"{database}-scoring"
    for record in with_progress(scored, len(scored), f"benchmark on {database}"):
        reference = outside_excerpt(record, outside["seconds"], source, seed)
        noises, floor = ("none", *NOISES, *UNSEEN), None
        for case in noisy_cases(reference, noises, outside["snr_db"], "scoring", source, seed):
            given = _in_sample(case, settings, seed, sampled) if record in sample else case
            floor = clean_interval_errors(given) if floor is None else floor
            yield _trial(given, part=part, database=database, sampled=sampled, **floor)


def trials(settings: Settings, source: Source, seed: int, *, sampled: bool) -> Iterator[Trial]:
    """One for each scoring case. `sampled` thins all but mitdb's six usual noises."""
    yield from _mitdb_trials(settings, source, seed, sampled)
    for database in OUTSIDE:
        yield from _outside_trials(database, settings, source, seed, sampled)


rows = partial(rows_of, trials)


def tuning_trials(settings: Settings, source: Source, seed: int) -> Iterator[Trial]:
    """The six usual noises on mitdb's tuning part, to show what tuning gained."""
    for case in benchmark_cases("tuning", settings["cases"], source, seed):
        yield _trial(case, part="tuning", database="mitdb", sampled=False)


def summary(rows: pd.DataFrame, seed: int) -> pd.DataFrame:
    return leaderboard(rows, seed)
