"""Finds the features that records already hold. Each finder yields (strip, the feature's signal)."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np
import scipy

from ecgsift.benchmark.fidelity.strips import (
    Strip,
    bump,
    gate,
    median_beat,
    repeated,
    without_beats,
)
from ecgsift.signals.filters import zero_phase
from ecgsift.utils.arrays import Floats, Ints

Finds = Iterator[tuple[Strip, Floats]]

ARTEFACTS = ("~", "|")  # a change of signal quality, and an isolated artefact
F_WAVE_HZ, P_WAVE_HZ, VF_HZ = (4, 10), 20, 30
P_HALF_WIDTH_S, SHORTEST_PP_S = 0.08, 0.4
SPIKE_HALF_WIDTH_S, SPIKE_SEARCH_S, SMALLEST_SPIKE_MV = 0.006, (-0.12, 0.02), 0.2
LONE_S = 30  # a lone PVC has no other within this, on either side
VF_WINDOW_S = 4


def _around(whole: Strip, centres: Ints, seconds: float) -> Iterator[Strip]:
    """Strips with each centre in the middle, which hold no artefact and do not overlap."""
    length = whole.samples(seconds)
    taken: list[int] = []
    for centre in centres.tolist():
        if all(abs(centre - other) >= length for other in taken):
            strip = whole.cut(centre - length // 2, length)
            if strip and not strip.marked(*ARTEFACTS).size:
                taken.append(centre)
                yield strip


def _entire(whole: Strip) -> Iterator[Strip]:
    """A record of ludb, whose diagnosis holds for all of its ten seconds."""
    strip = whole.cut(0, whole.x.size)
    if strip and strip.beats.size > 2:
        yield strip


def _in_atrial_fibrillation(whole: Strip, seconds: float) -> Iterator[Strip]:
    if whole.record.startswith("ludb/"):
        yield from _entire(whole)
        return
    length = whole.samples(seconds)
    edges = [*whole.marked("+"), whole.x.size]
    centres = [
        centre
        for first, stop, note in zip(
            edges, edges[1:], whole.notes[whole.symbols == "+"], strict=False
        )
        if note == "(AFIB"
        for centre in range(first + length // 2, stop - length // 2, length)
    ]
    yield from _around(whole, np.array(centres, np.int64), seconds)


def fibrillation_waves(whole: Strip, seconds: float) -> Finds:
    """The 4 to 10 Hz signal between usual QRS complexes, once the median beat is subtracted."""
    for strip in _in_atrial_fibrillation(whole, seconds):
        usual, beats = set(strip.usual_beats), strip.beats
        spans = [
            (one + strip.samples(0.16), other - strip.samples(0.1))
            for one, other in pairwise(beats)
            if {one, other} <= usual
        ]
        between = gate(strip, spans, 0.06)
        yield strip, between * zero_phase(between * without_beats(strip), strip.fs, *F_WAVE_HZ, 2)


def _p_waves(strip: Strip, smooth: Floats, peaks: Ints) -> Floats:
    half = strip.samples(P_HALF_WIDTH_S)
    return sum((bump(smooth, peak - half, peak + half) for peak in peaks), np.zeros(smooth.size))


def blocked_p(whole: Strip, seconds: float) -> Finds:
    """The P waves that mitdb marks as not conducted."""
    for strip in _around(whole, whole.marked("x"), seconds):
        smooth = zero_phase(without_beats(strip), strip.fs, None, P_WAVE_HZ, 2)
        yield strip, _p_waves(strip, smooth, strip.marked("x"))


def dissociated_p(whole: Strip, seconds: float) -> Finds:
    """The P waves of complete block. ludb marks none, so they are the peaks between T and QRS."""
    for strip in _entire(whole):
        smooth = zero_phase(strip.x, strip.fs, None, P_WAVE_HZ, 2)
        half = strip.samples(P_HALF_WIDTH_S)
        height = smooth - (np.roll(smooth, half) + np.roll(smooth, -half)) / 2
        diastole = np.zeros(smooth.size, bool)
        for index in np.flatnonzero(strip.symbols[:-2] == "t"):
            diastole[strip.marks[index + 1] + half // 2 : strip.marks[index + 2] - half] = True
        peaks = scipy.signal.find_peaks(height)[0]
        tops = np.zeros(smooth.size)
        tops[peaks] = height[peaks] * diastole[peaks]
        peaks = scipy.signal.find_peaks(tops, tops.max() / 2, distance=SHORTEST_PP_S * strip.fs)[0]
        yield strip, _p_waves(strip, smooth, peaks)


def onset_in(length: int) -> int:
    """Where fibrillation starts in a strip. The rhythm that led to it comes first."""
    return length // 5


def ventricular_fibrillation(whole: Strip, seconds: float) -> Finds:
    """The start of an episode that cudb brackets, in a strip of twice the usual length."""
    length = whole.samples(2 * seconds)
    ends, onsets = np.array([*whole.marked("]"), whole.x.size]), whole.marked("[")
    starts = onsets - onset_in(length)
    lasting = ends[np.searchsorted(ends, onsets)] >= starts + length
    for strip in _around(whole, starts[lasting] + length // 2, 2 * seconds):
        episode = gate(strip, [(onset_in(length), length)], 0.1)
        yield strip, episode * zero_phase(strip.x, strip.fs, None, VF_HZ, 4)


def pacing_spikes(whole: Strip, seconds: float) -> Finds:
    """Deflections near the start of a beat that are too narrow to come from the heart."""
    for strip in _entire(whole):
        half = strip.samples(SPIKE_HALF_WIDTH_S)
        narrow = np.abs(strip.x - scipy.ndimage.median_filter(strip.x, 2 * half - 1))
        near = strip.beats[:, None] + np.arange(*map(strip.samples, SPIKE_SEARCH_S))
        near = near.clip(0, strip.x.size - 1)
        peaks = near[np.arange(len(near)), narrow[near].argmax(axis=1)]
        peaks = peaks[narrow[peaks] > SMALLEST_SPIKE_MV]
        spikes = (bump(strip.x, peak - half, peak + half) for peak in peaks)
        yield strip, sum(spikes, np.zeros(strip.x.size))


def lone_pvc(whole: Strip, seconds: float) -> Finds:
    """A lone PVC minus the usual beat, so that the strip without it has an early usual beat."""
    ventricular = whole.marked("V", "F", "E")
    apart = np.diff(ventricular, prepend=-np.inf, append=np.inf) > LONE_S * whole.fs
    lone = np.intersect1d(ventricular[apart[:-1] & apart[1:]], whole.marked("V"))
    for strip in _around(whole, lone, seconds):
        middle, before, after = strip.x.size // 2, strip.samples(0.1), strip.samples(0.5)
        usual = repeated(
            median_beat(strip, before, after), np.array([middle - before]), strip.x.size
        )
        yield strip, bump(strip.x - usual, middle - before, middle + after - 1)
