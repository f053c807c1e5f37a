"""A plain delineator. It is told where the beats are, and gives every bound of every one.

So every method is scored on the hard beats too, and finding beats is scored apart from measuring them.
"""

from functools import cache
from statistics import median

import numpy as np
from scipy.ndimage import gaussian_filter1d
from scipy.signal import unit_impulse

from ecgsift.benchmark.gain._delineate import convolved, cut_complexes, feet
from ecgsift.utils.arrays import Floats, Ints

QRS_SMOOTHING_S, WAVE_SMOOTHING_S = 0.004, 0.012  # deviations of Gaussian kernels
QRS_REACH_S = 0.12
QUIET_SLOPE = 0.08  # of the steepest in the complex
QUIET_S = 0.016  # a shorter lull is a turning point inside the complex
PADDING_S = 1.0  # further than any search and its smoothing reach from a beat


@cache
def _half_gaussian(deviation: float, order: int) -> Floats:
    radius = int(4 * deviation + 0.5)
    impulse = unit_impulse(2 * radius + 1, "mid")
    return gaussian_filter1d(impulse, deviation, order=order, mode="constant")[radius:]


def delineate(x: Floats, fs: float, beats: Ints) -> Floats:
    """Bounds as `data/wave_bounds.py` lays them out, for the QRS complexes that peak at `beats`."""

    def span(seconds: float) -> int:
        return round(seconds * fs)

    if beats.size and not 0 <= beats.min() <= beats.max() < x.size:
        raise ValueError("a beat lies outside the signal")  # the compiled loops would not notice
    pad = span(PADDING_S)
    x, beats = np.concatenate([np.full(pad, x[0]), x, np.full(pad, x[-1])]), beats + pad
    slope = convolved(x, _half_gaussian(QRS_SMOOTHING_S * fs, 1), -1.0)
    onsets, ends = cut_complexes(x, slope, beats, span(QUIET_S / 2), span(QRS_REACH_S), QUIET_SLOPE)
    waves = convolved(x, _half_gaussian(WAVE_SMOOTHING_S * fs, 0), 1.0)
    # Not every beat need be given, so the usual cycle stands for each.
    cycle = min(max(median(np.diff(beats).tolist()) / fs, 0.4), 1.5) if beats.size > 1 else 1.0
    p_reach, t_reach = span(min(0.3, 0.33 * cycle)), span(min(0.7 * cycle, 0.56 * cycle**0.5))
    p_onsets = feet(waves, onsets - span(0.02), onsets - p_reach, -1, span(0.09))
    t_ends = feet(waves, ends + span(0.04), beats + t_reach, 1, span(0.16))
    return np.array([beats, p_onsets, onsets, ends, t_ends], np.float64).T - pad
