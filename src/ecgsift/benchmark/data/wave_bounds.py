"""Wave bounds as the experts of qtdb and ludb marked them, and the intervals between bounds."""

import numpy as np
from numpy.typing import NDArray

from ecgsift.signals.records import BEAT_SYMBOLS
from ecgsift.utils.arrays import Floats, Ints

# Bounds are a row of samples for each beat, with these columns. NaN is a bound that is not marked.
PEAK, P_ONSET, QRS_ONSET, QRS_END, T_END = range(5)
INTERVALS = {"pr": (P_ONSET, QRS_ONSET), "qrs": (QRS_ONSET, QRS_END), "qt": (QRS_ONSET, T_END)}
LONGEST_PR_S, LONGEST_QT_S = 0.5, 1.0  # a wave that is further off belongs to another beat


def expert_bounds(samples: Ints, symbols: NDArray[np.str_], fs: float) -> Floats:
    """Each beat's bounds, from marks such as `( p ) ( N ) t )`, in which a bracket is a bound."""
    waves = [
        (
            str(symbol),
            samples[at],
            samples[at - 1] if at and symbols[at - 1] == "(" else np.nan,
            samples[at + 1] if at + 1 < len(symbols) and symbols[at + 1] == ")" else np.nan,
        )
        for at, symbol in enumerate(symbols)
        if symbol not in ("(", ")")
    ]
    nothing = ("", np.nan, np.nan, np.nan)
    rows = []
    for before, (symbol, peak, onset, end), after in zip(
        [nothing, *waves], waves, [*waves[1:], nothing], strict=False
    ):
        if symbol in BEAT_SYMBOLS:
            has_p = before[0] == "p" and peak - before[1] < LONGEST_PR_S * fs
            has_t = after[0] == "t" and after[1] - peak < LONGEST_QT_S * fs
            p_onset, t_end = before[2] if has_p else np.nan, after[3] if has_t else np.nan
            rows.append((peak, p_onset, onset, end, t_end))
    return np.array(rows, np.float64).reshape(-1, 5)


def mean_over_leads(values: Floats, leads: Ints) -> float:
    """The mean of each lead's mean. `leads` has the lead of each value."""
    counts = np.bincount(leads)
    return float(values @ (1 / counts[leads])) / np.count_nonzero(counts)


def interval_errors(found: Floats, marked: Floats, leads: Ints, fs: float) -> dict[str, float]:
    """The mean absolute error of PR, QRS and QT in ms, over the beats where each is marked."""
    errors, late = {}, found - marked
    for name, (first, last) in INTERVALS.items():
        error = np.abs(late[:, last] - late[:, first])
        known = np.isfinite(error)
        if known.any():
            errors[f"{name}_error_ms"] = 1000 * mean_over_leads(error[known], leads[known]) / fs
    return errors
