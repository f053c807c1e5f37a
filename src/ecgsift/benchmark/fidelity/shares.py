"""fidelity.csv: the median and the worst share kept, by method, feature, noise and SNR."""

import numpy as np
import pandas as pd

from ecgsift.benchmark.denoiser import side_information
from ecgsift.benchmark.fidelity.features import ADDED, FEATURES

KEYS = ["method", "feature", "noise", "snr_in"]
COLUMNS = [
    *KEYS, "origin", "side_information", "sampled", "records", "cases", "failed", "median_kept",
    "worst_kept", "worst_record", "sample_median_kept",
]  # fmt: skip


def summary(rows: pd.DataFrame, seed: int) -> pd.DataFrame:
    """The noise "all" pools the noises of one SNR. A failed case is only counted."""
    if rows.empty:
        return pd.DataFrame(columns=COLUMNS)
    rows = rows.assign(kept=pd.to_numeric(rows["kept"]))
    rows["sample_kept"] = rows["kept"].where(rows["in_sample"]) if "in_sample" in rows else np.nan
    pooled = rows[rows["noise"] != "none"].assign(noise="all")
    rows = pd.concat([rows, pooled], ignore_index=True)
    rows["scored_record"] = rows["record"].where(rows["kept"].notna())
    table = rows.groupby(KEYS, sort=False).agg(
        sampled=("sampled", "first"),
        records=("scored_record", "nunique"),
        cases=("kept", "count"),
        tried=("kept", "size"),
        median_kept=("kept", "median"),
        worst_kept=("kept", "min"),
        sample_median_kept=("sample_kept", "median"),
    )
    # Rounding error differs between processors, so it must not choose among equal shares.
    ranked = rows.round({"kept": 6}).sort_values(["kept", "record"])
    worst = ranked.groupby(KEYS)["scored_record"].first()
    table = table.assign(failed=table["tried"] - table["cases"], worst_record=worst).reset_index()
    table["origin"] = ["added" if name in ADDED else "found" for name in table["feature"]]
    table["side_information"] = table["method"].map(side_information)
    table["method_order"] = pd.factorize(table["method"])[0]
    table["feature_order"] = table["feature"].map(list(FEATURES).index)
    order = ["method_order", "feature_order", "snr_in", "noise"]
    return table.sort_values(order, ascending=[True, True, False, True], ignore_index=True)[COLUMNS]
