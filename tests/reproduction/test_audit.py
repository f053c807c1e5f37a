import math

import numpy as np
import pandas as pd
import pytest

from ecgsift.render.cells import cell
from ecgsift.render.tables import write_table
from ecgsift.reproduction.audit.verdicts import verdict
from ecgsift.reproduction.study.claims import tally
from ecgsift.signals import metrics


@pytest.mark.parametrize(
    ("published", "quantity", "match", "close", "differs"),
    [
        ("9.30", "db", 9.8, 7.3, 11.31),
        ("0.950", "correlation", 0.955, 0.93, 0.929),
        ("4", "count", 5, 6, 6.1),
        ("100", "count", 105, 125, 126),
        ("200.0", "other", 210, 150, 149),
        ("0.4", "other", 0.45, 0.5, 0.51),
        ("-1.0e-4", "other", -1.05e-4, -1.2e-4, 1e-4),
    ],
)
def test_band_edges(published, quantity, match, close, differs):
    found = [verdict(published, value, quantity) for value in (match, close, differs, math.nan)]
    assert found == ["match", "close", "differs", "differs"]


def test_tally():
    assert [tally(c) for c in ([1, 1], [1, 0], [1, 0, 0])] == ["holds", "partly", "fails"]
    with pytest.raises(ValueError, match="at least one"):
        tally([])


def test_metrics():
    clean = np.array([3.0, -3, 3, -3])
    assert metrics.mse(clean, clean + 0.3) == pytest.approx(0.09)
    assert metrics.rmse(clean, clean + 0.3) == pytest.approx(0.3)
    assert metrics.snr_db(clean, clean + 0.3) == pytest.approx(20)
    assert metrics.gain_db(clean, clean + 1, clean + 0.1) == pytest.approx(20)
    assert metrics.correlation(clean, 5 - clean) == pytest.approx(-1)


@pytest.mark.parametrize("methods_are_rows", [True, False])
def test_tables_escape_text_and_name_side_information(tmp_path, methods_are_rows):
    cells = []
    for name in ("blind", "oracle"):
        tags = {"record": "r", "start": 0, "length": 9, "experiment": "e", "case": 0, "seed": 1}
        rows = pd.DataFrame({"mse": [1.0, 2.0], "contender": name, **tags})
        place = (name, "a_b|25%") if methods_are_rows else ("a_b|25%", name)
        cells.append(cell(*place, rows, "mse", "same"))
    assert (cells[0].low, cells[0].value, cells[0].high) == (1, 1.5, 2)
    write_table(tmp_path, "t", "Title", cells, {"blind": "", "oracle": "sees all"})
    for suffix, escaped in (("csv", "a_b|25%"), ("md", r"a\_b\|25%"), ("tex", r"a\_b$|$25\%")):
        text = (tmp_path / f"t.{suffix}").read_text()
        assert escaped in text and "oracle (sees all)" in text and text.count("sees all") == 1
