"""About what a recomputation will cost, told from the snapshot before anything is fetched."""

import math
from collections.abc import Iterable

from ecgsift.methods.table import METHODS
from ecgsift.reproduction.explain.value import Value
from ecgsift.reproduction.variants.score import Variant

# CPU-seconds, as measured for docs/explain.md.
PER_SIFTED_SAMPLE = 2.2e-8  # one sift of every IMF
PER_AFD_LEVEL_SAMPLE = 5e-8
PER_SAMPLE = 1e-6  # making a case and scoring it
PER_RECORD = 0.05
TO_START = 3


def _seconds_per_sample(value: Value, variant: Variant, contender: str) -> float:
    plan = value.paper.plan
    name, options = plan.contenders[contender].method, plan.options(contender, variant.settings)
    if name == "afd":
        return PER_AFD_LEVEL_SAMPLE * options["levels"]
    if not METHODS[name].emd:
        return 0
    decompositions = options.get("trials") or 2 * options.get("pairs", 0) or 1
    return PER_SIFTED_SAMPLE * decompositions * variant.engine["sifts"]


def cpu_seconds(value: Value, variants: Iterable[Variant]) -> float:
    """For as many cases of the same length as the value has now."""
    spans = value.trace["spans"]
    samples = len(value.trace["cases"]) * max((length for _, _, length in spans), default=0)
    return (
        TO_START
        + PER_RECORD * len(value.signals)
        + samples
        * sum(
            PER_SAMPLE + _seconds_per_sample(value, variant, contender)
            for variant in variants
            for contender, _ in value.pairs
        )
    )


def in_round_figures(seconds: float) -> str:
    amount, unit = (seconds, "seconds") if seconds < 100 else (seconds / 60, "minutes")
    return f"{round(amount, -math.floor(math.log10(amount))):.0f} CPU-{unit}"
