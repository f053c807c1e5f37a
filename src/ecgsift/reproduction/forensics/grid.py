"""The candidates that a list of axes spans."""

import math
from collections.abc import Sequence
from itertools import product

import numpy as np

from ecgsift.utils.arrays import Settings


def grid(
    axes: Settings, names: Sequence[str], most: int | None = None, seed: int = 0
) -> list[dict[str, str]]:
    """Every combination of options, as written first; or that and a seeded sample, `most` in all."""
    options = [list(axes[name]["options"]) for name in names]
    shape = [len(each) for each in options]
    if most is None or math.prod(shape) <= most:
        return [dict(zip(names, chosen, strict=True)) for chosen in product(*options)]
    drawn = 1 + np.random.default_rng(seed).choice(math.prod(shape) - 1, most - 1, replace=False)
    return [
        {name: each[i] for name, each, i in zip(names, options, np.unravel_index(flat, shape), strict=True)}
        for flat in (0, *sorted(drawn))
    ]  # fmt: skip


def is_diagnosis(axes: Settings, choices: dict[str, str]) -> bool:
    """Whether a choice contradicts the paper's method."""
    return any(option in axes[axis].get("diagnoses", ()) for axis, option in choices.items())
