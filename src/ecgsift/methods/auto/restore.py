"""Giving back whatever the gate removed from several beats in a row, or from every other beat.

Noise does not keep time with the heart. So the part of the removed signal that does is taken for a
real change, whatever its shape, at the price of the noise that such a short average lets through.
"""

from typing import NamedTuple

import numpy as np
from scipy.ndimage import gaussian_filter1d, median_filter

from ecgsift.arrays import Floats, Ints
from ecgsift.methods.auto.bands import RATE
from ecgsift.methods.auto.beats import Kinship
from ecgsift.methods.auto.templates import predict


class Span(NamedTuple):
    bands: slice
    deviation: float  # of the bell-shaped average, in beats
    doubt: float  # only what exceeds this many times the average's own noise is given back


SPANS = [Span(slice(0, 5), 1.7, 0), Span(slice(5, 7), 2, 0), Span(slice(7, 10), 2, 2)]
ALTERNANS = Span(slice(0, 5), 8, 0)
OUTLIER = 2.0  # a beat that lost more than this many times the power that its neighbours lost
NEIGHBOURS = 7


class Pulse(NamedTuple):
    beats: Ints
    lags: Ints
    apart: Floats  # [i, j]: the cycles from beat j to beat i, counting those that were missed


def _usual_intervals(beats: Ints) -> Floats:
    return median_filter(np.diff(beats), 9, mode="mirror")


def pulse_of(beats: Ints, kin: Kinship, inside: slice) -> Pulse:
    """Without the beats that split one usual cycle and have less kin than their neighbours."""
    kept = np.flatnonzero((beats >= inside.start) & (beats < inside.stop))
    support = kin.weights.sum(axis=1)
    while kept.size > 2:
        at, own = beats[kept], support[kept]
        splits = at[2:] - at[:-2] < 1.3 * _usual_intervals(at)[1:]
        stray = splits & (own[1:-1] < np.minimum(own[:-2], own[2:]))
        if not stray.any():
            break
        kept = np.delete(kept, np.flatnonzero(stray) + 1)
    at = beats[kept]
    cycles = np.zeros(at.size)
    if at.size > 1:
        cycles[1:] = np.cumsum(np.maximum(1, np.round(np.diff(at) / _usual_intervals(at) - 0.1)))
    return Pulse(at, kin.lags[np.ix_(kept, kept)], np.subtract.outer(cycles, cycles))


def _trust(removed: Floats, beats: Ints) -> Floats:
    """Less than 1 for a beat with an artefact, which would else be copied to its neighbours."""
    edges = np.r_[beats[0] - RATE // 3, beats[:-1] + 2 * np.diff(beats) // 3, beats[-1] + RATE // 2]
    power = np.add.reduceat(removed**2, edges)[:-1] / np.diff(edges) + 1e-30
    return np.minimum(1, OUTLIER * median_filter(power, NEIGHBOURS, mode="mirror") / power)


def _average(rows: Floats, usable: Floats, pulse: Pulse, weights: Floats) -> Floats:
    # Scaled, so that `predict` counts them as ample kin and leaves none out.
    weights = 10 * weights / np.abs(weights).sum(axis=1, keepdims=True)
    precision = np.broadcast_to(usable, rows.shape)
    return predict(rows, precision, pulse.beats, Kinship(weights, pulse.lags)).bands


def _bell(pulse: Pulse, span: Span) -> Floats:
    return np.exp(-0.5 * (pulse.apart / span.deviation) ** 2)


def lasting_part(removed: Floats, usable: Floats, pulse: Pulse) -> Floats:
    """Of `removed`, shaped (bands, samples), what keeps time with the beats."""
    total = np.zeros_like(usable)
    if pulse.beats.size < 3:
        return total
    for span in SPANS:
        part = removed[span.bands].sum(axis=0)
        weights = _bell(pulse, span) * _trust(part, pulse.beats)
        mean, square = _average(np.array([part, part**2]), usable, pulse, weights)
        if span.doubt:
            share = 1 / (2 * np.sqrt(np.pi) * span.deviation)
            seen, noise = gaussian_filter1d([mean**2, share * square], 0.015 * RATE)
            mean *= np.clip(2 * (1 - span.doubt * noise / (seen + 1e-30)), 0, 1)
        total += mean
    part = removed[ALTERNANS.bands].sum(axis=0) - total
    weights = _bell(pulse, ALTERNANS) * _trust(part, pulse.beats) * np.cos(np.pi * pulse.apart)
    return total + _average(part[None], usable, pulse, weights)[0]
