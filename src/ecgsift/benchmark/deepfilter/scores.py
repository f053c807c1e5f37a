"""DeepFilter's four scores, as its public code defines them, and those that were published."""

from pathlib import Path

import numpy as np
import pandas as pd

from ecgsift.utils.arrays import Floats

SCORES = ("ssd", "mad", "prd", "cosine")


def beat_scores(clean: Floats, output: Floats, level: float) -> dict[str, Floats]:
    """SSD, MAD, PRD and cosine along the last axis. `level` is the mean of all clean test frames."""
    error = output - clean
    ssd = np.vecdot(error, error)
    norms = np.sqrt(np.vecdot(clean, clean) * np.vecdot(output, output))
    return {
        "ssd": ssd,
        "mad": np.abs(error).max(axis=-1),
        # Unlike the usual PRD, this divides by the energy of the output.
        "prd": 100 * np.sqrt(ssd / np.vecdot(output - level, output - level)),
        "cosine": np.vecdot(clean, output) / np.where(norms > 0, norms, np.inf),
    }


def quoted() -> pd.DataFrame:
    """Other people's results, as published. None of them was measured here."""
    return pd.read_csv(Path(__file__).with_name("quoted.csv"), encoding="utf-8")
