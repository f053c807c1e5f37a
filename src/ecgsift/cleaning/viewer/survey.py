"""What cleaning did to a lead, second by second."""

import math
from typing import NamedTuple

import numpy as np
from scipy.signal import butter, sosfiltfilt

from ecgsift.signals.gaps import runs
from ecgsift.utils.arrays import Floats, Samples

BASELINE_HZ = 1.0  # a change below this moves the waves, and does not reshape them
SETTLE_S = 3  # the baseline filter has forgotten an edge after this long
BRIDGE_S = 0.05  # a gap this short does not split the filtering
TREND_S = 0.15
BLOCK = 1 << 19


class Survey(NamedTuple):
    """A value for each second. Those in the lead's unit are NaN if it has no sample."""

    change: Floats  # the RMS of what was removed, the baseline apart
    swing: Floats  # from the lowest sample to the highest, before cleaning
    missing: Floats  # 1 if it holds a gap, else 0


def finite(samples: Samples) -> Floats:
    """A float64 copy in which an infinite sample is a gap."""
    return np.where(np.isfinite(samples), np.asarray(samples, np.float64), np.nan)


def _trend_at_start(x: Floats, fs: float) -> float:
    """Where to mirror x. Mirrored about a noisy first sample, it would gain a step."""
    head = x[: round(TREND_S * fs)]
    return float(np.polyfit(np.arange(head.size), head, 1)[1] if head.size > 2 else x[0])


def _without_baseline(removed: Floats, fs: float) -> Floats:
    if fs <= 2 * BASELINE_HZ:
        return removed
    highpass = butter(4, BASELINE_HZ, "highpass", fs=fs, output="sos")
    missing, pad = np.isnan(removed), round(SETTLE_S * fs)
    filtered = np.ones(removed.size, bool)
    for start, stop in runs(missing):
        filtered[start:stop] = start > 0 and stop < removed.size and stop - start < BRIDGE_S * fs
    waves = np.full(removed.size, np.nan)
    # Each side of a gap is filtered apart, since the offset may differ across it.
    for start, stop in runs(filtered):
        part, lost = removed[start:stop].copy(), missing[start:stop]
        if lost.any():
            part[lost] = np.interp(np.flatnonzero(lost), np.flatnonzero(~lost), part[~lost])
        pivots = np.concatenate(
            [[_trend_at_start(part, fs)], part, [_trend_at_start(part[::-1], fs)]]
        )
        padded = np.pad(pivots, pad - 1, "reflect", reflect_type="odd")
        waves[start:stop] = sosfiltfilt(highpass, padded, padlen=0)[pad:-pad]
    return np.where(missing, np.nan, waves)


def survey_lead(before: Samples, after: Samples, fs: float) -> Survey:
    seconds, per_block = math.ceil(before.size / fs), math.ceil(BLOCK / fs)
    survey, margin = Survey(*np.empty((3, seconds))), round(SETTLE_S * fs)
    for first in range(0, seconds, per_block):
        last = min(seconds, first + per_block)
        starts = np.minimum(np.arange(first, last) * fs, before.size - 1).astype(np.int64)
        stop = before.size if last == seconds else max(int(last * fs), starts[-1] + 1)
        read = slice(max(0, starts[0] - margin), stop + margin)
        own, edges = slice(starts[0] - read.start, stop - read.start), starts - starts[0]
        original = finite(before[read])
        waves = _without_baseline(original - finite(after[read]), fs)[own]
        known = ~np.isnan(waves)
        energy = np.add.reduceat(np.where(known, waves, 0) ** 2, edges)
        with np.errstate(invalid="ignore"):
            survey.change[first:last] = np.sqrt(energy / np.add.reduceat(known, edges, dtype=int))
        low, high = (extreme.reduceat(original[own], edges) for extreme in (np.fmin, np.fmax))
        survey.swing[first:last] = high - low
        survey.missing[first:last] = ~np.logical_and.reduceat(known, edges)
    return survey
