"""Why a value differs: the first cause that a computed test supports."""

from collections.abc import Sequence

import numpy as np

CAUSES = {
    "set_up": "It is a match or close under the recovered set-up.",
    "print": "It is the value at fault in a failed check of the paper against itself or a bound.",
    "spread": "It lies in the central 95% of our draws of what the paper leaves to chance.",
    "unexplained": "None of these. Its note says what was ruled out.",
}
FEWEST_DRAWS = 20


def central_range(draws: Sequence[float]) -> tuple[float, float] | None:
    """The central 95%, if there are enough draws to tell."""
    if len(draws) < FEWEST_DRAWS:
        return None
    low, high = np.quantile(draws, (0.025, 0.975))
    return float(low), float(high)


def cause_of(
    published: float, verdict: str, as_written_verdict: str, at_fault: bool, draws: Sequence[float]
) -> str:
    """Empty for a value that differs under neither set-up."""
    if verdict != "differs":
        return "set_up" if as_written_verdict == "differs" else ""
    if at_fault:
        return "print"
    bounds = central_range(draws)
    return "spread" if bounds and bounds[0] <= published <= bounds[1] else "unexplained"
