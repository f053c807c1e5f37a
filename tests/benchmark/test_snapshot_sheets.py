"""Checks of the committed sheets in results/reference/, which guard what the docs say of them.

They run no method, so a change to one fails here only once the snapshot is regenerated.
tests/methods/test_auto_gain.py and test_auto.py run `auto` itself.
"""

from collections import Counter

import pandas as pd
import pytest

from ecgsift.benchmark.gain import suite as gain
from ecgsift.benchmark.suites import SUITES
from ecgsift.methods.table import METHODS
from ecgsift.reproduction.config.load import read_yaml
from helpers import ROOT


@pytest.fixture(scope="module")
def snapshot():
    return pd.read_csv(ROOT / "results/reference/benchmark.csv")


def test_the_snapshot_has_every_method(snapshot):
    assert set(snapshot.query("part == 'scoring'")["method"]) == set(METHODS)


@pytest.mark.parametrize("part", ["scoring", "qtdb-scoring", "ludb-scoring"])
def test_the_snapshot_shows_autos_lead(snapshot, part):
    blind = snapshot.query("part == @part and snr_in == 6 and side_information == 'none'")
    gains = blind[~blind["sampled"]].pivot(index="noise", columns="method", values="gain_db")
    leads = gains.pop("auto") - gains.max(axis=1)
    assert leads[["ma", "em", "mixed"]].min() >= 2
    assert leads["white"] >= 0.4  # the rest is spent on fidelity; see docs/auto.md
    assert leads.min() >= -0.5


@pytest.mark.parametrize("part", ["scoring", "qtdb-scoring", "ludb-scoring"])
def test_the_snapshot_shows_auto_leaving_a_clean_record_alone(snapshot, part):
    clean = snapshot.query("part == @part and noise == 'none'").set_index("method")
    assert clean.loc["auto", "median_snr_out_db"] >= 25
    assert clean.loc["auto", "st_error_uv"] <= clean.loc["butterworth", "st_error_uv"]


def test_the_snapshot_shows_auto_keeping_real_changes():
    rows = pd.read_csv(ROOT / "results/reference/fidelity.csv").query("method == 'auto'")
    assert rows.query("noise == 'none'")["median_kept"].min() >= 0.95
    least = rows.query("feature != 'blocked_p'").groupby("snr_in")["median_kept"].min()
    assert least[12] >= 0.9 and least[6] >= 0.8  # a blocked P wave is one beat, and is exempt


def test_the_snapshot_has_the_cases_that_an_entrant_gets():
    settings = read_yaml(ROOT / "config/config.yaml")["benchmark"]
    gains, shares, beats = (
        pd.read_csv(ROOT / "results/reference" / suite.sheet) for suite in SUITES.values()
    )
    for sheet in (gains, shares, beats[beats["origin"] == "measured"]):
        thinned = set(sheet.loc[sheet["sampled"].eq(True), "method"])
        assert thinned == set(sheet["method"]) & set(settings["sampled"])
    whole = gains[(gains["method"] == "none") & (gains["noise"] == "white")]
    counts = Counter(record.partition("/")[0] for record in gain.records(settings))
    assert whole["records"].tolist() == whole["database"].map(counts).tolist()
