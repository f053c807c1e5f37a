"""Giving back what the gate removed, wherever that may have been the heart's.

Noise does not keep time with the beats. So the part of the removed signal that does is taken for a
real change, whatever its shape, at the price of the noise that a short average lets through.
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
from ecgsift.methods.auto.spared import FAST, spared
from ecgsift.methods.auto.templates import predict


class Span(NamedTuple):
    bands: slice
    deviation: float  # of the bell-shaped average, in beats
    # It is given back only where the wider average exceeds this many times its own noise power.
    doubt: float = 0  # between the QRS complexes
    qrs_doubt: float = 0


SPANS = (
    Span(slice(0, 5), 1.35),
    Span(slice(5, 6), 1.7),
    Span(slice(6, 8), 1.1, 1.3, 0.9),
    Span(slice(8, 9), 1.7, 4, 3),
    Span(slice(9, 10), 2, 7, 4),
)
WITNESSES = 2.6  # a wider bell, so that the first and last beats of an episode are believed too
HARMLESS = (1.5e-3, 3.5e-3)  # an average's noise over the signal's power, from no doubt to all
ALTERNANS = Span(slice(0, 5), 8)
QRS_WINDOW = np.arange(round(-0.08 * RATE), round(0.08 * RATE))
OUTLIER = 2.0  # a beat that lost more than this many times the power that its neighbours lost
NEIGHBOURS = 7


class Given(NamedTuple):
    averaged: Samples  # over neighbouring beats
    own: Samples  # as it was recorded
    fast: Samples  # the part of both that lies in the FAST bands


def _trust(removed: Samples, beats: Ints) -> Samples:
    """Less than 1 for a beat with an artefact, which would else be copied to its neighbours."""
    edges = np.r_[beats[0] - RATE // 3, beats[:-1] + 2 * np.diff(beats) // 3, beats[-1] + RATE // 2]
    power = np.add.reduceat(removed**2, edges)[:-1] / np.diff(edges) + 1e-30
    return np.minimum(1, OUTLIER * median_filter(power, NEIGHBOURS, mode="mirror") / power)


def _bell(pulse: Pulse, deviation: float) -> Samples:
    return np.exp(-0.5 * (pulse.apart / deviation) ** 2)


def _beats_under(deviation: float) -> float:
    """The count of equal beats whose average is as noisy as such a bell's."""
    return float(2 * np.sqrt(np.pi) * deviation)


def _average(rows: Samples, usable: Samples, pulse: Pulse, weights: Samples) -> Samples:
    # Scaled, so that `predict` counts them as ample kin.
    weights = 10 * weights / np.abs(weights).sum(axis=1, keepdims=True)
    precision = np.broadcast_to(usable, rows.shape)
    return predict(rows, precision, pulse.beats, Kinship(weights, pulse.lags)).bands


def _lasting(removed: Samples, usable: Samples, pulse: Pulse, span: Span, power: float) -> Samples:
    part = removed[span.bands].sum(axis=0)
    trust = _trust(part, pulse.beats)
    (mean,) = _average(part[None], usable, pulse, _bell(pulse, span.deviation) * trust)
    if not span.doubt:
        return mean
    weights = _bell(pulse, WITNESSES) * trust
    broad, square = _average(np.array([part, part**2]), usable, pulse, weights)
    doubt = np.full_like(mean, span.doubt)
    doubt[pulse.beats[:, None] + QRS_WINDOW] = span.qrs_doubt
    let_through = uniform_filter1d(square, 2 * RATE) / _beats_under(span.deviation)
    doubt *= np.interp(let_through / power, HARMLESS, (0, 1)) / _beats_under(WITNESSES)
    seen, noise = bell_smoothed(np.array([broad**2, doubt * square]), np.full(2, 0.015 * RATE), 3.0)
    return mean * np.clip(2 * (1 - noise / (seen + 1e-20)), 0, 1)


def given_back(recorded: Samples, removed: Samples, usable: Samples, pulse: Pulse | None) -> Given:
    """`recorded` and `removed` are shaped (bands, samples)."""
    own = spared(recorded, removed, pulse.beats if pulse else np.empty(0, np.int64))
    total, fast = own.sum(axis=0), own[FAST].sum(axis=0)
    if pulse is None or pulse.beats.size < 3:
        return Given(np.zeros_like(total), total, fast)
    removed = removed - own
    power = np.average((recorded - removed).sum(axis=0) ** 2, weights=usable + 1e-9) + 1e-20
    lasting = [_lasting(removed, usable, pulse, span, power) for span in SPANS]
    left = removed[ALTERNANS.bands].sum(axis=0) - lasting[0]
    weights = _bell(pulse, ALTERNANS.deviation) * _trust(left, pulse.beats)
    (alternans,) = _average(left[None], usable, pulse, weights * np.cos(np.pi * pulse.apart))
    return Given(sum(lasting, alternans), total, fast + lasting[-2] + lasting[-1])
