"""The print against itself: checks of a paper's numbers that need no recording."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal, InvalidOperation
from importlib import import_module
from itertools import pairwise
from pathlib import Path
from typing import Literal

from ecgsift.errors import InputError
from ecgsift.utils.csv_rows import read_rows, write_rows
from ecgsift.utils.files import write_json

COLUMNS = ("paper", "check", "kind", "outcome", "at_fault", "evidence")
SIGMAS = 3  # the allowance for chance, in standard deviations, in every check that makes one
SLACK = 1e-12  # for floating point, where a value lies exactly on its tolerance

Place = tuple[str, str, str]  # artefact, row, column
Kind = Literal["summary", "repeat", "methods", "identity", "growth", "bound", "statement"]


@dataclass(frozen=True)
class Check:
    name: str  # what should be true; unique within a paper
    kind: Kind
    passes: bool
    evidence: str
    at_fault: tuple[Place, ...] = ()  # only values that the evidence singles out


@dataclass(frozen=True)
class Number:
    """A printed number. It stands for anything within `half` of `value`, and formats as printed."""

    place: Place
    text: str
    value: float
    half: float  # half a unit of the last printed digit

    @classmethod
    def parse(cls, place: Place, text: str) -> "Number":
        try:
            digits = Decimal(text)
        except InvalidOperation:
            digits = Decimal("nan")
        if not digits.is_finite():
            raise InputError(f"{', '.join(place)} is {text!r}, which is not a number")
        return cls(place, text, float(digits), 10.0 ** int(digits.as_tuple().exponent) / 2)

    def __str__(self) -> str:
        return self.text

    @property
    def row(self) -> str:
        return self.place[1]

    @property
    def column(self) -> str:
        return self.place[2]

    def near(self, value: float, tolerance: float = 0) -> bool:
        """Whether this could be the rounding of something within `tolerance` of `value`."""
        return abs(self.value - value) <= self.half + tolerance + SLACK

    def equals(self, other: "Number") -> bool:
        # Two roundings to the same digit must be identical, though their intervals touch.
        return abs(self.value - other.value) < self.half + other.half - SLACK

    def exceeds(self, other: "Number") -> bool:
        return self.value > other.value and not self.equals(other)


class Printed(dict[Place, Number]):
    """A paper's published and quoted numbers, in the order of their files."""

    def __missing__(self, place: Place) -> Number:
        raise InputError(f"a check needs {', '.join(place)}, which is not among the printed values")

    def quoted(self, row: str, column: str) -> Number:
        return self["text", row, column]

    def rows(self, artefact: str) -> list[str]:
        return self._names(artefact, 1)

    def columns(self, artefact: str) -> list[str]:
        return self._names(artefact, 2)

    def column(self, artefact: str, column: str) -> list[Number]:
        return [self[artefact, row, column] for row in self.rows(artefact)]

    def _names(self, artefact: str, part: int) -> list[str]:
        names = list(dict.fromkeys(place[part] for place in self if place[0] == artefact))
        if not names:
            raise InputError(f"a check needs {artefact}, which is not among the printed values")
        return names


def read_printed(paths: Iterable[Path]) -> Printed:
    printed = Printed()
    for path in paths:
        for row in read_rows(path):
            place = row["artefact"], row["row"], row["column"]
            if place in printed:
                raise InputError(f"{path.name} gives {', '.join(place)} a second time")
            printed[place] = Number.parse(place, row["published"])
    return printed


def title(artefact: str) -> str:
    return artefact.replace("_", " ").capitalize()


def listed(items: Iterable[object]) -> str:
    *others, last = map(str, items)
    return f"{', '.join(others)} and {last}" if others else last


def unless(name: str, kind: Kind, breaches: Sequence[str], otherwise: str, note: str = "") -> Check:
    """A check that passes unless there are breaches, and puts no value at fault."""
    found = "; ".join(breaches) or otherwise
    return Check(name, kind, not breaches, f"{found[0].upper()}{found[1:]}. {note}".strip())


def repeated(
    name: str, pairs: Sequence[tuple[Number, Number]], kind: Kind = "repeat", note: str = ""
) -> Check:
    """Pairs that should be the same number. A pair cannot show which of its two is wrong."""
    breaches = [f"{a} ({a.row}, {a.column}) against {b}" for a, b in pairs if not a.equals(b)]
    a, b = pairs[0]
    agree = f"All {len(pairs)} pairs agree to their printed digits, such as {a} and {b}"
    return unless(name, kind, breaches, f"{agree} ({a.row}, {a.column})", note if breaches else "")


def rising(name: str, series: Sequence[Sequence[Number]], note: str = "") -> Check:
    """Series that should never fall. A fall cannot show which of its two ends is wrong."""
    steps = [pair for numbers in series for pair in pairwise(numbers)]
    several = len({a.column for a, _ in steps}) > 1

    def shown(a: Number, b: Number) -> str:
        return f"{a} for {a.row} against {b} for {b.row}" + (f" ({a.column})" if several else "")

    breaches = [shown(a, b) for a, b in steps if a.exceeds(b)]
    ordered = f"All {len(steps)} steps are in order, such as {shown(*steps[0])}"
    return unless(name, "growth", breaches, ordered, note if breaches else "")


def run_checks(module: str | None, printed: Printed) -> list[Check]:
    """The checks of a paper's `checks` module, if it has one."""
    return list(import_module(module).checks(printed)) if module else []


def write_checks(paper: str, checks: Sequence[Check], sheet: Path, faults: Path) -> None:
    def row(check: Check) -> Mapping[str, str]:
        places = (f"{title(place[0])}, {place[1]}, {place[2]}" for place in check.at_fault)
        return {
            "paper": paper,
            "check": check.name,
            "kind": check.kind,
            "outcome": "passes" if check.passes else "fails",
            "at_fault": "; ".join(places),
            "evidence": check.evidence,
        }

    write_rows(sheet, COLUMNS, map(row, checks))
    write_json(faults, [{"place": p, "evidence": c.evidence} for c in checks for p in c.at_fault])


def join_checks(sheets: Iterable[Path], joined: Path) -> None:
    write_rows(joined, COLUMNS, (row for sheet in sheets for row in read_rows(sheet)))
