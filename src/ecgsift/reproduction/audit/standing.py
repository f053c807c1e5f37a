"""Whether a claim stands whatever the reading, and if not, which choice decides it."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import scipy

from ecgsift.reproduction.study.significance import ALPHA

Row = Mapping[str, str]
STANDINGS = {
    "stands": "holds under every reading",
    "depends": "holds under some",
    "never": "holds in full under none",
    "untestable": "needs methods that we cannot build",
}
SEVERAL = "no single choice"
Tally = dict[str, tuple[int, int]]  # for each option: the readings in which a claim holds, of all


@dataclass(frozen=True)
class Standing:
    name: str  # a key of STANDINGS
    outcomes: Counter[str]
    decider: str = ""
    detail: str = ""

    @property
    def readings(self) -> int:
        return self.outcomes.total()


def choices_of(row: Row) -> dict[str, str]:
    """The axes and options in a row of multiverse.csv."""
    pairs = (choice.partition(": ") for choice in row["choices"].split("; ") if choice)
    return {axis: option for axis, _, option in pairs}


def _name(outcomes: Counter[str]) -> str:
    if "untestable" in outcomes:
        return "untestable"
    return {0: "never", outcomes.total(): "stands"}.get(outcomes["holds"], "depends")


def _tallies(rows: Sequence[Row]) -> dict[str, Tally]:
    tallies: dict[str, Tally] = {}
    for row in rows:
        for axis, option in choices_of(row).items():
            holds, count = tallies.setdefault(axis, {}).get(option, (0, 0))
            tallies[axis][option] = holds + (row["outcome"] == "holds"), count + 1
    return tallies


def _independence(tally: Tally) -> float:
    """A chi-squared p-value, which unlike a share of variance does not favour an axis of many options."""
    table = [(holds, count - holds) for holds, count in tally.values()]
    return float(scipy.stats.chi2_contingency(table, correction=False).pvalue)


def over_multiverse(rows: Sequence[Row]) -> Standing:
    """From one claim's rows of multiverse.csv."""
    outcomes = Counter(row["outcome"] for row in rows)
    if _name(outcomes) != "depends":
        return Standing(_name(outcomes), outcomes)
    axis, tally = min(_tallies(rows).items(), key=lambda item: _independence(item[1]))
    if _independence(tally) >= ALPHA:
        return Standing("depends", outcomes, SEVERAL)
    shares = (f"{holds} of {count} with {option}" for option, (holds, count) in tally.items())
    return Standing("depends", outcomes, axis, f"It holds in {'; '.join(shares)}.")


def over_readings(rows: Sequence[Row]) -> Standing:
    """From one claim's rows of robustness.csv, as written first, for a run with no multiverse."""
    outcomes, usual = Counter(row["outcome"] for row in rows), rows[0]["outcome"] == "holds"
    flips = [
        row["reading"].replace("_", " ") for row in rows if (row["outcome"] == "holds") != usual
    ]
    return Standing(_name(outcomes), outcomes, ", ".join(flips))
