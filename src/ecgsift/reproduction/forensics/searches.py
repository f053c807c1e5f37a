"""Running each of a paper's searches, and checking that the config holds their answers."""

import re
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from ecgsift.reproduction.config.set_ups import AS_WRITTEN, SetUp, departures_in, in_words
from ecgsift.reproduction.config.validate import pairs_of
from ecgsift.reproduction.forensics.grid import grid
from ecgsift.reproduction.forensics.ranking import Place, Printed, rank
from ecgsift.reproduction.stages.context import Context
from ecgsift.reproduction.stages.store import Store
from ecgsift.reproduction.variants.run import PaperVariant, cells_of, run_variants
from ecgsift.utils.arrays import Settings

Rows = list[dict[str, Any]]
ANSWERS = ("adopted", "stated", "kept")


def printed_values(published: Iterable[Mapping[str, str]]) -> dict[Place, Printed]:
    """A value that is printed twice counts where it first stands."""
    return {
        (row["artefact"], row["row"], row["column"]): Printed(
            float(row["published"]), row["quantity"] == "db"
        )
        for row in published
        if not row.get("repeats")
    }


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

    def trial(candidate: dict[str, str]) -> PaperVariant:
        settings = set_up.under(set_up.inherited(name) | candidate, search.get("sizes"))
        return PaperVariant(pairs_of(at.plan, search), lambda _: settings, at.seed)

    return [
        {place: cell.value for place, cell in cells_of(study, artefacts).items()}
        for study in run_variants(at, list(map(trial, candidates)), store)
    ]


def run_searches(
    at: Context,
    set_up: SetUp,
    printed: Mapping[Place, Printed],
    most: int | None,
    store: Store,
    *,
    judge: bool,
) -> Rows:
    """A search that follows another starts from the answer that the config holds for it.

    Without `judge`, as for simulated data, the candidates get errors and no outcome.
    """
    rows, axes = [], set_up.paper["axes"]
    for name, search in set_up.paper["searches"].items():
        candidates = grid(axes, search["axes"], most, at.seed)
        values = _candidate_values(at, set_up, name, candidates, store)
        expected = printed
        if "expect" in search:
            expected = {place: Printed(search["expect"], True) for each in values for place in each}
        _, ranked = rank(name, search, axes, candidates, values, expected, strict=judge)
        rows += [{"paper": at.key, **row, **({} if judge else {"outcome": ""})} for row in ranked]
    return rows


def disagreements(key: str, paper: Settings, rows: Rows) -> Iterator[str]:
    """A line for each search whose answer in `rows` is not the one that the config holds."""
    for name, search in paper["searches"].items():
        held = paper["recovered"].get(name, {})
        ordered = {axis: held[axis] for axis in search["axes"] if axis in held}
        expected = in_words(departures_in(paper["axes"], ordered)) or AS_WRITTEN
        own = (row for row in rows if (row["paper"], row["search"]) == (key, name))
        found = next((row["candidate"] for row in own if row["outcome"] in ANSWERS), "no answer")
        if found != expected:
            yield f"{key}.recovered.{name} holds [{expected}], but the search gives [{found}]"
