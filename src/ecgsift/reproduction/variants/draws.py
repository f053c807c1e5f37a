"""What a paper could have printed by chance, and what it would have printed with no filter."""

from functools import partial
from typing import Any

from ecgsift.reproduction.config.set_ups import SetUp
from ecgsift.reproduction.config.validate import pairs_of
from ecgsift.reproduction.stages.context import Context
from ecgsift.reproduction.stages.store import Store
from ecgsift.reproduction.variants.run import PaperVariant, Place, cells_of, run_variants
from ecgsift.utils.seeds import derive_seed


def _drawn(
    at: Context, set_up: SetUp, count: int, store: Store, threads: int
) -> dict[Place, dict[str, Any]]:
    found: dict[Place, dict[str, Any]] = {}
    for entry in set_up.paper["draws"].values():
        jobs, settings_on = pairs_of(at.plan, entry), partial(set_up.on, sizes=entry.get("set"))
        trials = [
            PaperVariant(jobs, settings_on, derive_seed(at.seed, "draw", n)) for n in range(count)
        ]
        values: dict[Place, list[float]] = {}
        for study in run_variants(at, trials, store, threads):
            for place, cell in cells_of(study, entry.get("artefacts")).items():
                values.setdefault(place, []).append(cell.value)
        found |= {place: {"what": entry["what"], "draws": drawn} for place, drawn in values.items()}
    return found


def chance_values(
    at: Context, set_up: SetUp, artefacts: list[str], count: int, store: Store, threads: int = 1
) -> list[dict[str, Any]]:
    """For each cell of `artefacts`: its value in each of `count` draws, and with no filter."""
    found = _drawn(at, set_up, count, store, threads)
    (unfiltered,) = run_variants(
        at, [PaperVariant(at.plan.pairs, set_up.on, at.seed, "none")], store
    )
    for place, cell in cells_of(unfiltered, artefacts).items():
        found.setdefault(place, {})["unfiltered"] = cell.value
    return [{"place": place, **entry} for place, entry in found.items() if place[0] in artefacts]
