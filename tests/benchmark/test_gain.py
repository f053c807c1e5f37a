import numpy as np
import pandas as pd
import pytest

from ecgsift.benchmark.data.mitdb import benchmark_cases
from ecgsift.benchmark.data.split import NOISE_RECORDS, PARTS, noise_half, records_of
from ecgsift.benchmark.gain.clinical import clinical_scores, detection_f1
from ecgsift.benchmark.gain.summary import bootstrap_interval
from ecgsift.signals.cases import Case
from ecgsift.signals.metrics import snr_db
from ecgsift.signals.rhythms import simulate_rhythm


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
