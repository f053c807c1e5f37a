"""The rules by which claims are judged, on made-up metrics."""

from itertools import product
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from ecgsift.reproduction.config.load import load_defaults
from ecgsift.reproduction.forensics.multiverse import readings
from ecgsift.reproduction.papers import PAPERS, find_plan
from ecgsift.reproduction.stages.claims import findings
from ecgsift.reproduction.study.results import Study
from ecgsift.reproduction.study.significance import by_unit, contest, least, paired_lead
from helpers import ROOT

CONFIG = load_defaults(ROOT / "config")


def made_up(experiment, metric, scores, jitter=0.02, **tags):
    """A case for each combination of tags. A score is a number, or a function of the case's tags."""
    rng, rows = np.random.default_rng(0), []
    for case, values in enumerate(product(*tags.values())):
        own = dict(zip(tags, values, strict=True))
        for contender, score in scores.items():
            value = (score(own) if callable(score) else score) * (1 + jitter * rng.normal())
            rows.append(
                {"experiment": experiment, "case": case, "contender": contender, metric: value}
                | own
            )
    return pd.DataFrame(rows)


def study_of(key, metrics):
    return Study(find_plan(key), Path(), CONFIG[key]["analysis"], CONFIG["engine"], 0, metrics)


def judged(key, text, metrics):
    """The outcome, evidence and margin of the one claim that has this text in it."""
    study = study_of(key, metrics)
    (claim,) = (claim for claim in study.plan.part("claims").CLAIMS if text in claim.text)
    return *claim.judge(study), claim.margin(study) if claim.margin else None


def test_a_t_test_serves_where_signed_ranks_cannot_reach_significance():
    few, many = paired_lead([1, 1.1, 1.2], [0] * 3), paired_lead(np.arange(1, 7), [0] * 6)
    assert few.significant and "t-test" in str(few)
    assert many.significant and "Wilcoxon" in str(many)
    assert not paired_lead([0.1, 0.2, 3], [0] * 3).significant


def test_one_pair_or_none_is_never_significant():
    assert not paired_lead([9], [0]).significant
    assert not paired_lead([9, np.nan], [0, 0]).significant
    assert not paired_lead([], []).significant


def test_a_lead_that_chance_does_not_touch_is_exact():
    assert paired_lead([2, 2, 2], [1, 1, 1]).significant
    assert not paired_lead([1 + 1e-12] * 3, [1, 1, 1]).significant


@pytest.mark.parametrize("gain", [-3, 1e-7])
def test_a_winner_must_improve_on_its_input(gain):
    result = contest(pd.DataFrame({"a": gain, "b": -np.arange(4.0, 12)}), "a", "b")
    assert result.lead.significant and not result.won
    assert result.margin_db == pytest.approx(gain) and "no gain" in str(result)


def test_a_missing_margin_is_not_passed_over():
    assert np.isnan(least([1, np.nan])) and np.isnan(least([]))


def test_the_units_are_records_or_else_draws():
    rows = made_up("e", "gain", {"a": 1}, record="xy", level=range(9), run=range(3))
    assert len(by_unit(rows, "gain", "run")) == 2
    assert len(by_unit(rows[rows["record"] == "x"], "gain", "run")) == 3


@pytest.mark.parametrize(
    ("emd", "eemd", "gsnc", "outcome"),
    [
        (2, 4, 6, "holds"),
        (-9, -7, -5, "fails"),
        (2, 4, lambda case: 7 if case["record"] < 16 else 3, "partly"),
    ],
    ids=["clear", "the ECG is thrown away", "ahead on average, on 16 of 43"],
)
def test_lius_ranking(emd, eemd, gsnc, outcome):
    rows = made_up("emg", "ner_db", {"emd": emd, "eemd": eemd, "gsnc": gsnc}, record=range(43))
    assert judged("liu", "with EMG noise", rows)[0] == outcome


def test_lius_noise_level_is_tested_across_the_segments_of_one_record():
    scores = {"gsnc": lambda case: 8 if case["ensemble_snr"] == 5 else 6}
    tags = {"record": [100], "segment": range(3), "ensemble_snr": [2, 5, 10]}
    rows = made_up("ensemble_noise", "ner_db", scores, **tags)
    assert judged("liu", "noise level", rows)[0] == "holds"
    assert judged("liu", "noise level", rows[rows["segment"] == 0])[0] == "fails"


def with_gains(rows, input_mse):
    return rows.assign(gain_db=10 * np.log10(input_mse / rows["mse"]))


def test_changs_order_is_judged_on_figure_6_alone():
    def wiener(case):
        return 4 if (case["noise"], case["percent"]) in {("EMG", 25), ("Baseline", 100)} else 99

    tags = {"record": ["v1"], "noise": ["EMG", "Baseline"], "percent": [25, 100], "run": range(3)}
    rows = made_up("noises", "mse", {"iir": 8, "wiener": wiener, "emd": 2, "eemd": 1}, **tags)
    outcome, _, margin = judged("chang", "MSE ranks", with_gains(rows, 100))
    assert outcome == "holds" and margin == pytest.approx(3, abs=0.3)


