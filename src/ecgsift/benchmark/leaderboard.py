"""benchmark.csv: each method's scores over records, by noise and input SNR."""

import numpy as np
import pandas as pd

from ecgsift.methods.table import METHODS
from ecgsift.seeds import derive_seed

KEYS = ["part", "method", "noise", "snr_in"]
MEANS = ["r_error_uv", "st_error_uv", "ectopic_correlation", "beat_f1", "seconds_per_minute"]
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


def leaderboard(cases: pd.DataFrame, seed: int) -> pd.DataFrame:
    """The noise "all" is the mean of the six. A case on which a method failed is only counted."""
    pooled = cases[cases["noise"] != "none"].assign(noise="all")
    rows = []
    for key, group in pd.concat([cases, pooled]).groupby(KEYS, sort=False):
        part, method, noise, level = key
        by_record = group.groupby("record")[["gain_db", "snr_out_db", *MEANS]].mean()
        # Every method gets the same resamples.
        low, high = bootstrap_interval(
            by_record["gain_db"].dropna(), derive_seed(seed, "bootstrap", part, noise, level)
        )
        rows.append({
            **dict(zip(KEYS, key, strict=True)),
            "side_information": METHODS[method].caveat or "none",
            "records": by_record["snr_out_db"].count(),
            "failed": group["failure"].count(),
            "gain_db": by_record["gain_db"].mean(),
            "gain_low": low,
            "gain_high": high,
            "median_snr_out_db": by_record["snr_out_db"].median(),
            **by_record[MEANS].mean(),
        })  # fmt: skip
    return pd.DataFrame(rows)
