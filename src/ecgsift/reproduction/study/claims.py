"""A paper's statements in words, and how a run judges them."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Literal

from ecgsift.reproduction.study.results import Study

Outcome = Literal["holds", "partly", "fails", "untestable"]
Finding = tuple[Outcome, str]


@dataclass(frozen=True)
class Claim:
    text: str
    experiments: tuple[str, ...]  # it is judged when every contender has run on these
    judge: Callable[[Study], Finding]
    margin: Callable[[Study], float] | None = None  # the size of the effect, positive in its favour
    measure: str = ""  # what the margin is, with its unit
    kind: Literal["claim", "control"] = "claim"  # a control is ours, and counts in no paper's total


def tally(checks: Iterable[bool]) -> Outcome:
    """`holds` if every check passes, `partly` if at least half do, and otherwise `fails`."""
    passed = [bool(check) for check in checks]
    if not passed:
        raise ValueError("a claim needs at least one check")
    return "holds" if all(passed) else "partly" if 2 * sum(passed) >= len(passed) else "fails"
