"""calibration.csv: how well the SNR that `auto` estimates for each second tracks the real one."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from ecgsift.benchmark.data.mitdb import excerpt, noisy_cases
from ecgsift.benchmark.data.noises import NOISES
from ecgsift.benchmark.data.other_databases import outside_excerpt
from ecgsift.benchmark.data.split import NOISE_RECORDS, records_in, seeded_sample
from ecgsift.benchmark.data.unseen import UNSEEN
from ecgsift.methods.apply import denoise_with_quality
from ecgsift.signals.cases import Case
from ecgsift.signals.catalogue import OUTSIDE
from ecgsift.signals.records import Source
from ecgsift.utils.arrays import Floats, Settings

NOISE_SETS = {"none": ("none",), "usual": NOISES, "unseen": tuple(UNSEEN)}
EDGES_DB = (-np.inf, 5, 10, 15, 20, 25, np.inf)


def _scored(settings: Settings) -> list[str]:
    parts = (records_in(database, "scoring") for database in ("mitdb", *OUTSIDE))
    return [record for part in parts for record in seeded_sample(part, settings["records"], 0)]


def records(settings: Settings) -> list[str]:
    return [*_scored(settings), *NOISE_RECORDS]


def _by_second(squares: Floats, fs: float) -> Floats:
    return np.add.reduceat(squares, np.arange(0, len(squares), round(fs))).ravel()


def _seconds(case: Case) -> pd.DataFrame:
    output, quality = denoise_with_quality(case.noisy, case.fs, threads=1)
    power, error = (_by_second(x**2, case.fs) + 1e-30 for x in (case.clean, output - case.clean))
    return pd.DataFrame({"estimated": quality.snr_db.ravel(), "real": 10 * np.log10(power / error)})


def _cases(settings: Settings, source: Source, seed: int) -> Iterator[pd.DataFrame]:
    for record in _scored(settings):
        database = record.partition("/")[0]
        cut = excerpt if database == "mitdb" else outside_excerpt
        clean = cut(record, settings["seconds"], source, seed)
        for name, noises in NOISE_SETS.items():
            for noise in noises:
                cases = noisy_cases(clean, [noise], settings["snr_db"], "scoring", source, seed)
                for case in cases:
                    yield _seconds(case).assign(database=database, noises=name, noise=noise)


def agreement(seconds: pd.DataFrame) -> dict[str, float]:
    excess = seconds["estimated"] - seconds["real"]
    low, median, high = seconds["real"].quantile([0.1, 0.5, 0.9])
    return {
        "seconds": len(seconds),
        "rank_correlation": seconds.rank().corr().loc["estimated", "real"],
        "median_excess_db": excess.median(),
        "within_3_db": (excess.abs() <= 3).mean(),
        "real_low_db": low,
        "real_median_db": median,
        "real_high_db": high,
    }


def sheet(settings: Settings, source: Source, seed: int) -> pd.DataFrame:
    """The agreement for each set of noises: over all seconds, and by database, estimate and noise."""
    rows, seconds = [], pd.concat(_cases(settings, source, seed), ignore_index=True).dropna()
    seconds["estimated_db"] = pd.cut(seconds["estimated"], EDGES_DB, right=False).astype(str)
    for name, own in seconds.groupby("noises", sort=False):
        whole = {"noises": name, "database": "all", "estimated_db": "all", "noise": "all"}
        rows.append(whole | agreement(own[["estimated", "real"]]))
        for column in ("database", "estimated_db", "noise"):
            for value, some in own.sort_values("estimated").groupby(column, sort=False):
                rows.append(whole | {column: value} | agreement(some[["estimated", "real"]]))
    return pd.DataFrame(rows)
