"""benchmark.csv: each method's scores over records, by database, noise and input SNR."""

import numpy as np
import pandas as pd

from ecgsift.benchmark.data.noises import NOISES
from ecgsift.benchmark.data.unseen import UNSEEN
from ecgsift.benchmark.data.wave_bounds import INTERVALS
from ecgsift.benchmark.denoiser import side_information
from ecgsift.utils.seeds import derive_seed

KEYS = ["part", "method", "noise", "snr_in"]
MEANS = ["r_error_uv", "st_error_uv", "ectopic_correlation", "beat_f1", "seconds_per_minute"]
FURTHER_MEANS = [
    "sample_gain_db",
    *(f"{signal}{name}_error_ms" for name in INTERVALS for signal in ("", "clean_")),
    "limb_error_uv",
    *(f"sample_{name}_error_ms" for name in INTERVALS),
]
POOLS = {"all": NOISES, "unseen": tuple(UNSEEN)}
RESAMPLES = 2000


def bootstrap_interval(values: "pd.Series[float]", seed: int) -> tuple[float, float]:
    """The central 95% of the means of resampled records."""
    if values.empty:
        return np.nan, np.nan
    means = (
        np.random.default_rng(seed).choice(values.to_numpy(), (RESAMPLES, len(values))).mean(axis=1)
    )
    low, high = np.quantile(means, (0.025, 0.975))
    return float(low), float(high)


def gain_table(cases: pd.DataFrame, seed: int) -> pd.DataFrame:
    """The rows of benchmark.csv, from a row for each method and case.

    The noise "all" is the mean of the six usual ones, and "unseen" of the four unseen ones. A case
    on which a method failed is counted, and enters no score.
    """
    scores = ["gain_db", "snr_out_db", *MEANS, *FURTHER_MEANS]
    absent = {"database": "mitdb", "sampled": False, **dict.fromkeys(["failure", *scores], np.nan)}
    cases = cases.assign(**{name: value for name, value in absent.items() if name not in cases})
    cases = cases.assign(failed=cases["failure"].notna() & cases["failure"].ne(""))
    cases.loc[cases["failed"], scores] = np.nan
    pools = (cases[cases["noise"].isin(kinds)].assign(noise=pool) for pool, kinds in POOLS.items())
    cases = pd.concat([cases, *pools])
    by_record = cases.groupby([*KEYS, "record"])[scores].mean().groupby(KEYS)
    table = cases.groupby(KEYS, sort=False).agg(
        failed=("failed", "sum"), database=("database", "first"), sampled=("sampled", "any")
    )
    table = table.join(by_record.mean()).assign(
        records=by_record["snr_out_db"].count(), median_snr_out_db=by_record["snr_out_db"].median()
    )
    # Every method gets the same resamples.
    intervals = {
        (part, method, noise, level): bootstrap_interval(
            gains.dropna(), derive_seed(seed, "bootstrap", part, noise, float(level))
        )
        for (part, method, noise, level), gains in by_record["gain_db"]
    }
    table[["gain_low", "gain_high"]] = [intervals[key] for key in table.index]
    table = table.reset_index()
    table["side_information"] = table["method"].map(side_information)
    gains = ["gain_db", "gain_low", "gain_high", "median_snr_out_db"]
    counts = ["side_information", "records", "failed"]
    return table[[*KEYS, *counts, *gains, *MEANS, "database", "sampled", *FURTHER_MEANS]]
