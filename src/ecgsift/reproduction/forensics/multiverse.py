"""Each of a paper's claims, judged over the grid of its reasonable readings."""

from typing import Any

from ecgsift.reproduction.config.set_ups import SetUp, in_words
from ecgsift.reproduction.forensics.grid import grid
from ecgsift.reproduction.stages.context import Context
from ecgsift.reproduction.stages.store import Store
from ecgsift.reproduction.variants.run import PaperVariant, run_variants
from ecgsift.utils.arrays import Settings


def readings(paper: Settings, most: int, seed: int) -> list[dict[str, str]]:
    """The grid or a sample of it, as written first. A diagnosis is no reading of the paper."""
    axes = {
        name: {"options": [o for o in axis["options"] if o not in axis.get("diagnoses", ())]}
        for name, axis in paper["axes"].items()
    }
    return grid(axes, paper["multiverse"].get("axes", ()), most, seed)


def run_multiverse(at: Context, set_up: SetUp, most: int, store: Store) -> list[dict[str, Any]]:
    claims = at.plan.part("claims").CLAIMS
    wanted = {experiment for claim in claims for experiment in claim.experiments}
    jobs = [job for job in at.plan.pairs if job[1] in wanted]
    points = readings(set_up.paper, most, at.seed)

    def trial(choices: dict[str, str]) -> PaperVariant:
        settings = set_up.under(choices, set_up.paper["multiverse"].get("sizes"))
        return PaperVariant(jobs, lambda _: settings, at.seed)

    studies = run_variants(at, list(map(trial, points)), store, partial=False)
    return [
        {
            "paper": at.key,
            "claim": claim.text,
            "kind": claim.kind,
            "reading": number,
            "choices": in_words(choices),
            "outcome": "" if at.simulated else claim.judge(study)[0],
            "margin": f"{claim.margin(study):.4g}" if claim.margin else "",
            "measure": claim.measure,
        }
        for claim in claims
        for number, (choices, study) in enumerate(zip(points, studies, strict=True))
    ]
