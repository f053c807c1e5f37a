"""Which readings count, and what is said of a claim over them."""

from pathlib import Path

import pandas as pd
import pytest

from ecgsift.reproduction.audit.standing import SEVERAL, over_multiverse
from ecgsift.reproduction.config.load import load_defaults
from ecgsift.reproduction.config.set_ups import SetUp, in_words
from ecgsift.reproduction.forensics import multiverse
from ecgsift.reproduction.forensics.admissible import BROKEN, breakage
from ecgsift.reproduction.forensics.grid import grid
from ecgsift.reproduction.papers import find_plan
from ecgsift.reproduction.stages.context import Context
from ecgsift.reproduction.stages.store import Store
from ecgsift.reproduction.study.results import Study
from helpers import ROOT

CONFIG = load_defaults(ROOT / "config")
POINTS = grid({name: {"options": dict.fromkeys("ab")} for name in "uvwxyz"}, "uvwxyz")


def set_up_of(key):
    return SetUp(CONFIG[key], CONFIG["engine"], CONFIG[key]["recovered"])


def study_of(key, rows):
    return Study(find_plan(key), Path(), {}, {}, 0, pd.DataFrame(rows))


def huang_study(gain_db):
    case = {"experiment": "added_wander", "record": "r", "length": 1280, "gain_db": gain_db}
    scores = {"eemdcan": 10, "wavelet": 20, "median": 30}
    rows = [
        case | {"contender": name, "run": run, "rmse": x, "snr_db": -x, "pcc": 1 - x / 100}
        for name, x in scores.items()
        for run in range(2)
    ]
    return study_of("huang", rows)


def test_readings_are_added_until_enough_are_admissible(monkeypatch):
    def made_up_runs(at, variants, store, partial):
        signals = (variant.settings_on("added_wander")["signals"] for variant in variants)
        return [
            huang_study(-1 if s["remove_mean"] and not s["first_index"] else 5) for s in signals
        ]

    monkeypatch.setattr(multiverse, "run_variants", made_up_runs)
    at, set_up = Context("run", "huang", 0, simulated=False), set_up_of("huang")
    rows = multiverse.run_multiverse(at, set_up, 10, Store(), huang_study(5))
    rows = [row for row in rows if "median" in row["claim"]]
    assert len({row["choices"] for row in rows}) == len(rows) > 10
    assert sum(not row["excluded"] for row in rows) == 8
    assert [row["reading"] for row in rows if row["main"]] == [0]
    for row in rows:
        broken = "offset: removed; first sample: at 0 s" in row["choices"]
        assert ("IMF 7" in row["excluded"]) == ("cycles" in row["choices"])
        assert (row["excluded"] == BROKEN) == (broken and "cycles" not in row["choices"])


@pytest.mark.parametrize(
    ("key", "experiments", "axis", "option"),
    [
        ("dai", ["rivals", "four_noises"], "unit", "divided by its range"),
        ("dai", ["rivals", "four_noises"], "step", "0.1"),
        ("liu", ["emg"], "emg", "played at 360 Hz"),
        ("liu", ["emg", "threshold"], "emg", "as recovered"),
        ("liu", ["threshold"], "other_choice", "as recovered"),
    ],
)
def test_the_main_set_up_is_placed_on_the_axes(key, experiments, axis, option):
    assert multiverse.main_choices(set_up_of(key), experiments)[axis] == option


@pytest.mark.parametrize(
    ("gains", "broken"),
    [
        ({"pdaf": 1, "peaf": -4}, False),
        ({"pdaf": -1, "peaf": -4, "two_noise_rls": 9}, True),
        ({"pdaf": float("nan")}, True),
    ],
)
def test_a_reading_is_broken_if_none_of_the_papers_methods_gains(gains, broken):
    rows = [
        {"contender": name, "experiment": find_plan("dai").contenders[name].experiments[0], "gain_db": gain}
        for name, gain in gains.items()
    ]  # fmt: skip
    assert bool(breakage(study_of("dai", rows), CONFIG["dai"]["multiverse"]["methods"])) == broken


def standing(holds, points=POINTS, excluded=lambda point: ""):
    return over_multiverse([
        {
            "choices": in_words(point),
            "outcome": "holds" if holds(point) else "fails",
            "margin": "1" if point["u"] == "a" else "nan",
            "excluded": excluded(point),
        }
        for point in points
    ])  # fmt: skip


@pytest.mark.parametrize(
    ("count", "robustness"), [(36, "robust"), (35, "fragile"), (5, "fragile"), (4, "rarely")]
)
def test_the_edges_of_robustness(count, robustness):
    found = standing(lambda point: point in POINTS[:count], POINTS[:40])
    assert (found.robustness, found.count) == (robustness, f"{count} of 40")


def test_an_inadmissible_reading_enters_no_count():
    found = standing(lambda p: p["y"] == "a", excluded=lambda p: "why" * (p["y"] == "b"))
    assert (found.robustness, found.count, found.sign_count) == ("robust", "32 of 32", "16 of 32")
    assert (found.excluded, found.detail) == (32, "")
    assert standing(lambda p: True, excluded=lambda p: "why").robustness == ""


def test_a_choice_that_the_claim_needs_comes_before_a_closer_association():
    points = [p for p in POINTS if p["x"] == "a" or p["w"] == "a"]
    found = standing(lambda p: p["x"] == "a" and (p["y"] == "b" or p["z"] + p["v"] == "aa"), points)
    assert found.decider == "x"
    assert "only with “a” (20 of 32 such readings), and never with “b” (0 of 16)" in found.detail
    assert "It also turns on “y”: it holds in 16 of 24 readings with “b”" in found.detail


def test_no_choice_is_named_where_none_stands_out():
    assert standing(lambda p: list(p.values()).count("a") % 2).decider == SEVERAL


def test_a_few_exceptions_are_described_and_not_tested():
    found = standing(lambda p: p["u"] + p["v"] + p["w"] + p["x"] + p["y"] == "aaabb")
    assert found.decider == SEVERAL and found.detail.endswith("Each has “x: b” and “y: b”.")
