"""A reproduced value, with the trail back to the cases behind it."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Literal

if TYPE_CHECKING:
    import pandas as pd

Input = Literal["same", "inferred", "substitute"]


@dataclass(frozen=True)
class Cell:
    row: str
    column: str
    value: float
    low: float
    high: float
    input: Input
    spec: str  # how the value is formatted
    trace: dict[str, Any]


def _trace(rows: "pd.DataFrame", metric: str) -> dict[str, Any]:
    def distinct(column: str) -> list[Any]:
        return list(dict.fromkeys(rows[column].tolist()))

    def texts(column: str) -> list[str]:
        found = distinct(column) if column in rows else []
        return [text for text in found if isinstance(text, str) and text]

    spans = zip(*(rows[name].tolist() for name in ("record", "start", "length")), strict=True)
    return {
        "metric": metric,
        "contenders": distinct("contender"),
        "experiments": distinct("experiment"),
        "given": texts("side_information"),
        "noises": texts("noise"),
        "options": texts("case_options"),
        "cases": [int(case) for case in distinct("case")],
        "seeds": [int(seed) for seed in distinct("seed")],
        "spans": [[name, int(start), int(length)] for name, start, length in dict.fromkeys(spans)],
    }


def caveats_of(trace: Mapping[str, Any], caveats: Mapping[str, str]) -> set[str]:
    """The side information behind a cell: what a set-up gave its methods, or else what they need."""
    return set(trace.get("given") or (caveats[name] for name in trace["contenders"]))


def cell(
    row: str,
    column: str,
    rows: "pd.DataFrame",
    metric: str,
    input: Input,
    *,
    spec: str = ".2f",
    scale: float = 1,
    value: float | None = None,
    spread: "pd.Series[float] | None" = None,
) -> Cell:
    """The mean and range of a metric over rows of metrics.csv.

    `value` replaces the mean, and `spread` the values whose range is given.
    """
    if spread is None and metric not in rows:
        spread = rows["case"].iloc[:0].astype(float)
    values = rows[metric] if spread is None else spread
    centre = values.mean() if value is None else value
    numbers = (float(number * scale) for number in (centre, values.min(), values.max()))
    centre, low, high = numbers
    return Cell(row, column, centre, low, high, input, spec, _trace(rows, metric))
