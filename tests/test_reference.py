from collections import Counter

import pytest

from ecgsift.audit.verdicts import VERDICTS
from ecgsift.audit.verify import moved_rows
from ecgsift.papers import PAPERS
from ecgsift.sheets import read_rows
from helpers import ROOT

REFERENCE = ROOT / "results/reference"


def test_the_snapshot_covers_every_printed_value():
    rows = read_rows(REFERENCE / "comparison.csv")
    printed = [row for key in PAPERS for row in read_rows(ROOT / f"config/published/{key}.csv")]
    assert [row["published"] for row in rows] == [row["published"] for row in printed]
    assert (
        sum(
            r["artefact"].startswith("table") and not r["column"].endswith((" k", " q"))
            for r in rows
        )
        == 793
    )
    assert {row["verdict"] for row in rows} == set(VERDICTS)
    assert len(read_rows(REFERENCE / "artefacts.csv")) == 83
    assert len(list(REFERENCE.glob("*/table_*.csv"))) == 17
    assert sum(path.stat().st_size for path in REFERENCE.rglob("*")) < 5e6


def test_every_difference_has_a_note():
    for row in read_rows(REFERENCE / "comparison.csv"):
        assert row["verdict"] != "differs" or (
            "Tested:" in row["note"] and "Unknown:" in row["note"]
        ), row


@pytest.mark.parametrize("key", PAPERS)
def test_the_readme_has_the_snapshots_counts(key):
    values = Counter(
        r["verdict"] for r in read_rows(REFERENCE / "comparison.csv") if r["paper"] == key
    )
    claims = Counter(r["outcome"] for r in read_rows(REFERENCE / "claims.csv") if r["paper"] == key)
    counts = [
        *(values[name] for name in VERDICTS),
        *(claims[name] for name in ("holds", "partly", "fails")),
    ]
    line = next(
        line for line in (ROOT / "README.md").read_text().splitlines() if f"(docs/{key}.md)" in line
    )
    assert line.endswith(" | ".join(map(str, counts)) + " |")


@pytest.mark.parametrize(
    ("old", "new", "in_db", "moves"),
    [
        ("100", "100.4", False, 0),
        ("100", "100.6", False, 1),
        ("0.01", "0.02", True, 0),
        ("0.01", "0.02", False, 1),
        ("8.5e-14", "2e-13", False, 0),
        ("1.3e-9", "1.4e-9", False, 1),
        ("308", "inf", True, 0),
        ("308", "40", True, 1),
        ("match", "close", False, 1),
        ("1", "", False, 1),
        ("1", "nan", True, 1),
    ],
)
def test_tolerances(old, new, in_db, moves):
    before, after = ([{"row": "a", "value": value, "note": value}] for value in (old, new))
    assert len(list(moved_rows("t", before, after, ("row",), {"t"} if in_db else set()))) == moves


def test_lost_and_new_rows_count_as_moved():
    assert list(moved_rows("t", [{"row": "a"}], [{"row": "b"}], ("row",), set())) == [
        "t: a: missing from this run",
        "t: b: not in the reference",
    ]
