"""Whether chance can explain a set of printed values as a whole."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from ecgsift.reproduction.forensics.ranking import WORST_DB, Printed
from ecgsift.reproduction.study.checks import Place

FEWEST_DRAWS = 20

Draws = Mapping[Place, Sequence[float]]  # each value in each draw, in the same order


@dataclass(frozen=True)
class ChanceTest:
    """Mean gaps from the median of the draws, in dB as a search measures them."""

    values: int
    draws: int
    printed_gap_db: float
    furthest_draw_db: float

    @property
    def passes(self) -> bool:
        return self.printed_gap_db <= self.furthest_draw_db


def chance_test(printed: Mapping[Place, Printed], draws: Draws) -> ChanceTest | None:
    """Over the printed values that every draw has. None if there are too few draws to tell."""
    count = max((len(draws.get(place, ())) for place in printed), default=0)
    if count < FEWEST_DRAWS:
        return None
    gaps = []  # for each value: the print's, then each draw's
    for place, one in printed.items():
        if len(draws.get(place, ())) == count:
            centre = one.as_db(float(np.median(draws[place])))
            if math.isfinite(centre):
                gaps.append([abs(one.as_db(x) - centre) for x in (one.value, *draws[place])])
    if not gaps:
        return None
    printed_gap, *drawn = np.nan_to_num(gaps, nan=WORST_DB).mean(axis=0)
    return ChanceTest(len(gaps), count, float(printed_gap), float(max(drawn)))


def chance_columns(printed: Mapping[Place, Printed], draws: Draws) -> dict[str, object]:
    """The test on all these values and on each printed column by itself, as CHANCE_COLUMNS."""
    if not (whole := chance_test(printed, draws)):
        return {}
    columns: dict[tuple[str, str], dict[Place, Printed]] = {}
    for place, one in printed.items():
        columns.setdefault((place[0], place[2]), {})[place] = one
    tests = [test for column in columns.values() if (test := chance_test(column, draws))]
    return {
        "draws": whole.draws,
        "values_drawn": whole.values,
        "printed_gap_db": f"{whole.printed_gap_db:.2f}",
        "furthest_draw_db": f"{whole.furthest_draw_db:.2f}",
        "columns_within_chance": f"{sum(test.passes for test in tests)} of {len(tests)}",
    }