@pytest.mark.parametrize(("eemd", "outcome"), [(1, "holds"), (3, "fails")])
def test_changs_winner_must_improve_on_its_input(eemd, outcome):
    scores = {"iir": 9, "wiener": 2, "emd": 2, "eemd": eemd, "zero_phase": 6}
    rows = made_up("records", "mse", scores, record=range(4), noise=["em"], percent=[100])
    assert judged("chang", "zero-phase IIR on real", with_gains(rows, 2))[0] == outcome


def test_many_conditions_do_not_stand_in_for_records():
    scores = {"afd": lambda case: [5, 2.1, 2.1][case["record"]], "wavelet_cdf": 2}
    rows = made_up("real_noise", "gain_db", scores, 0.001, record=range(3), snr_in=range(20))
    outcome, evidence, margin = judged("wang", "wavelet: real noise", rows)
    assert outcome == "fails" and margin > 0 and "60 of 60" in evidence


def test_wangs_rivals_are_judged_on_afds_own_input():
    tags = {"record": range(16), "length": [3600], "snr_in": [10]}
    own = made_up("white", "gain_db", {"afd": 6, "emd": 4, "eemd": 7}, **tags)
    quoted = made_up("white_rivals", "gain_db", {"emd": 1, "eemd": 1}, **tags)
    outcome, evidence, _ = judged("wang", "EMD and EEMD", pd.concat([own, quoted]))
    assert outcome == "fails" and "30-minute" in evidence and "same 10 s" in evidence


@pytest.mark.parametrize(("records", "outcome"), [(9, "holds"), (8, "fails")])
def test_on_most_records_is_a_majority_and_needs_no_significance(records, outcome):
    scores = {"afd": lambda case: 6 if case["record"] < records else 3, "emd": 4, "eemd": 5}
    rows = made_up("white", "gain_db", scores, record=range(16), length=[3600], snr_in=[10])
    found, evidence, margin = judged("wang", "on most records", rows)
    assert (found, margin > 0) == (outcome, outcome == "holds")
    assert f"best on {records} of 16" in evidence
    assert judged("wang", "EEMD is significant", rows)[0] == "fails"


def four_schemes(pdaf, others):
    scores = {"sdaf": others, "pdaf": pdaf, "seaf": others, "peaf": others}
    return made_up("four_noises", "gain_db", scores, record=range(8), snr_in=[0, 10])


@pytest.mark.parametrize(
    ("pdaf", "others", "outcome", "found"),
    [
        (5, 3, "holds", "PDAF"),
        (-1, -3, "fails", "no scheme"),
        (lambda case: 5 if case["record"] else np.nan, 3, "fails", "no scheme"),
    ],
    ids=["clear", "harmful", "diverges more often"],
)
def test_dais_best_scheme_is_named_only_if_it_wins(pdaf, others, outcome, found):
    rows = four_schemes(pdaf, others)
    assert judged("dai", "PDAF is", rows)[0] == outcome
    verdict, evidence, _ = judged("dai", "PEAF is", rows)
    assert verdict == "fails" and "names both" in evidence and f"find that {found}" in evidence


def test_dais_claims_survive_a_run_in_which_every_filter_diverges():
    outcome, _, margin = judged("dai", "PDAF is", four_schemes(1, 1).drop(columns="gain_db"))
    assert outcome == "fails" and np.isnan(margin)


def test_rivals_that_cannot_be_built_are_untestable():
    assert judged("dai", "published rivals", four_schemes(5, 3))[0] == "untestable"


def test_only_the_claims_whose_experiments_ran_are_judged():
    claims = findings(study_of("dai", four_schemes(5, 3)), simulated=False)["claims"]
    assert [claim["outcome"] for claim in claims] == ["fails", "holds"]


@pytest.mark.parametrize(("rmse", "outcome"), [(15, "holds"), (60, "fails")])
def test_huangs_winner_must_leave_less_error_than_the_wander(rmse, outcome):
    tags = {"record": ["one"], "length": [1280], "run": range(8)}
    rows = made_up("added_wander", "rmse", {"eemdcan": rmse, "median": 90}, **tags)
    rows = rows.assign(snr_db=40 - 20 * np.log10(rows["rmse"]), pcc=1 - rows["rmse"] / 100)
    assert judged("huang", "median", rows)[0] == outcome


@pytest.mark.parametrize("key", PAPERS)
def test_every_claim_fits_the_report(key):
    for claim in find_plan(key).part("claims").CLAIMS:
        assert len(claim.text) < 60 and len(claim.measure) < 75
        assert (claim.kind == "control") == claim.text.startswith("Control")
        assert (claim.margin and claim.measure) or claim.judge(None)[0] == "untestable"


@pytest.mark.parametrize("key", PAPERS)
def test_the_multiverse_starts_as_written_and_tries_every_reading_but_no_diagnosis(key):
    paper = CONFIG[key]
    points = readings(paper, CONFIG["forensics"]["most_readings"], CONFIG["seed"])
    for name in paper["multiverse"]["axes"]:
        axis = paper["axes"][name]
        assert not axis["options"][points[0][name]]
        assert {p[name] for p in points} == set(axis["options"]) - set(axis.get("diagnoses", ()))
