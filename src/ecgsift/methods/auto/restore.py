"""Giving back whatever the gate removed from several beats in a row, or from every other beat.

Noise does not keep time with the heart. So the part of the removed signal that does is taken for a
real change, whatever its shape, at the price of the noise that such a short average lets through.
"""

from typing import NamedTuple

import numpy as np
from scipy.ndimage import median_filter, uniform_filter1d

from ecgsift.arrays import Ints
from ecgsift.blocks import Samples
from ecgsift.methods.auto.bands import RATE
from ecgsift.methods.auto.beats import Kinship
from ecgsift.methods.auto.pulse import Pulse
from ecgsift.methods.auto.smoothing import bell_smoothed
from ecgsift.methods.auto.templates import predict


class Span(NamedTuple):
    bands: slice
    deviation: float  # of the bell-shaped average, in beats
    # Only what exceeds this many times the average's own noise power is given back.
    doubt: float  # between the QRS complexes
    qrs_doubt: float


FAST = slice(8, 10)
SPANS = [Span(slice(0, 6), 1.7, 0, 0), Span(slice(6, 8), 2, 4, 1), Span(FAST, 2, 5, 2.5)]
ALTERNANS = Span(slice(0, 5), 8, 0, 0)
QRS_REACH = round(0.08 * RATE)
OUTLIER = 2.0  # a beat that lost more than this many times the power that its neighbours lost
NEIGHBOURS = 7
# Atrial waves need not keep time with the ventricles, so a share of their bands is always given back.
ATRIAL_BANDS = slice(4, 6)
ATRIAL_SHARES = (0.0, 0.5)  # in a regular rhythm, and in one without any pattern
IRREGULAR = (0.04, 0.08)  # the usual log ratio of intervals at which each of those applies
# A pacing spike falls on other samples in each beat, so no average holds it.
SPIKE_WINDOW = np.arange(round(-0.25 * RATE), QRS_REACH)
SPIKE_CONTRAST = (6, 10)  # of power over the noise around it, from none given back to all


class Given(NamedTuple):
    averaged: Samples  # over neighbouring beats
    own: Samples  # as it was recorded
    fast: Samples  # the part of both that lies in the FAST bands


def _trust(removed: Samples, beats: Ints) -> Samples:
    """Less than 1 for a beat with an artefact, which would else be copied to its neighbours."""
    edges = np.r_[beats[0] - RATE // 3, beats[:-1] + 2 * np.diff(beats) // 3, beats[-1] + RATE // 2]
    power = np.add.reduceat(removed**2, edges)[:-1] / np.diff(edges) + 1e-30
    return np.minimum(1, OUTLIER * median_filter(power, NEIGHBOURS, mode="mirror") / power)


def _average(rows: Samples, usable: Samples, pulse: Pulse, weights: Samples) -> Samples:
    # Scaled, so that `predict` counts them as ample kin and leaves none out.
    weights = 10 * weights / np.abs(weights).sum(axis=1, keepdims=True)
    precision = np.broadcast_to(usable, rows.shape)
    return predict(rows, precision, pulse.beats, Kinship(weights, pulse.lags)).bands


def _bell(pulse: Pulse, span: Span) -> Samples:
    return np.exp(-0.5 * (pulse.apart / span.deviation) ** 2)


def _atrial_share(beats: Ints, size: int) -> Samples:
    """An interval is set against the two before it, so that bigeminy counts as a pattern."""
    if beats.size < 6:
        return np.full(size, ATRIAL_SHARES[0])
    intervals = np.log(np.diff(beats))
    steps = np.minimum(*np.abs(intervals[2:] - [intervals[1:-1], intervals[:-2]]))
    shares = np.interp(median_filter(steps, 15, mode="mirror"), IRREGULAR, ATRIAL_SHARES)
    return np.interp(np.arange(size), beats[2:-1], shares)


def _locked(part: Samples, usable: Samples, pulse: Pulse, span: Span) -> Samples:
    weights = _bell(pulse, span) * _trust(part, pulse.beats)
    if not span.doubt:
        return _average(part[None], usable, pulse, weights)[0]
    mean, square = _average(np.array([part, part**2]), usable, pulse, weights)
    doubt = np.full_like(mean, span.doubt / (2 * np.sqrt(np.pi) * span.deviation))
    doubt[pulse.beats[:, None] + np.arange(-QRS_REACH, QRS_REACH)] *= span.qrs_doubt / span.doubt
    seen, noise = bell_smoothed(np.array([mean**2, doubt * square]), np.full(2, 0.015 * RATE), 3.0)
    return mean * np.clip(2 * (1 - noise / (seen + 1e-20)), 0, 1)


def _spikiness(recorded: Samples, removed: Samples, beats: Ints) -> Samples:
    (power,) = bell_smoothed(recorded[None] ** 2, np.array([0.003 * RATE]), 3.0)
    noise = uniform_filter1d(removed**2, round(0.3 * RATE))
    near, shares = beats[:, None] + SPIKE_WINDOW, np.zeros_like(power)
    shares[near] = np.interp(power[near] / (np.abs(noise[near]) + 1e-20), SPIKE_CONTRAST, (0, 1))
    return shares


def given_back(recorded: Samples, removed: Samples, usable: Samples, pulse: Pulse | None) -> Given:
    """What may be the heart's in `removed`, which like `recorded` is shaped (bands, samples)."""
    if pulse is None or pulse.beats.size < 3:
        return Given(*np.zeros((3, usable.size), np.float32))
    atrial = _atrial_share(pulse.beats, usable.size) * removed[ATRIAL_BANDS].sum(axis=0)
    lost_slow, lost_middle, lost_fast = (removed[span.bands].sum(axis=0) for span in SPANS)
    slow, middle, fast = (
        _locked(lost, usable, pulse, span)
        for lost, span in zip((lost_slow - atrial, lost_middle, lost_fast), SPANS, strict=True)
    )
    spikes = _spikiness(recorded[FAST].sum(axis=0), lost_fast, pulse.beats) * (lost_fast - fast)
    left = removed[ALTERNANS.bands].sum(axis=0) - slow - atrial
    weights = _bell(pulse, ALTERNANS) * _trust(left, pulse.beats) * np.cos(np.pi * pulse.apart)
    (alternans,) = _average(left[None], usable, pulse, weights)
    return Given(slow + middle + fast + alternans, atrial + spikes, fast + spikes)
