"""Each of a paper's claims, judged under many readings of what its text leaves open."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import islice
from typing import Any

import numpy as np

from ecgsift.reproduction.config.set_ups import SetUp, in_words
from ecgsift.reproduction.forensics.admissible import breakage, contradiction
from ecgsift.reproduction.forensics.columns import AS_RECOVERED
from ecgsift.reproduction.forensics.grid import grid
from ecgsift.reproduction.stages.context import Context
from ecgsift.reproduction.stages.store import Store
from ecgsift.reproduction.study.results import Study
from ecgsift.reproduction.variants.run import PaperVariant, run_variants
from ecgsift.utils.arrays import Settings
from ecgsift.utils.seeds import derive_seed

ADMISSIBLE_SHARE = 0.8  # of the sample's size: readings are added until so many count


@dataclass(frozen=True)
class _Reading:
    choices: dict[str, str]
    study: Study
    excluded: str


def _axes_without(paper: Settings, *kinds: str) -> Settings:
    return {
        name: {"options": [o for o in axis["options"] if all(o not in axis.get(k, ()) for k in kinds)]}
        for name, axis in paper["axes"].items()
    }  # fmt: skip


def readings(paper: Settings, most: int, seed: int) -> list[dict[str, str]]:
    """The grid or a sample of it, as written first. A diagnosis is no reading of the paper."""
    return grid(_axes_without(paper, "diagnoses"), paper["multiverse"].get("axes", ()), most, seed)


def spare_readings(paper: Settings, most: int, seed: int) -> Iterator[dict[str, str]]:
    """A second sample, in random order, with no option that is known to be inadmissible."""
    axes, seed = _axes_without(paper, "diagnoses", "inadmissible"), derive_seed(seed, "spare")
    points = grid(axes, paper["multiverse"].get("axes", ()), 2 * most, seed)
    return (points[i] for i in np.random.default_rng(seed).permutation(len(points)))


def main_choices(set_up: SetUp, experiments: Sequence[str]) -> dict[str, str]:
    """On each axis of the multiverse, the option that the main set-up takes in every experiment."""
    axes, choices = set_up.paper["axes"], {}
    for name in set_up.paper["multiverse"].get("axes", ()):
        options = axes[name]["options"]
        paths = {path for changes in options.values() for path in changes}
        taken = [
            {path: value for path, value in set_up.changes(experiment).items() if path in paths}
            for experiment in experiments
        ]
        fitting = (option for option in options if all(options[option] == own for own in taken))
        choices[name] = next(fitting, AS_RECOVERED)
    return choices


def _run_readings(
    at: Context,
    set_up: SetUp,
    experiments: Sequence[str],
    points: list[dict[str, str]],
    store: Store,
) -> list[_Reading]:
    pairs = [pair for pair in at.plan.pairs if pair[1] in experiments]

    def variant(choices: dict[str, str]) -> PaperVariant:
        settings = set_up.under(choices, set_up.paper["multiverse"].get("sizes"))
        return PaperVariant(pairs, lambda _: settings, at.seed)

    studies = run_variants(at, list(map(variant, points)), store, partial=False)
    return [_reading(set_up.paper, *each) for each in zip(points, studies, strict=True)]


def _reading(paper: Settings, choices: dict[str, str], study: Study) -> _Reading:
    broken = breakage(study, paper["multiverse"].get("methods", {}))
    return _Reading(choices, study, contradiction(paper["axes"], choices) or broken)


def run_multiverse(
    at: Context, set_up: SetUp, most: int, store: Store, main: Study | None = None
) -> list[dict[str, Any]]:
    """The rows of multiverse.csv. `main` is the main run, which is then one of the readings."""
    claims, paper = at.plan.part("claims").CLAIMS, set_up.paper
    experiments = list(dict.fromkeys(name for claim in claims for name in claim.experiments))
    points = readings(paper, most, at.seed)
    done: dict[str, _Reading] = {}
    if main:
        own = main_choices(set_up, experiments)
        done[in_words(own)] = _reading(paper, own, main)
        points += [own] * (own not in points)
    spares = (point for point in spare_readings(paper, most, at.seed) if point not in points)
    while True:
        waiting = [point for point in points if in_words(point) not in done]
        for reading in _run_readings(at, set_up, experiments, waiting, store):
            done[in_words(reading.choices)] = reading
        lacking = math.ceil(ADMISSIBLE_SHARE * most) - sum(not r.excluded for r in done.values())
        if not (added := list(islice(spares, max(lacking, 0)))):
            break
        points += added
    return [
        {
            "paper": at.key,
            "claim": claim.text,
            "kind": claim.kind,
            "reading": number,
            "choices": in_words(reading.choices),
            "outcome": "" if at.simulated else claim.judge(reading.study)[0],
            "margin": f"{claim.margin(reading.study):.4g}" if claim.margin else "",
            "measure": claim.measure,
            "excluded": reading.excluded,
            "main": int(reading.study is main),
        }
        for claim in claims
        for number, reading in enumerate(done[in_words(point)] for point in points)
    ]
