"""Counts of values by table, and three figures that say how much a count means."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from itertools import permutations
from statistics import fmean
from typing import Any

import pandas as pd

from ecgsift.reproduction.audit.causes import CAUSES
from ecgsift.reproduction.audit.comparison import place_of
from ecgsift.reproduction.audit.verdicts import VERDICTS, verdict
from ecgsift.reproduction.forensics.ranking import Place

TOTALS = ("values", "agree_as_written", "agree", "chose", "chose_and_agree", *list(CAUSES)[1:])
COLUMNS = (
    "paper", "artefact", "set_up", *TOTALS, *VERDICTS, "rank_correlation",
    "as_written_rank_correlation", "draws_match", "unfiltered_match",
)  # fmt: skip
AGREEING = ("match", "close")
FEWEST_RANKED = 4

Row = Mapping[str, Any]


def counted_once(rows: Iterable[Row]) -> list[Row]:
    return [row for row in rows if not row.get("repeats")]


def totals(rows: Iterable[Row]) -> dict[str, int]:
    """`agree` leaves out the values that chose the set-up. With those and the causes it makes all."""
    once = counted_once(rows)
    chose = [row for row in once if row["role"] == "chose"]
    chose_and_agree = sum(row["verdict"] in AGREEING for row in chose)
    found = Counter(row["cause"] for row in once) + Counter(row["verdict"] for row in once)
    return {
        "values": len(once),
        "agree_as_written": sum(row["as_written_verdict"] in AGREEING for row in once),
        "agree": sum(row["verdict"] in AGREEING for row in once) - chose_and_agree,
        "chose": len(chose),
        "chose_and_agree": chose_and_agree,
        **{name: found[name] for name in (*list(CAUSES)[1:], *VERDICTS)},
    }


def _rank_correlation(rows: Sequence[Row], column: str) -> str:
    """Spearman's, over the table's commonest kind of quantity."""
    ((quantity, _),) = Counter(row["quantity"] for row in rows).most_common(1)
    pairs = pd.DataFrame(
        [
            (float(row["published"]), float(row[column]))
            for row in rows
            if row["quantity"] == quantity and row[column]
        ]
    )
    if len(pairs) < FEWEST_RANKED or pairs.nunique().min() < 2:
        return ""
    return f"{pairs.rank().corr().to_numpy()[0, 1]:.2f}"


def _share(hits: Sequence[float]) -> str:
    return f"{fmean(hits):.2f}" if hits else ""


def _draws_match(rows: Sequence[Row], chance: Mapping[Place, Row]) -> str:
    """How often one of our draws would match another, had that been printed."""
    shares = []
    for row in rows:
        if len(draws := chance.get(place_of(row), {}).get("draws", ())) > 1:
            pairs = permutations(draws, 2)
            shares.append(
                fmean(verdict(f"{a:.6e}", b, row["quantity"]) == "match" for a, b in pairs)
            )
    return _share(shares)


def _unfiltered_match(rows: Sequence[Row], chance: Mapping[Place, Row]) -> str:
    values = ((row, chance.get(place_of(row), {}).get("unfiltered")) for row in rows)
    return _share([
        verdict(row["published"], value, row["quantity"]) == "match"
        for row, value in values
        if value is not None
    ])  # fmt: skip


def agreement_rows(comparison: Sequence[Row], chance: Mapping[Place, Row]) -> list[dict[str, Any]]:
    tables: dict[str, list[Row]] = {}
    for row in counted_once(comparison):
        if row["verdict"]:
            tables.setdefault(row["artefact"], []).append(row)
    found = []
    for artefact, rows in tables.items():
        set_ups = {row["set_up"] for row in rows}
        found.append({
            "paper": rows[0]["paper"],
            "artefact": artefact,
            "set_up": set_ups.pop() if len(set_ups) == 1 else "partly recovered",
            **totals(rows),
            "rank_correlation": _rank_correlation(rows, "reproduced"),
            "as_written_rank_correlation": _rank_correlation(rows, "as_written"),
            "draws_match": _draws_match(rows, chance),
            "unfiltered_match": _unfiltered_match(rows, chance),
        })  # fmt: skip
    return found
