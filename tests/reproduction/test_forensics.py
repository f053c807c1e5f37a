import numpy as np
import pytest

from ecgsift.errors import InputError
from ecgsift.reproduction.audit.agreement import agreement_rows, totals
from ecgsift.reproduction.audit.causes import cause_of
from ecgsift.reproduction.audit.standing import over_multiverse
from ecgsift.reproduction.config.load import load_config, merged
from ecgsift.reproduction.config.set_ups import SetUp, in_words
from ecgsift.reproduction.forensics.grid import grid
from ecgsift.reproduction.forensics.multiverse import readings
from ecgsift.reproduction.forensics.ranking import Printed, rank
from ecgsift.reproduction.forensics.searches import disagreements, run_searches
from ecgsift.reproduction.stages.context import Context
from ecgsift.reproduction.stages.store import Store
from ecgsift.reproduction.variants.run import PaperVariant, cells_of, run_variants
from ecgsift.signals.standins import write_stand_in
from helpers import ROOT

RECORDS = [100, 103, 105, 119, 213]
SMALL = {"runs": 1, "capped_record": 100, "sweep_records": [100], "white_records": [100]}
CONFIG = load_config(ROOT / "config", {"wang": {"signals": SMALL}})
SEARCH = {
    "axes": ["filter_phase", "filter_order", "filter_cut"],
    "holds_for": ["real_noise_rivals"],
    "experiments": ["real_noise_rivals"],
    "contenders": ["butterworth"],
    "choose": [{"artefact": "table_5.3", "row": "^10[03]"}],
    "test": [{"artefact": "table_5.3"}],
}
SET_UP = SetUp(CONFIG["wang"] | {"searches": {"filter": SEARCH}}, CONFIG["engine"])
PLANTED = {"filter_phase": "causal", "filter_order": "3", "filter_cut": "40 Hz"}


@pytest.fixture(scope="module")
def planted(tmp_path_factory):
    """Table 5.3 as a paper with another filter would have printed it, and a search of any table."""
    run, store = tmp_path_factory.mktemp("run"), Store()
    for record in (*(f"mitdb/{number}" for number in RECORDS), "nstdb/ma", "nstdb/em"):
        write_stand_in(record, run / "data", seconds=30, seed=0)
    at = Context(str(run), "wang", 0, simulated=True)
    variant = PaperVariant(
        [("butterworth", "real_noise_rivals")], lambda _: SET_UP.under(PLANTED), 0
    )
    cells = cells_of(run_variants(at, [variant], store)[0], ["table_5.3"])
    slips = np.random.default_rng(0).normal(0, 0.05, len(cells))
    table = {
        place: cell.value + slip for (place, cell), slip in zip(cells.items(), slips, strict=True)
    }

    def search(values, set_up=SET_UP, draws=0):
        printed = {place: Printed(value, True) for place, value in values.items()}
        return run_searches(at, set_up, printed, None, store, judge=True, draws=draws)

    return table, search


def answers(rows):
    return [
        (row["candidate"], row["outcome"]) for row in rows if row["outcome"] in ("adopted", "kept")
    ]


def test_a_planted_set_up_is_found(planted):
    table, search = planted
    rows = search(table)
    assert answers(rows) == [(in_words(PLANTED), "adopted")]
    assert len(rows) == 40 and sum(row["outcome"] == "refuted" for row in rows) > 30
    assert (rows[0]["values_chose"], rows[0]["values_held_out"]) == (6, 9)


@pytest.mark.parametrize("seed", range(12))
def test_shuffled_values_adopt_nothing(planted, seed):
    table, search = planted
    shuffled = np.random.default_rng(seed).permutation(list(table.values()))
    assert answers(search(dict(zip(table, shuffled, strict=True)))) == [("as written", "kept")]


def test_the_check_fails_when_the_config_and_the_search_part(planted):
    table, search = planted
    rows = search(table)

    def faults(answer):
        return list(
            disagreements("wang", merged(SET_UP.paper, {"recovered": {"filter": answer}}), rows)
        )

    assert faults(PLANTED) == []
    for other in ({}, PLANTED | {"filter_order": "2"}):
        (line,) = faults(other)
        assert "wang.recovered.filter" in line and "filter order: 3" in line


@pytest.mark.slow
def test_chance_explains_a_planted_table_only_under_its_own_set_up(planted):
    table, search = planted
    options = {"filter_order": "3", "filter_cut": "40 Hz"}
    fixed = {
        k: v
        for axis, o in options.items()
        for k, v in SET_UP.paper["axes"][axis]["options"][o].items()
    }
    redrawn = {"searches": {"filter": {"axes": ["filter_phase"], "redraw": fixed}}}
    rows = search(table, SetUp(merged(SET_UP.paper, redrawn), CONFIG["engine"]), draws=20)
    within = {row["candidate"]: row["columns_within_chance"] for row in rows}
    assert within == {"filter phase: causal": "1 of 1", "as written": "0 of 1"}


AXES = {"x": {"options": {"a": {}, "b": {"p": 1}, "c": {"p": 2}}}}
PLACES = [("t", row, "v") for row in ("choose 1", "choose 2", "test 1", "test 2")]
SPLIT = {"choose": [{"row": "choose"}], "test": [{}]}


