"""Ranking candidates on some printed values, and testing the best on the others."""

import math
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from statistics import fmean
from typing import Any

import numpy as np

from ecgsift.errors import InputError
from ecgsift.reproduction.config.set_ups import AS_WRITTEN, departures_in, in_words
from ecgsift.reproduction.forensics.grid import is_diagnosis
from ecgsift.reproduction.study.checks import Place
from ecgsift.utils.arrays import Settings

WORST_DB = 30  # for a value that is missing, or further off than this
SHUFFLES, LUCKY_SHARE = 2000, 0.01
TIE, TIE_DB = 0.05, 0.02  # a tie with the best is within that share of its error, or that many dB


@dataclass(frozen=True)
class Printed:
    """A printed value, and how far others lie from it in dB."""

    value: float
    in_db: bool

    def as_db(self, value: float) -> float:
        if self.in_db:
            return value
        return 10 * math.log10(value) if value > 0 else math.nan

    def gap(self, value_db: float) -> float:
        gap = abs(value_db - self.as_db(self.value))
        return gap if gap < WORST_DB else WORST_DB


def printed_values(published: Iterable[Mapping[str, str]]) -> dict[Place, Printed]:
    """A value that is printed twice counts where it first stands."""
    return {
        (row["artefact"], row["row"], row["column"]): Printed(
            float(row["published"]), row["quantity"] == "db"
        )
        for row in published
        if not row.get("repeats")
    }


def matches(patterns: Iterable[Mapping[str, str]], place: Place) -> bool:
    """Whether one of the patterns has regular expressions that all fit the place."""
    return any(
        all(
            re.search(pattern.get(key, ""), text)
            for key, text in zip(("artefact", "row", "column"), place, strict=True)
        )
        for pattern in patterns
    )


def _error(values: Mapping[Place, float], printed: Mapping[Place, Printed]) -> float:
    """The mean gap in dB: the difference of decibels, or else 10 log10 of the ratio."""
    gaps = [one.gap(one.as_db(values.get(place, math.nan))) for place, one in printed.items()]
    return fmean(gaps) if gaps else math.nan


def _mean_guess_error(chose: Mapping[Place, Printed], held_out: Mapping[Place, Printed]) -> float:
    """The error of guessing, for each held-out value, the mean of the choosing values of its kind."""
    levels: dict[bool, list[float]] = {}
    for one in chose.values():
        levels.setdefault(one.in_db, []).append(one.as_db(one.value))
    gaps = [one.gap(fmean(levels[one.in_db])) for one in held_out.values() if one.in_db in levels]
    return fmean(gaps) if gaps else math.nan


def _follows_the_order(values: Mapping[Place, float], held_out: Mapping[Place, Printed]) -> bool:
    """Whether the printed values fit better where they stand than in nearly every other order."""
    pairs = np.array([
        (one.as_db(values.get(place, math.nan)), one.as_db(one.value))
        for place, one in held_out.items()
    ])  # fmt: skip
    ours, printed = pairs[np.isfinite(pairs).all(axis=1)].T
    shuffled = np.random.default_rng(0).permuted(np.tile(printed, (SHUFFLES, 1)), axis=1)
    better = ((shuffled - ours) ** 2).sum(axis=1) < ((printed - ours) ** 2).sum() - 1e-9
    return bool(better.mean() <= LUCKY_SHARE)


def _split(
    search: Settings, printed: Mapping[Place, Printed], computed: set[Place]
) -> tuple[dict[Place, Printed], dict[Place, Printed]]:
    usable = {
        place: one
        for place, one in printed.items()
        if place in computed and math.isfinite(one.as_db(one.value))
    }
    chose = {
        place: one for place, one in usable.items() if matches(search.get("choose", ()), place)
    }
    held_out = {
        place: one
        for place, one in usable.items()
        if place not in chose and matches(search.get("test", ()), place)
    }
    return chose, held_out


def rank(
    name: str,
    search: Settings,
    axes: Settings,
    candidates: Sequence[dict[str, str]],
    values: Sequence[Mapping[Place, float]],
    printed: Mapping[Place, Printed],
    *,
    strict: bool = True,
) -> tuple[dict[str, str], list[dict[str, Any]]]:
    """The departures to adopt, if any, and a row for each candidate. The first is as written.

    The best on the values that choose is adopted if on the others it halves the error as written,
    beats guessing their mean, and follows their order. Failing that, what a source states is
    adopted by itself.
    """
    chose, held_out = _split(search, printed, {place for each in values for place in each})
    stated = search.get("stated", {})
    if strict and not (chose and held_out) and not stated:
        raise InputError(f"the search {name} needs printed values both to choose by and to test on")
    departures = [departures_in(axes, candidate) for candidate in candidates]
    errors = [(_error(each, chose), _error(each, held_out)) for each in values]
    # A paper that only says "this is the best" has no values whose mean could be guessed.
    guess = math.nan if "expect" in search else _mean_guess_error(chose, held_out)
    order = sorted(
        range(len(candidates)),
        key=lambda i: (round(errors[i][0], 6) if chose else 0, len(departures[i])),
    )
    allowed = [i for i in order if not is_diagnosis(axes, candidates[i])]
    best = next((i for i in allowed if stated.items() <= candidates[i].items()), 0)
    passes = errors[best][1] <= errors[0][1] / 2 and not errors[best][1] >= guess
    passes = passes and _follows_the_order(values[best], held_out)
    answer = departures[best] if passes else departures_in(axes, stated)
    limit = errors[best][0] + max(TIE_DB, TIE * errors[best][0])
    ties = [i for i in allowed if i != best and errors[i][0] <= limit]

    def outcome(i: int) -> str:
        if i not in allowed:
            return "diagnosis"
        if departures[i] == answer:
            return "kept" if not answer else "adopted" if passes else "stated"
        return "best, not adopted" if i == best else "ties" if i in ties else "refuted"

    def number(value: float) -> str:
        return "" if math.isnan(value) else f"{value:.3f}"

    shared = {
        "search": name,
        "as_written_error_db": number(errors[0][1]),
        "mean_guess_error_db": number(guess),
        "candidates": len(candidates),
        "ties": len(ties),
        "values_chose": len(chose),
        "values_held_out": len(held_out),
    }
    return answer, [
        {
            "candidate": in_words(departures[i]) or AS_WRITTEN,
            "outcome": outcome(i),
            "error_chose_db": number(errors[i][0]),
            "error_held_out_db": number(errors[i][1]),
            **shared,
        }
        for i in order
    ]
