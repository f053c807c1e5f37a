"""Missing samples, held as NaN."""

from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

BRIEF_S = 0.02  # a gap this short is crossed in a straight line
CONTEXT_S = 0.4
SCAN = 1 << 20

Float = TypeVar("Float", bound=np.floating[Any])


def runs(mask: NDArray[np.bool_]) -> list[tuple[int, int]]:
    """The start and stop of each stretch of True."""
    if not mask.any():
        return []
    edges = np.flatnonzero(np.diff(mask, prepend=False, append=False)).tolist()
    return list(zip(edges[::2], edges[1::2], strict=True))


def gaps_in(lead: NDArray[np.floating[Any]]) -> list[tuple[int, int]]:
    """The start and stop of each run of NaN, found without a mask as long as the lead."""
    gaps: list[tuple[int, int]] = []
    for offset in range(0, lead.size, SCAN):
        for start, stop in runs(np.isnan(lead[offset : offset + SCAN])):
            continues = gaps and gaps[-1][1] == offset + start
            gaps.append((gaps.pop()[0] if continues else offset + start, offset + stop))
    return gaps


def bridged(x: NDArray[Float], fs: float) -> NDArray[Float | np.float64]:
    """x with its gaps filled, so that a filter meets neither NaN nor a step.

    A longer gap returns to the baseline: a line drawn from an R peak would be a large false wave.
    """
    missing = np.isnan(x)
    if not missing.any():
        return x
    anchored, brief, context = x.copy(), max(1, round(BRIEF_S * fs)), round(CONTEXT_S * fs)
    for start, stop in runs(missing):
        if stop - start > 2 * brief:
            for anchor, near in (
                (start + brief, x[max(0, start - context) : start]),
                (stop - brief - 1, x[stop : stop + context]),
            ):
                if near.size:
                    anchored[anchor] = np.nanmedian(near)
    known = np.flatnonzero(~np.isnan(anchored))
    return np.interp(np.arange(x.size), known, anchored[known])