def ranked(b, c=(50, 50, 50, 50), axes=AXES, **search):
    values = [dict(zip(PLACES, each, strict=False)) for each in ((4, 14, 4, 14), b, c)]
    printed = {place: Printed(v, True) for place, v in zip(PLACES, (0, 10, 0, 10), strict=True)}
    return rank("s", SPLIT | search, axes, grid(axes, ["x"]), values, printed)


@pytest.mark.parametrize(
    ("values", "answer"),
    [
        ((0, 10, 2, 12), {"x": "b"}),  # halves the held-out error
        ((0, 10, 2.1, 12), {}),  # falls just short
        ((5, 15, 0, 10), {}),  # would pass the test, but the choosing values do not pick it
        ((0, 10), {}),  # has no values to be tested on
    ],
)
def test_adoption_needs_half_the_error_on_values_that_did_not_choose(values, answer):
    assert ranked(values)[0] == answer


def test_a_diagnosis_is_reported_and_never_adopted():
    answer, rows = ranked((0, 10, 0, 10), axes=merged(AXES, {"x": {"diagnoses": ["b"]}}))
    assert answer == {} and (rows[0]["candidate"], rows[0]["outcome"]) == ("x: b", "diagnosis")


def test_what_a_source_states_is_adopted_whatever_its_error():
    answer, rows = ranked((0, 10, 0, 10), stated={"x": "c"})
    assert answer == {"x": "c"} and rows[-1]["outcome"] == "stated"


def test_a_search_needs_values_to_test_on():
    with pytest.raises(InputError, match="to test on"):
        ranked((0, 10, 0, 10), choose=[{}])


def test_a_large_grid_is_sampled_by_its_seed_with_as_written_first():
    axes = {name: {"options": dict.fromkeys("abcd")} for name in "wxyz"}
    sample = grid(axes, "wxyz", 50, 1)
    assert sample == grid(axes, "wxyz", 50, 1) != grid(axes, "wxyz", 50, 2)
    assert len(set(map(in_words, sample))) == 50 and set(sample[0].values()) == {"a"}


def test_the_multiverse_leaves_out_diagnoses():
    paper = {"axes": merged(AXES, {"x": {"diagnoses": ["b"]}}), "multiverse": {"axes": ["x"]}}
    assert readings(paper, 50, 0) == [{"x": "a"}, {"x": "c"}]


@pytest.mark.parametrize(
    ("holds", "name", "decider"),
    [
        (lambda point: True, "stands", ""),
        (lambda point: False, "never", ""),
        (lambda point: point["y"] != "b", "depends", "y"),
    ],
)
def test_the_deciding_choice_is_named(holds, name, decider):
    points = grid({name: {"options": dict.fromkeys("abcd")} for name in "wxyz"}, "wxyz", 50)
    rows = [{"choices": in_words(p), "outcome": "holds" if holds(p) else "partly"} for p in points]
    standing = over_multiverse(rows)
    assert (standing.name, standing.decider, standing.readings) == (name, decider, 50)


DRAWS = list(np.linspace(0, 100, 21))


@pytest.mark.parametrize(
    ("published", "verdicts", "at_fault", "draws", "cause"),
    [
        (50, ("close", "match"), True, DRAWS, ""),
        (50, ("close", "differs"), True, DRAWS, "set_up"),
        (50, ("differs", "differs"), True, DRAWS, "print"),
        (50, ("differs", "match"), False, DRAWS, "spread"),
        (99, ("differs", "differs"), False, DRAWS, "unexplained"),
        (50, ("differs", "differs"), False, DRAWS[:19], "unexplained"),
    ],
)
def test_a_value_gets_the_first_cause_that_a_test_supports(
    published, verdicts, at_fault, draws, cause
):
    assert cause_of(published, *verdicts, at_fault, draws) == cause


def compared(row, published, reproduced, verdict, **columns):
    return {
        "paper": "p", "artefact": "t", "row": row, "column": "c", "quantity": "db",
        "published": published, "reproduced": reproduced, "as_written": f"-{reproduced}",
        "verdict": verdict, "as_written_verdict": "differs", "set_up": "recovered", "role": "",
        "cause": "set_up",
    } | columns  # fmt: skip


def test_counts_keep_choosing_values_apart_and_repeats_out():
    rows = [
        compared("a", "1", "1", "match", role="chose"),
        compared("b", "2", "3", "close"),
        compared("c", "3", "6", "differs", role="chose", cause="spread"),
        compared("d", "4", "9", "differs", cause="unexplained"),
        compared("e", "2", "3", "close", repeats="t"),
    ]
    n = totals(rows)
    assert (n["values"], n["agree"], n["chose"], n["chose_and_agree"], n["spread"]) == (
        4,
        1,
        2,
        1,
        1,
    )
    chance = {
        ("t", "a", "c"): {"draws": [1, 1.2, 5], "unfiltered": 1.4},
        ("t", "b", "c"): {"unfiltered": 0},
    }
    (table,) = agreement_rows(rows, chance)
    assert (table["rank_correlation"], table["as_written_rank_correlation"]) == ("1.00", "-1.00")
    assert (table["draws_match"], table["unfiltered_match"]) == ("0.33", "0.50")
