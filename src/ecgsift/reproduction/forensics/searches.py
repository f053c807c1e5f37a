"""Running each of a paper's searches, and checking that the config holds their answers."""

import re
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from ecgsift.reproduction.config.set_ups import AS_WRITTEN, SetUp, departures_in, in_words
from ecgsift.reproduction.config.validate import pairs_of
from ecgsift.reproduction.forensics.chance import FEWEST_DRAWS, chance_columns
from ecgsift.reproduction.forensics.columns import ANSWERS
from ecgsift.reproduction.forensics.grid import grid
from ecgsift.reproduction.forensics.ranking import Printed, matches, rank
from ecgsift.reproduction.forensics.ranking import printed_values as printed_values
from ecgsift.reproduction.stages.context import Context
from ecgsift.reproduction.stages.store import Store
from ecgsift.reproduction.study.checks import Place
from ecgsift.reproduction.variants.draws import drawn_values
from ecgsift.reproduction.variants.run import PaperVariant, cells_of, run_variants
from ecgsift.utils.arrays import Settings


def _candidate_values(
    at: Context, set_up: SetUp, name: str, candidates: list[dict[str, str]], store: Store
) -> list[dict[Place, float]]:
    search = set_up.paper["searches"][name]
    patterns = [*search.get("choose", ()), *search.get("test", ())]
    artefacts = [
        artefact
        for artefact in at.plan.part("tables").TABLES
        if any(re.search(pattern.get("artefact", ""), artefact) for pattern in patterns)
    ]
    if not artefacts:
        return [{} for _ in candidates]

    def variant(candidate: dict[str, str]) -> PaperVariant:
        settings = set_up.under(set_up.inherited(name) | candidate, search.get("sizes"))
        return PaperVariant(pairs_of(at.plan, search), lambda _: settings, at.seed)

    return [
        {place: cell.value for place, cell in cells_of(study, artefacts).items()}
        for study in run_variants(at, list(map(variant, candidates)), store)
    ]


def _add_chance_tests(
    at: Context,
    set_up: SetUp,
    name: str,
    ranked: list[dict[str, Any]],
    candidates: list[dict[str, str]],
    printed: Mapping[Place, Printed],
    draws: int,
    store: Store,
) -> None:
    """Test whether chance explains what is left: as written, under the best other candidate, and
    under the best diagnosis."""
    search, axes = set_up.paper["searches"][name], set_up.paper["axes"]
    patterns = [*search["choose"], *search["test"]]
    searched = {place: one for place, one in printed.items() if matches(patterns, place)}
    by_name = {in_words(departures_in(axes, each)) or AS_WRITTEN: each for each in candidates}
    best: dict[tuple[bool, bool], dict[str, Any]] = {}
    for row in ranked:
        best.setdefault((row["candidate"] == AS_WRITTEN, row["outcome"] == "diagnosis"), row)
    for row in best.values():
        settings = set_up.under(
            set_up.inherited(name) | by_name[row["candidate"]], search["redraw"]
        )
        everywhere = dict.fromkeys(search["experiments"], settings)
        drawn = drawn_values(at, pairs_of(at.plan, search), everywhere, draws, store)
        row |= chance_columns(searched, drawn)


def run_searches(
    at: Context,
    set_up: SetUp,
    printed: Mapping[Place, Printed],
    most: int | None,
    store: Store,
    *,
    judge: bool,
    draws: int = 0,
) -> list[dict[str, Any]]:
    """A search that follows another starts from the answer that the config holds for it.

    Without `judge`, as for simulated data, the candidates get errors and no outcome. A search
    with `redraw` is also tested against chance, over `draws` draws.
    """
    rows, axes = [], set_up.paper["axes"]
    for name, search in set_up.paper["searches"].items():
        candidates = grid(axes, search["axes"], most, at.seed)
        values = _candidate_values(at, set_up, name, candidates, store)
        expected = printed
        if "expect" in search:
            expected = {place: Printed(search["expect"], True) for each in values for place in each}
        _, ranked = rank(name, search, axes, candidates, values, expected, strict=judge)
        if "redraw" in search and draws >= FEWEST_DRAWS:
            _add_chance_tests(at, set_up, name, ranked, candidates, printed, draws, store)
        rows += [{"paper": at.key, **row, **({} if judge else {"outcome": ""})} for row in ranked]
    return rows


def disagreements(key: str, paper: Settings, rows: Sequence[Mapping[str, Any]]) -> Iterator[str]:
    """A line for each search whose answer in `rows` is not the one that the config holds."""
    for name, search in paper["searches"].items():
        held = paper["recovered"].get(name, {})
        ordered = {axis: held[axis] for axis in search["axes"] if axis in held}
        expected = in_words(departures_in(paper["axes"], ordered)) or AS_WRITTEN
        own = (row for row in rows if (row["paper"], row["search"]) == (key, name))
        found = next((row["candidate"] for row in own if row["outcome"] in ANSWERS), "no answer")
        if found != expected:
            yield f"{key}.recovered.{name} holds [{expected}], but the search gives [{found}]"
