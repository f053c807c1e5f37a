"""A stretch of one lead with its annotations, and the ways to cut a wave out of it."""

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from ecgsift.benchmark.data.mitdb import high_passed
from ecgsift.signals.catalogue import TWELVE_LEADS
from ecgsift.signals.records import BEAT_SYMBOLS, Source
from ecgsift.utils.arrays import Floats, Ints

SETTLING_S = 5
INVALID = -2048  # the sample that marks a missing one in cudb


@dataclass(frozen=True)
class Strip:
    record: str
    channel: int
    start: int
    fs: float
    x: Floats
    marks: Ints  # the samples of the database's annotations
    symbols: NDArray[np.str_]
    notes: NDArray[np.str_]

    def samples(self, seconds: float) -> int:
        return round(seconds * self.fs)

    def marked(self, *symbols: str) -> Ints:
        return self.marks[np.isin(self.symbols, symbols)]

    @property
    def beats(self) -> Ints:
        return self.marked(*BEAT_SYMBOLS)

    @property
    def usual_beats(self) -> Ints:
        """The beats of the commonest kind."""
        return max((self.marked(symbol) for symbol in BEAT_SYMBOLS), key=len)

    def cut(self, start: int, length: int) -> "Strip | None":
        """A high-passed excerpt, unless it reaches past an end or holds missing samples."""
        first = max(0, start - self.samples(SETTLING_S))
        wider = self.x[first : start + length + self.samples(SETTLING_S)]
        if start < 0 or start + length > self.x.size or not np.isfinite(wider).all():
            return None
        inside = (self.marks >= start) & (self.marks < start + length)
        return replace(
            self,
            start=self.start + start,
            x=high_passed(wider, self.fs)[start - first :][:length],
            marks=self.marks[inside] - start,
            symbols=self.symbols[inside],
            notes=self.notes[inside],
        )


def read_strip(source: Source, record: str, channel: int) -> Strip:
    """One whole signal. In ludb each has its own annotations."""
    if source.simulated:
        channel = 0  # a stand-in may have no other
    extension = TWELVE_LEADS[channel] if record.startswith("ludb/") else "atr"
    signal = source.read(record, channel=channel)
    x = signal.mv
    if record.startswith("cudb/"):
        x[signal.adc == INVALID] = np.nan
    return Strip(record, channel, 0, signal.fs, x, *source.annotations(record, extension))


def bump(x: Floats, first: int, last: int) -> Floats:
    """What `x` has above the straight line from `first` to `last`, and zero elsewhere."""
    first, last = max(first, 0), min(last, x.size - 1)
    wave = np.zeros(x.size)
    wave[first : last + 1] = x[first : last + 1] - np.linspace(x[first], x[last], last - first + 1)
    return wave


def median_beat(strip: Strip, before: int, after: int) -> Floats:
    """The usual beat, with its annotation at index `before`."""
    beats = strip.usual_beats
    whole = beats[(beats >= before) & (beats + after <= strip.x.size)]
    if not whole.size:
        return np.zeros(before + after)
    return np.median(strip.x[whole[:, None] + np.arange(-before, after)], axis=0)


def repeated(wave: Floats, starts: Ints, length: int) -> Floats:
    """`wave` at each of `starts`, cut off at the ends."""
    total = np.zeros(length + 2 * wave.size)
    for start in starts + wave.size:
        total[start : start + wave.size] += wave
    return total[wave.size : -wave.size]


def without_beats(strip: Strip) -> Floats:
    """What is left when the median QRS complex and T wave are taken from each usual beat."""
    before, after = strip.samples(0.1), strip.samples(0.5)
    beat = median_beat(strip, before, after)
    beat = bump(beat, 0, beat.size)
    ventricular = np.zeros(strip.x.size + beat.size)
    for at in strip.usual_beats:  # at a fast rate, each beat ends where the next begins
        ventricular[at : at + beat.size] = beat
    return strip.x - ventricular[before:][: strip.x.size]


def gate(strip: Strip, spans: list[tuple[int, int]], fade_s: float) -> Floats:
    """One inside the spans and zero outside, fading across their edges."""
    inside = np.zeros(strip.x.size)
    for first, stop in spans:
        inside[max(first, 0) : max(stop, 0)] = 1
    fade = np.hanning(2 * strip.samples(fade_s / 2) + 1)
    return np.convolve(inside, fade / fade.sum(), "same")
