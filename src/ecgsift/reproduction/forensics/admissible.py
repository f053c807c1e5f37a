"""Which readings of a paper count. No claim's outcome has a say in that."""

from collections.abc import Mapping

from ecgsift.reproduction.config.validate import pairs_of
from ecgsift.reproduction.study.results import Study
from ecgsift.reproduction.study.significance import LEAST_GAIN_DB
from ecgsift.utils.arrays import Settings

BROKEN = "It breaks the experiment: none of the paper's methods improves on its input."


def contradiction(axes: Settings, choices: Mapping[str, str]) -> str:
    """What in the paper these choices contradict, as the config gives it, or nothing."""
    reasons = (axes[axis].get("inadmissible", {}).get(option) for axis, option in choices.items())
    return " ".join(filter(None, reasons))


def breakage(study: Study, methods: Settings) -> str:
    """BROKEN if no method has a mean gain in any experiment. `methods` is `multiverse.methods`."""
    if not methods:
        return ""
    rows = study.metrics.reindex(columns=["contender", "experiment", methods["gain"]])
    gains = rows.groupby(["contender", "experiment"])[methods["gain"]].mean()
    return "" if (gains.reindex(pairs_of(study.plan, methods)) > LEAST_GAIN_DB).any() else BROKEN
