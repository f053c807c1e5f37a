"""How robust a claim is over the admissible readings, and which choice decides it."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction

import scipy

from ecgsift.reproduction.forensics.columns import AS_RECOVERED
from ecgsift.reproduction.study.checks import listed
from ecgsift.reproduction.study.significance import ALPHA

JudgedReading = Mapping[str, str]  # a row of multiverse.csv or robustness.csv
Tally = dict[str, tuple[int, int]]  # for each option: the readings in which a claim holds, of all

ROBUSTNESS = {
    "robust": "holds in 90% or more of the admissible readings",
    "fragile": "holds in more than 10% of them, and fewer than 90%",
    "rarely": "holds in 10% of them or fewer",
    "untestable": "needs methods that we cannot build",
}
ROBUST, RARE = Fraction(9, 10), Fraction(1, 10)
STANDINGS = {
    "stands": "holds under every reading",
    "depends": "holds under some",
    "never": "holds in full under none",
    "untestable": "needs methods that we cannot build",
}
SEVERAL = "no single choice"
FEWEST_TESTED = 5  # readings on each side of the outcome, for a chi-squared test


@dataclass(frozen=True)
class Standing:
    name: str  # a key of STANDINGS; pages show `robustness`, which says more
    outcomes: Counter[str]  # over the admissible readings
    decider: str = ""  # an axis, SEVERAL, or empty if the claim always or never holds
    detail: str = ""  # which choice decides, and in which direction
    claimed_sign: int = 0  # the admissible readings whose margin is in the claim's favour
    excluded: int = 0  # the inadmissible readings, which enter no other field

    @property
    def readings(self) -> int:
        return self.outcomes.total()

    @property
    def robustness(self) -> str:
        """A key of ROBUSTNESS. It is empty for simulated data, or if no reading is admissible."""
        if self.name == "untestable":
            return "untestable"
        if not self.readings or "" in self.outcomes:
            return ""
        share = Fraction(self.outcomes["holds"], self.readings)
        return "robust" if share >= ROBUST else "rarely" if share <= RARE else "fragile"

    @property
    def count(self) -> str:
        return f"{self.outcomes['holds']} of {self.readings}"

    @property
    def sign_count(self) -> str:
        return f"{self.claimed_sign} of {self.readings}"


def choices_of(row: JudgedReading) -> dict[str, str]:
    """The axes and options in a row of multiverse.csv."""
    pairs = (choice.partition(": ") for choice in row["choices"].split("; ") if choice)
    return {axis: option for axis, _, option in pairs}


def admissible(rows: Sequence[JudgedReading]) -> list[JudgedReading]:
    return [row for row in rows if not row.get("excluded")]


def _name(outcomes: Counter[str]) -> str:
    if "untestable" in outcomes:
        return "untestable"
    return {0: "never", outcomes.total(): "stands"}.get(outcomes["holds"], "depends")


def _tallies(rows: Sequence[JudgedReading]) -> dict[str, Tally]:
    tallies: dict[str, Tally] = {}
    for row in rows:
        for axis, option in choices_of(row).items():
            if option != AS_RECOVERED:
                holds, count = tallies.setdefault(axis, {}).get(option, (0, 0))
                tallies[axis][option] = holds + (row["outcome"] == "holds"), count + 1
    return tallies


def _independence(tally: Tally) -> float:
    """A chi-squared p-value, which unlike a share of variance does not favour an axis of many options."""
    table = [(holds, count - holds) for holds, count in tally.values()]
    if not all(map(sum, zip(*table, strict=True))):
        return 1.0  # the claim holds in all of these readings, or in none
    return float(scipy.stats.chi2_contingency(table, correction=False).pvalue)


def _pooled(tally: Tally, options: Sequence[str]) -> tuple[int, int]:
    return sum(tally[option][0] for option in options), sum(tally[option][1] for option in options)


def _sides(tally: Tally) -> tuple[list[str], list[str]]:
    """The options under which the claim holds more often than overall, and the others."""
    holds, count = _pooled(tally, list(tally))
    better = [option for option, (own, of) in tally.items() if own * count > holds * of]
    return better, [option for option in tally if option not in better]


def _is_needed(tally: Tally) -> bool:
    return not _pooled(tally, _sides(tally)[1])[0]


def _deciders(tallies: Mapping[str, Tally]) -> list[tuple[str, Tally]]:
    """The axes on which the outcome depends, corrected for their number. One without which the
    claim never holds comes first, and the others by the strength of their association."""
    found = [item for item in tallies.items() if _independence(item[1]) < ALPHA / len(tallies)]
    return sorted(found, key=lambda item: (not _is_needed(item[1]), _independence(item[1])))


def _direction(axis: str, tally: Tally) -> str:
    def named(options: Sequence[str]) -> str:
        return " or ".join(f"“{option}”" for option in options)

    better, worse = _sides(tally)
    often, seldom = ("{} of {}".format(*_pooled(tally, side)) for side in (better, worse))
    if _is_needed(tally):
        return (
            f"“{axis}”: it holds only with {named(better)} ({often} such readings), and never with "
            f"{named(worse)} ({seldom})."
        )
    return (
        f"“{axis}”: it holds in {often} readings with {named(better)}, against {seldom} with "
        f"{named(worse)}."
    )


def _exceptions(rows: Sequence[JudgedReading], written: Mapping[str, str], verb: str) -> str:
    """What a few readings have in common that the paper as written has not."""
    first, *others = map(choices_of, rows)
    shared = [
        f"“{axis}: {option}”"
        for axis, option in first.items()
        if option not in (written[axis], AS_RECOVERED) and all(o[axis] == option for o in others)
    ]
    if len(rows) == 1 and rows[0].get("main") == "1":
        return f"It {verb} only under the main set-up."
    where = f"It {verb} in {len(rows)} reading{'s' * (len(rows) > 1)}, too few to test what decides"
    subject = "That one has" if len(rows) == 1 else "Each has"
    return f"{where}. {subject} {listed(shared)}." if shared else f"{where}."


def _decided(rows: Sequence[JudgedReading], written: Mapping[str, str]) -> tuple[str, str]:
    """The deciding axis or SEVERAL, and the same in words, for a claim that sometimes holds."""
    for verb, holds in (("holds", True), ("falls short", False)):
        side = [row for row in rows if (row["outcome"] == "holds") == holds]
        if len(side) < FEWEST_TESTED:
            return SEVERAL, _exceptions(side, written, verb)
    tallies = _tallies(rows)
    if found := _deciders(tallies):
        also = "".join(f" It also turns on {_direction(*other)}" for other in found[1:2])
        if any(AS_RECOVERED in (choices_of(row)[axis] for axis, _ in found[:2]) for row in rows):
            also += " Our main run fits no one option, and is left out of such counts."
        return found[0][0], f"The choice that decides is {_direction(*found[0])}{also}"
    weak = [item for item in tallies.items() if _independence(item[1]) < ALPHA]
    if not weak:
        return SEVERAL, "No single choice decides it."
    nearest = min(weak, key=lambda item: _independence(item[1]))
    return SEVERAL, f"No single choice decides it. The nearest is {_direction(*nearest)}"


def over_multiverse(rows: Sequence[JudgedReading]) -> Standing:
    """From one claim's rows of multiverse.csv, as written first."""
    counted = admissible(rows)
    outcomes = Counter(row["outcome"] for row in counted)
    varies = _name(outcomes) == "depends"
    decider, detail = _decided(counted, choices_of(rows[0])) if varies else ("", "")
    signed = sum(float(row.get("margin") or "nan") > 0 for row in counted)
    return Standing(_name(outcomes), outcomes, decider, detail, signed, len(rows) - len(counted))


def over_readings(rows: Sequence[JudgedReading]) -> Standing:
    """From one claim's rows of robustness.csv, as written first.

    A few named readings are no measure of robustness, so no page shows this.
    """
    outcomes, usual = Counter(row["outcome"] for row in rows), rows[0]["outcome"] == "holds"
    flips = [
        row["reading"].replace("_", " ") for row in rows if (row["outcome"] == "holds") != usual
    ]
    return Standing(_name(outcomes), outcomes, ", ".join(flips))
