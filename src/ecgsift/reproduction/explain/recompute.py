"""One value computed again, by the pipeline's own signals, method, scores and table."""

from collections.abc import Iterator, Mapping
from functools import cache, partial
from itertools import islice
from typing import Any

from ecgsift.decompose.reuse import supplied_by
from ecgsift.methods.result import Denoised
from ecgsift.render.cells import Cell
from ecgsift.reproduction.config.load import load_defaults, merged
from ecgsift.reproduction.config.set_ups import SetUp
from ecgsift.reproduction.config.validate import pairs_of, with_changes
from ecgsift.reproduction.explain.cases import (
    cases_under,
    own_cases,
    records_needed,
    source_of,
    tabulated,
    unscored_rows,
)
from ecgsift.reproduction.explain.changes import SEED
from ecgsift.reproduction.explain.value import Value
from ecgsift.reproduction.stages.denoise import case_key
from ecgsift.reproduction.stages.metrics import metrics_row
from ecgsift.reproduction.stages.store import MEMORY_BYTES, Store
from ecgsift.reproduction.variants.score import Task, Variant
from ecgsift.signals.cases import Case
from ecgsift.utils.cores import usable_cores
from ecgsift.utils.progress import with_progress
from ecgsift.utils.project import workflow_folder
from ecgsift.utils.seeds import derive_seed


@cache
def _written_today(key: str) -> dict[str, Any]:
    defaults = load_defaults(workflow_folder() / "config")
    return SetUp(defaults[key], defaults["engine"]).under({})


def variant_of(value: Value, changes: Mapping[str, Any]) -> Variant:
    """The settings that made the value, with these changed and all others kept."""
    # A run of an earlier release lacks the settings that have been added since.
    settings = with_changes(merged(_written_today(value.paper.key), value.settings), changes)
    seed = settings.pop(SEED, value.paper.audit["seed"])
    return Variant(settings, settings["engine"], value.pairs, seed)


def chance_of(value: Value) -> Mapping[str, Any]:
    """The entry of the paper's `draws` that the audit uses for this value, or else plain seeds."""
    covering = [
        entry
        for entry in value.paper.set_up.paper.get("draws", {}).values()
        if value.artefact in entry.get("artefacts", [value.artefact])
        and set(value.pairs) <= set(pairs_of(value.paper.plan, entry))
    ]
    return covering[-1] if covering else {"what": "everything that is seeded"}


def drawn_variants(value: Value, changes: Mapping[str, Any], count: int) -> list[Variant]:
    """With the audit's seeds, so that as many draws as it made give its range."""
    seed = changes.get(SEED, value.paper.audit["seed"])
    sizes = {**chance_of(value).get("set", {}), **changes}
    return [variant_of(value, sizes | {SEED: derive_seed(seed, "draw", n)}) for n in range(count)]


class Recomputer:
    """What one variant has scored or decomposed, the next looks up."""

    def __init__(self, value: Value) -> None:
        self._value, self._store = value, Store(memory=MEMORY_BYTES)
        self._source_of = cache(partial(source_of, value))

    def _cases(self, variant: Variant) -> Iterator[Case]:
        source = self._source_of(records_needed(self._value, variant))
        return cases_under(self._value, variant, source)

    def cell(self, variant: Variant) -> Cell | None:
        """None if the table has no such value under these settings."""
        value, plan = self._value, self._value.paper.plan
        unscored = unscored_rows(value, self._cases(variant))
        if not (own := own_cases(value, variant, unscored)):
            return None
        # The other cases keep their rows, since a table may pick its own by their places.
        rows = {(row["contender"], row["case"]): row for row in unscored}
        tasks = [Task(plan, variant, contender) for contender, _ in value.pairs]
        cases = (each for each in enumerate(self._cases(variant)) if each[0] in own)
        with supplied_by(self._store.decomposition):
            for index, case in with_progress(cases, len(own), "cases"):
                for task in tasks:
                    scores = task.scores(case, case_key(case), self._store, usable_cores())
                    rows[task.contender, index] = metrics_row(
                        plan, task.contender, value.experiment, index, case, scores
                    )
        return tabulated(value, variant, list(rows.values()))

    def example(self, variant: Variant, cell: Cell) -> tuple[Case, Denoised]:
        """The cell's first case, and what its first method makes of it."""
        value = self._value
        case = next(islice(self._cases(variant), cell.trace["cases"][0], None))
        task = Task(value.paper.plan, variant, cell.trace["contenders"][0])
        with supplied_by(self._store.decomposition):
            return case, task.denoised(case, usable_cores())
