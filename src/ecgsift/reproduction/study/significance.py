"""Whether one method leads another across records, or across draws on one signal."""

from collections.abc import Hashable, Iterable
from dataclasses import dataclass
from typing import TypeVar

import numpy as np
import pandas as pd
import scipy
from numpy.typing import ArrayLike

from ecgsift.utils.arrays import Floats

ALPHA = 0.05
FEWEST_RANKS = 6  # with fewer, a two-sided signed-rank test cannot reach ALPHA
LEAST_GAIN_DB = 0.01  # more than rounding gives a method that returns its input

Name = TypeVar("Name", bound=Hashable)


@dataclass(frozen=True)
class Lead:
    mean_db: float
    wins: int
    pairs: int
    p: float
    test: str = ""  # with its result, in words

    @property
    def significant(self) -> bool:
        return self.mean_db > 0 and 2 * self.wins > self.pairs and self.p < ALPHA

    def __str__(self) -> str:
        if not self.pairs:
            return "unknown (no pair is left)"
        return f"{self.mean_db:+.2f} dB (ahead on {self.wins} of {self.pairs}, {self.test})"


@dataclass(frozen=True)
class Contest:
    """One method's lead over another, and its own mean gain over the input that they shared."""

    lead: Lead
    gain_db: float

    @property
    def improves(self) -> bool:
        return self.gain_db > LEAST_GAIN_DB

    @property
    def won(self) -> bool:
        return self.lead.significant and self.improves

    @property
    def margin_db(self) -> float:
        """The lead, or the gain if that is less."""
        return least([self.lead.mean_db, self.gain_db])

    def __str__(self) -> str:
        hollow = self.lead.mean_db > 0 and not self.improves
        return f"{self.lead}{', but it shows no gain on its input' if hollow else ''}"


def least(margins: Iterable[float]) -> float:
    """The smallest, or NaN if any is missing or there is none."""
    values = np.fromiter(margins, float)
    return float(values.min()) if values.size else np.nan


def _test(gaps: Floats) -> tuple[float, str]:
    if gaps.size < 2:
        return 1.0, "too few to test"
    if np.allclose(gaps, gaps[0]):  # nothing is left to chance, as under a fixed sinusoid
        return float(np.isclose(gaps[0], 0)), "the same each time"
    if np.count_nonzero(gaps) >= FEWEST_RANKS:
        name, p = "Wilcoxon", scipy.stats.wilcoxon(gaps[gaps != 0]).pvalue
    else:
        name, p = "t-test", scipy.stats.ttest_1samp(gaps, 0).pvalue
    return float(p), f"{name} p = {p:.2g}"


def paired_lead(first_db: ArrayLike, second_db: ArrayLike) -> Lead:
    """A two-sided test on scores that are paired by position: by signed ranks, or if too few
    differ for that, a t-test. A pair that lacks a score is left out."""
    gaps = np.asarray(first_db, float) - np.asarray(second_db, float)
    gaps = gaps[np.isfinite(gaps)]
    mean = float(gaps.mean()) if gaps.size else np.nan
    return Lead(mean, int((gaps > 0).sum()), gaps.size, *_test(gaps))


def contest(gains: pd.DataFrame, first: Hashable, second: Hashable) -> Contest:
    """`gains` are in dB over the input: a row for each record or draw, a column for each method."""
    pairs = gains.reindex(columns=[first, second]).dropna()
    return Contest(paired_lead(pairs[first], pairs[second]), float(pairs[first].mean()))


def contests(gains: pd.DataFrame, first: Name, rivals: Iterable[Name]) -> dict[Name, Contest]:
    return {rival: contest(gains, first, rival) for rival in rivals if rival != first}


def by_unit(rows: pd.DataFrame, metric: str, draw: str, columns: str = "contender") -> pd.DataFrame:
    """The means to pair: a row for each record, or for each `draw` where there is one record.

    Conditions of one record are averaged, since they are not independent of each other.
    """
    return rows.pivot_table(metric, "record" if rows["record"].nunique() > 1 else draw, columns)


def across(units: pd.DataFrame) -> str:
    """What the rows of `by_unit` are, in words."""
    return "across records" if units.index.name == "record" else "across draws on one signal"
