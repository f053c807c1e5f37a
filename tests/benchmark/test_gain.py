import numpy as np
import pandas as pd
import pytest

from ecgsift.benchmark.data.mitdb import benchmark_cases
from ecgsift.benchmark.data.split import NOISE_RECORDS, PARTS, noise_half, records_of
from ecgsift.benchmark.gain.clinical import clinical_scores, detection_f1
from ecgsift.benchmark.gain.summary import bootstrap_interval
from ecgsift.methods.table import METHODS
from ecgsift.signals.cases import Case
from ecgsift.signals.metrics import snr_db
from ecgsift.signals.rhythms import simulate_rhythm
from helpers import ROOT


def test_the_parts_share_no_record_subject_or_noise():
    tuning, scoring = (set(records_of(part, 24)) for part in PARTS)
    assert len(tuning) == len(scoring) == 24 and not tuning & scoring
    assert {"mitdb/201", "mitdb/202"} <= tuning
    assert noise_half("tuning", 1001).stop <= noise_half("scoring", 1001).start


def test_cases_have_the_stated_snr(real):
    settings = {"seconds": 10, "records_per_part": 1, "snr_db": [0, 12]}
    cases = list(benchmark_cases("scoring", settings, real("mitdb/101", *NOISE_RECORDS), 0))
    assert len(cases) == 13
    assert [snr_db(case.clean, case.noisy) for case in cases] == pytest.approx(
        [np.inf, *[0, 12] * 6], abs=1e-9
    )


def test_clinical_scores():
    rhythm = simulate_rhythm("unifocal_pvc", 30, 360)
    case = Case(
        rhythm.mv,
        rhythm.mv,
        360,
        0,
        {},
        {"beats": rhythm.beats, "symbols": np.array(rhythm.symbols)},
    )
    shifted = clinical_scores(case, rhythm.mv + 1)
    assert shifted == pytest.approx(
        {"r_error_uv": 0, "st_error_uv": 0, "ectopic_correlation": 1, "beat_f1": 1}, abs=0.02
    )
    raised = rhythm.mv.copy()
    raised[rhythm.beats[:, None] + np.arange(25, 55)] += 0.1
    scores = clinical_scores(case, raised)
    assert (scores["r_error_uv"], scores["st_error_uv"]) == pytest.approx((0, 100))
    assert scores["ectopic_correlation"] < 0.999
    assert clinical_scores(case, 0.9 * rhythm.mv)["r_error_uv"] == pytest.approx(110, rel=0.05)


def test_a_detection_counts_once():
    assert detection_f1(np.array([100, 120, 500]), np.array([110, 900]), 50) == 2 / 5


def test_the_bootstrap_agrees_with_the_normal_interval():
    values = pd.Series(np.random.default_rng(0).normal(5, 2, 400))
    expected = values.mean() + 1.96 * values.sem() * np.array([-1, 1])
    assert bootstrap_interval(values, 0) == pytest.approx(expected, abs=0.02)


@pytest.fixture(scope="module")
def snapshot():
    return pd.read_csv(ROOT / "results/reference/benchmark.csv")


def test_the_snapshot_has_every_method(snapshot):
    assert set(snapshot.query("part == 'scoring'")["method"]) == set(METHODS)


@pytest.mark.parametrize("part", ["scoring", "qtdb-scoring", "ludb-scoring"])
def test_auto_earns_its_place(snapshot, part):
    blind = snapshot.query("part == @part and snr_in == 6 and side_information == 'none'")
    gains = blind[~blind["sampled"]].pivot(index="noise", columns="method", values="gain_db")
    leads = gains.pop("auto") - gains.max(axis=1)
    assert leads[["ma", "em", "mixed"]].min() >= 2
    assert leads["white"] >= 0.4  # the rest is spent on fidelity; see docs/auto.md
    assert leads.min() >= -0.5


@pytest.mark.parametrize("part", ["scoring", "qtdb-scoring", "ludb-scoring"])
def test_auto_leaves_a_clean_record_alone(snapshot, part):
    clean = snapshot.query("part == @part and noise == 'none'").set_index("method")
    assert clean.loc["auto", "median_snr_out_db"] >= 25
    assert clean.loc["auto", "st_error_uv"] <= clean.loc["butterworth", "st_error_uv"]


def test_auto_keeps_what_the_heart_did():
    rows = pd.read_csv(ROOT / "results/reference/fidelity.csv").query("method == 'auto'")
    assert rows.query("noise == 'none'")["median_kept"].min() >= 0.95
    least = rows.query("feature != 'blocked_p'").groupby("snr_in")["median_kept"].min()
    assert least[12] >= 0.9 and least[6] >= 0.8  # a blocked P wave is one beat, and is exempt
