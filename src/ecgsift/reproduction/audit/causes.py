"""Why a value differs: the first cause that a computed test supports."""

from collections.abc import Sequence

import numpy as np

from ecgsift.reproduction.audit.verdicts import AGREEING, verdict
from ecgsift.reproduction.forensics.chance import FEWEST_DRAWS

CAUSES = {
    "set_up": "It differs as written, and agrees under the recovered set-up.",
    "print": "It is the value at fault in a failed check of the paper against itself or a bound.",
    "spread": (
        "It lies in the central 95% of our draws of what the paper leaves to chance, and either "
        "chance can explain its whole table or those draws are narrow."
    ),
    "unexplained": "None of these. Its note says what was ruled out.",
}
CAUSE_NAMES = {
    "set_up": "needs inferred settings",
    "print": "the paper contradicts it",
    "spread": "within chance",
    "unexplained": "unexplained",
}


def central_range(draws: Sequence[float]) -> tuple[float, float] | None:
    """The central 95%, if there are enough draws to tell."""
    if len(draws) < FEWEST_DRAWS:
        return None
    low, high = np.quantile(draws, (0.025, 0.975))
    return float(low), float(high)


def are_narrow(draws: Sequence[float], quantity: str) -> bool:
    """Whether both ends of the draws' central range would agree with their median."""
    if not (bounds := central_range(draws)):
        return False
    centre = f"{np.median(draws):.6e}"
    return all(verdict(centre, end, quantity) in AGREEING for end in bounds)


def cause_of(
    published: float, verdict: str, as_written_verdict: str, at_fault: bool, draws: Sequence[float]
) -> str:
    """Empty for a value that differs under neither set-up. Give only `draws` that may explain it."""
    if verdict != "differs":
        return "set_up" if as_written_verdict == "differs" else ""
    if at_fault:
        return "print"
    bounds = central_range(draws)
    return "spread" if bounds and bounds[0] <= published <= bounds[1] else "unexplained"
