"""A paper's findings under its default reading and under each other one, side by side."""

from collections.abc import Mapping
from typing import Any

from ecgsift.utils.arrays import Settings

DEFAULT = "default"  # as written, which every other reading departs from
RECOVERED = "recovered"
READING_COLUMNS = ("paper", "reading", "experiment", "cases", "method", "value")
ROBUSTNESS_COLUMNS = ("paper", "claim", "reading", "outcome", "evidence")


def headline_rows(paper: str, findings: Mapping[str, Settings]) -> list[dict[str, Any]]:
    """The headline result by reading, for the experiments that some other reading repeats."""
    repeated = {
        row["experiment"]
        for name, found in findings.items()
        if name not in (DEFAULT, RECOVERED)
        for row in found["headline"]
    }
    return [
        {"paper": paper, "reading": name, **row}
        for name, found in findings.items()
        for row in found["headline"]
        if row["experiment"] in repeated
    ]


def robustness_rows(findings: Mapping[str, Settings]) -> list[dict[str, Any]]:
    return [
        {"reading": name, **claim} for name, found in findings.items() for claim in found["claims"]
    ]
