"""Counts of values by table, and the figures that say how much a count means."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from itertools import permutations
from statistics import fmean, median
from typing import Any

import pandas as pd

from ecgsift.reproduction.audit.causes import CAUSES
from ecgsift.reproduction.audit.comparison import Chances, ComparedValue, draws_of, place_of
from ecgsift.reproduction.audit.verdicts import AGREEING, INDEX, VERDICTS, verdict
from ecgsift.reproduction.forensics.chance import chance_columns
from ecgsift.reproduction.forensics.columns import CHANCE_COLUMNS
from ecgsift.reproduction.forensics.ranking import printed_values

TOTALS = ("values", "agree_as_written", "agree", "chose", "chose_and_agree", *list(CAUSES)[1:])
GROUPS = ("tested", "choosing", "indices")  # every value is in exactly one
GROUP_TOTALS = tuple(f"{g}{count}" for g in GROUPS for count in ("", "_agree_as_written", "_agree"))
COLUMNS = (
    "paper", "artefact", "set_up", *TOTALS, *VERDICTS, "rank_correlation",
    "as_written_rank_correlation", "draws_match", "unfiltered_match", *GROUP_TOTALS,
    "median_rank_correlation", "as_written_median_rank_correlation", "rank_correlations",
    *CHANCE_COLUMNS,
)  # fmt: skip
FEWEST_RANKED, FEWEST_RANKED_IN_COLUMN = 4, 5
SUMMARY_ROWS = ("Mean", "Std.")  # they have no rank among the rows that they summarise


def counted_once(rows: Iterable[ComparedValue]) -> list[ComparedValue]:
    return [row for row in rows if not row.get("repeats")]


def by_table(comparison: Iterable[ComparedValue]) -> dict[str, list[ComparedValue]]:
    """Each artefact's values that have a verdict, without those that repeat another's."""
    tables: dict[str, list[ComparedValue]] = {}
    for row in counted_once(comparison):
        if row["verdict"]:
            tables.setdefault(row["artefact"], []).append(row)
    return tables


def group_of(row: ComparedValue) -> str:
    """An index, a value that chose a recovered set-up, or else one that tests the reproduction."""
    if row.get("quantity") == INDEX:
        return "indices"
    return "choosing" if row["role"] == "chose" else "tested"


def totals(rows: Iterable[ComparedValue]) -> dict[str, int]:
    """TOTALS, GROUP_TOTALS and the count of each verdict.

    Only a group's counts compare as written with recovered: `agree` leaves out the values that
    chose the set-up, and `agree_as_written` does not.
    """
    once = counted_once(rows)
    chose = [row for row in once if row["role"] == "chose"]
    chose_and_agree = sum(row["verdict"] in AGREEING for row in chose)
    found = Counter(row["cause"] for row in once) + Counter(row["verdict"] for row in once)
    for row in once:
        group = group_of(row)
        found[group] += 1
        found[f"{group}_agree_as_written"] += row["as_written_verdict"] in AGREEING
        found[f"{group}_agree"] += row["verdict"] in AGREEING
    return {
        "values": len(once),
        "agree_as_written": sum(row["as_written_verdict"] in AGREEING for row in once),
        "agree": sum(row["verdict"] in AGREEING for row in once) - chose_and_agree,
        "chose": len(chose),
        "chose_and_agree": chose_and_agree,
        **{name: found[name] for name in (*list(CAUSES)[1:], *VERDICTS, *GROUP_TOTALS)},
    }


def _spearman(rows: Iterable[ComparedValue], ours: str, fewest: int) -> float | None:
    pairs = pd.DataFrame([(float(row["published"]), float(row[ours])) for row in rows if row[ours]])
    if len(pairs) < fewest or pairs.nunique().min() < 2:
        return None
    return float(pairs.rank().corr().to_numpy()[0, 1])


def _pooled_rank_correlation(rows: Sequence[ComparedValue], ours: str) -> float | None:
    """Over the table's commonest kind of quantity, whatever the column."""
    ((quantity, _),) = Counter(row["quantity"] for row in rows).most_common(1)
    return _spearman((row for row in rows if row["quantity"] == quantity), ours, FEWEST_RANKED)


def rank_correlations(rows: Sequence[ComparedValue], ours: str = "reproduced") -> dict[str, float]:
    """Spearman's correlation with the printed values, in each column that has enough of them."""
    columns: dict[str, list[ComparedValue]] = {}
    for row in rows:
        if row["quantity"] != INDEX and row["row"] not in SUMMARY_ROWS:
            columns.setdefault(row["column"], []).append(row)
    found = {name: _spearman(own, ours, FEWEST_RANKED_IN_COLUMN) for name, own in columns.items()}
    return {name: value for name, value in found.items() if value is not None}


def median_rank_correlation(
    rows: Sequence[ComparedValue], ours: str = "reproduced"
) -> float | None:
    found = rank_correlations(rows, ours)
    return median(found.values()) if found else None


def _two_places(value: float | None) -> str:
    return "" if value is None else f"{value:.2f}"


def _draws_match(rows: Sequence[ComparedValue], chance: Chances) -> float | None:
    """How often one of our draws would match another, had that been printed."""
    shares = []
    for row in rows:
        if len(draws := chance.get(place_of(row), {}).get("draws", ())) > 1:
            pairs = permutations(draws, 2)
            shares.append(
                fmean(verdict(f"{a:.6e}", b, row["quantity"]) == "match" for a, b in pairs)
            )
    return fmean(shares) if shares else None


def _unfiltered_match(rows: Sequence[ComparedValue], chance: Chances) -> float | None:
    values = ((row, chance.get(place_of(row), {}).get("unfiltered")) for row in rows)
    hits = [
        verdict(row["published"], value, row["quantity"]) == "match"
        for row, value in values
        if value is not None
    ]
    return fmean(hits) if hits else None


def _agreement(artefact: str, rows: Sequence[ComparedValue], chance: Chances) -> dict[str, Any]:
    set_ups = {row["set_up"] for row in rows}
    figures: Mapping[str, float | None] = {
        "rank_correlation": _pooled_rank_correlation(rows, "reproduced"),
        "as_written_rank_correlation": _pooled_rank_correlation(rows, "as_written"),
        "draws_match": _draws_match(rows, chance),
        "unfiltered_match": _unfiltered_match(rows, chance),
        "median_rank_correlation": median_rank_correlation(rows),
        "as_written_median_rank_correlation": median_rank_correlation(rows, "as_written"),
    }
    by_column = (f"{name}: {value:.2f}" for name, value in rank_correlations(rows).items())
    return {
        "paper": rows[0]["paper"],
        "artefact": artefact,
        "set_up": set_ups.pop() if len(set_ups) == 1 else "partly recovered",
        **totals(rows),
        **{name: _two_places(value) for name, value in figures.items()},
        "rank_correlations": "; ".join(by_column),
        **chance_columns(
            printed_values(row for row in rows if row["quantity"] != INDEX), draws_of(chance)
        ),
    }


def agreement_rows(comparison: Sequence[ComparedValue], chance: Chances) -> list[dict[str, Any]]:
    return [_agreement(artefact, rows, chance) for artefact, rows in by_table(comparison).items()]
