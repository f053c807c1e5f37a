"""What a paper could have printed by chance, and what it would have printed with no filter."""

from collections.abc import Mapping, Sequence
from typing import Any

from ecgsift.reproduction.config.set_ups import SetUp
from ecgsift.reproduction.config.validate import pairs_of
from ecgsift.reproduction.stages.context import Context
from ecgsift.reproduction.stages.store import Store
from ecgsift.reproduction.study.plan import Pair
from ecgsift.reproduction.variants.run import PaperVariant, Place, cells_of, run_variants
from ecgsift.utils.arrays import Settings
from ecgsift.utils.seeds import derive_seed


def drawn_values(
    at: Context,
    pairs: Sequence[Pair],
    settings: Mapping[str, Settings],
    count: int,
    store: Store,
    threads: int = 1,
    artefacts: Sequence[str] | None = None,
) -> dict[Place, list[float]]:
    """Each cell's value under `count` other seeds. `settings` are by experiment."""
    seeds = (derive_seed(at.seed, "draw", number) for number in range(count))
    variants = [PaperVariant(pairs, settings.__getitem__, seed) for seed in seeds]
    values: dict[Place, list[float]] = {}
    for study in run_variants(at, variants, store, threads):
        for place, cell in cells_of(study, artefacts).items():
            values.setdefault(place, []).append(cell.value)
    return values


def chance_values(
    at: Context, set_up: SetUp, artefacts: list[str], count: int, store: Store, threads: int = 1
) -> list[dict[str, Any]]:
    """For each cell of `artefacts`: its value in each of `count` draws, and with no filter."""
    found: dict[Place, dict[str, Any]] = {}
    for entry in set_up.paper["draws"].values():
        settings = {name: set_up.on(name, entry.get("set")) for name in entry["experiments"]}
        values = drawn_values(
            at, pairs_of(at.plan, entry), settings, count, store, threads, entry.get("artefacts")
        )
        found |= {place: {"what": entry["what"], "draws": drawn} for place, drawn in values.items()}
    (unfiltered,) = run_variants(
        at, [PaperVariant(at.plan.pairs, set_up.on, at.seed, "none")], store
    )
    for place, cell in cells_of(unfiltered, artefacts).items():
        found.setdefault(place, {})["unfiltered"] = cell.value
    return [{"place": place, **entry} for place, entry in found.items() if place[0] in artefacts]
