"""Simulated ECG with the kinds of annotation that qtdb, ludb and cudb have."""

from dataclasses import dataclass

import numpy as np

from ecgsift.signals.rhythms import SHAPES, simulate_rhythm
from ecgsift.utils.arrays import Floats, Ints

Marks = tuple[Ints, list[str]]  # samples and symbols
HALF_WAVE = 2.5  # deviations from a Gaussian wave's peak to its bound


@dataclass(frozen=True)
class Marked:
    leads: list[Floats]
    beats: Marks
    bounds: Marks


def _bounds(beats: Ints, fs: float, length: int) -> Marks:
    """`( p ) ( N ) ( t )` for each sinus beat that lies wholly in the record."""
    p, q, r, s, t = SHAPES["sinus"]
    seconds = [
        time
        for first, peak, last in ((p, p, p), (q, r, s), (t, t, t))
        for time in (first[0] - HALF_WAVE * first[2], peak[0], last[0] + HALF_WAVE * last[2])
    ]
    marks = beats[:, None] + np.round(np.array(seconds) * fs).astype(np.int64)
    marks = marks[(marks[:, 0] >= 0) & (marks[:, -1] < length)]
    return marks.ravel(), list("(p)(N)(t)") * len(marks)


def marked_leads(seconds: float, fs: float, count: int, rng: np.random.Generator) -> Marked:
    """Sinus rhythm in `count` leads. Of twelve, the six limb leads add up."""
    rhythm = simulate_rhythm("normal", seconds, fs, heart_rate=rng.uniform(60, 85))
    sizes = [rng.uniform(0.4, 0.6), *rng.uniform(0.9, 1.4, count - 1)]
    leads = [size * rhythm.mv + rng.normal(0, 0.005, rhythm.mv.size) for size in sizes]
    if count == 12:
        one, two = leads[:2]
        leads[2:6] = two - one, -(one + two) / 2, one - two / 2, two - one / 2
    return Marked(leads, (rhythm.beats, rhythm.symbols), _bounds(rhythm.beats, fs, rhythm.mv.size))


def fibrillating(seconds: float, fs: float, rng: np.random.Generator) -> Marked:
    """Sinus rhythm, and from halfway an irregular wave of about 5 Hz between `[` and `]`."""
    sinus = marked_leads(seconds, fs, 1, rng)
    (lead,), (beats, symbols) = sinus.leads, sinus.beats
    onset = lead.size // 2
    time = np.arange(lead.size - onset) / fs
    phase = 2 * np.pi * rng.uniform(4, 6) * time + 2 * np.sin(2 * np.pi * 0.3 * time)
    lead[onset:] = (0.5 + 0.2 * np.sin(2 * np.pi * 0.4 * time)) * np.sin(phase)
    before = int(np.searchsorted(beats, onset))
    marks = np.r_[beats[:before], onset, lead.size - 1], [*symbols[:before], "[", "]"]
    return Marked([lead], marks, marks)
