"""Which of the main run's decompositions are worth their disk space."""

from ecgsift.reproduction.study.plan import Plan
from ecgsift.utils.arrays import Settings


def retuned_experiments(plan: Plan, settings: Settings, contender: str) -> set[str]:
    """The experiments on which a reading gives this contender other options.

    Any other reading either finds the scores ready or has other samples to decompose.
    """
    prefix = f"methods.{plan.contenders[contender].options_of or contender}."
    return {
        experiment
        for reading in settings["readings"].values()
        if any(path.startswith(prefix) for path in reading["set"])
        for experiment in reading["experiments"]
    }
