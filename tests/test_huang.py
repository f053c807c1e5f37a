import numpy as np
import pytest

from ecgsift.methods.eemdcan import zero_crossing_rate
from ecgsift.sheets import read_rows
from helpers import snakemake


def test_zero_crossing_rate_is_twice_the_frequency():
    assert zero_crossing_rate(np.cos(2 * np.pi * 3 * np.arange(1280) / 128), 128) == 6
    assert zero_crossing_rate(np.array([1.0, 0, 1, 0, -1]), 5) == 1


def test_the_paper_is_reproduced_from_real_records(mirror, tmp_path):
    snakemake(tmp_path, "huang", mirror=mirror)
    rows = read_rows(tmp_path / "results/paper/comparison.csv")
    assert len(rows) == 20
    ours = {(row["row"], row["column"]): float(row["reproduced"]) for row in rows}
    assert round(ours["RMSE", "Wavelet"], 4) == 16.3681
    assert round(ours["PCC", "Wavelet"], 4) == 0.9453
    assert ours["RMSE", "Median"] == pytest.approx(21.7114, rel=0.02)
    assert ours["SNR (dB)", "EEMDCAN"] == pytest.approx(9.2982, abs=0.5)
