"""Random changes to an ECG that a real heart could make, so that the gate learns to keep them.

They are drawn from wide families of shapes. None is one of the fidelity benchmark's own changes.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ecgsift.benchmark.fidelity.strips import bump, repeated
from ecgsift.utils.arrays import Floats, Ints

BEFORE_S, AFTER_S = 0.35, 0.65
EPISODE_BEATS = (6, 8, 8, 8, 10, 10, 12, 16, 30)
BEATS_PER_EPISODE = 20  # of an excerpt, so that a long one holds several


class Heart(NamedTuple):
    x: Floats  # one lead, scaled to unit power
    fs: float
    beats: Ints


Shape = Callable[[Heart, np.random.Generator], Floats]


def _log_uniform(rng: np.random.Generator, low: float, high: float) -> float:
    return float(np.exp(rng.uniform(np.log(low), np.log(high))))


def _hump(heart: Heart, rng: np.random.Generator, narrowest_s: float, widest_s: float) -> Floats:
    """A hump of random width, round or flat on top."""
    size = max(1, round(_log_uniform(rng, narrowest_s, widest_s) * heart.fs))
    return np.minimum(1, np.hanning(size + 2)[1:-1] * rng.uniform(1, 2))


def _at_beats(heart: Heart, wave: Floats, beats: Ints, from_s: float) -> Floats:
    starts = beats + round(from_s * heart.fs)
    return repeated(wave, starts[(starts >= 0) & (starts < heart.x.size)], heart.x.size)


def _episode(heart: Heart, rng: np.random.Generator) -> Ints:
    count = min(heart.beats.size, rng.choice(EPISODE_BEATS))
    return heart.beats[rng.integers(heart.beats.size - count + 1) :][:count]


def _lobes(heart: Heart, rng: np.random.Generator, narrowest_s: float, widest_s: float) -> Floats:
    """One to three humps, of either sign, that overlap by half."""
    hump = _hump(heart, rng, narrowest_s, widest_s)
    count = rng.choice((1, 2, 3)) if hump.size < 0.15 * heart.fs else 1
    comb = np.zeros((count - 1) * (hump.size // 2 + 1) + 1)
    comb[:: hump.size // 2 + 1] = rng.standard_normal(count)
    wave = np.convolve(comb, hump)
    return wave / np.abs(wave).max()


def _anywhere(heart: Heart, wave: Floats, rng: np.random.Generator) -> Floats:
    from_s = rng.uniform(-0.25, 0.45) - wave.size / heart.fs / 2
    return _at_beats(heart, wave, _episode(heart, rng), from_s)


def new_wave(heart: Heart, rng: np.random.Generator) -> Floats:
    return _anywhere(heart, _log_uniform(rng, 0.18, 1.4) * _lobes(heart, rng, 0.025, 0.3), rng)


def sharp_wave(heart: Heart, rng: np.random.Generator) -> Floats:
    """A narrow wave, such as a notch or an epsilon wave."""
    return _anywhere(heart, _log_uniform(rng, 0.25, 1.2) * _lobes(heart, rng, 0.007, 0.03), rng)


def brief_wave(heart: Heart, rng: np.random.Generator) -> Floats:
    wave = _log_uniform(rng, 0.3, 2) * _hump(heart, rng, 0.06, 0.3)
    beats = _episode(heart, rng)[: rng.integers(1, 5)]
    return _at_beats(heart, wave, beats, rng.uniform(-0.3, 0.4))


def altered_wave(heart: Heart, rng: np.random.Generator) -> Floats:
    """A part of the usual beat grows, shrinks, turns over or moves."""
    before, after = round(BEFORE_S * heart.fs), round(AFTER_S * heart.fs)
    windows = heart.beats[:, None] + np.arange(-before, after)
    usual = np.median(heart.x.take(windows, mode="clip"), axis=0)
    first, last = ((-0.28, -0.07), (-0.07, 0.08), (0.1, 0.5))[rng.integers(3)]
    first, last = (before + round((s + rng.uniform(-0.02, 0.02)) * heart.fs) for s in (first, last))
    wave = bump(usual, first, last)
    if rng.random() < 0.6:
        wave = rng.choice((-2, -1, -1, -0.5, 0.5)) * wave
    else:
        wave = np.roll(wave, round(rng.uniform(-0.25, 0.25) * (last - first))) - wave
    return _at_beats(heart, wave, _episode(heart, rng), -BEFORE_S)


def alternation(heart: Heart, rng: np.random.Generator) -> Floats:
    wave = _log_uniform(rng, 0.1, 1) * _hump(heart, rng, 0.05, 0.3)
    return _at_beats(heart, wave, heart.beats[::2], rng.uniform(-0.05, 0.3))


def pause(heart: Heart, rng: np.random.Generator) -> Floats:
    """Remove one beat, with or without its P wave, or several."""
    beats = _episode(heart, rng)[: rng.choice((1, 1, 2, 5))]
    first = beats[0] - round(rng.choice((0.07, 0.28)) * heart.fs)
    return -bump(heart.x, first, beats[-1] + round(0.45 * heart.fs))


def free_p_waves(heart: Heart, rng: np.random.Generator) -> Floats:
    """P waves at a rate of their own, as in complete block."""
    cycles = rng.uniform(0.45, 1.1) * rng.normal(1, 0.03, 3 * heart.x.size // round(heart.fs) + 3)
    starts = (heart.fs * (np.cumsum(cycles) - rng.random() * cycles[0])).astype(int)
    wave = _log_uniform(rng, 0.3, 1.5) * _hump(heart, rng, 0.08, 0.14)
    return _at_beats(heart, wave, starts, 0)


def atrial_waves(heart: Heart, rng: np.random.Generator) -> Floats:
    """Fibrillation: a small sawtooth whose cycles differ in length and size."""
    count = 14 * heart.x.size // round(heart.fs) + 14
    cycles = np.exp(rng.normal(0, rng.uniform(0.05, 0.25), count)) / rng.uniform(4.5, 9)
    phase = np.interp(np.arange(heart.x.size) / heart.fs, np.cumsum(cycles), np.arange(count))
    size = np.interp(phase, np.arange(count), rng.uniform(0.4, 1.4, count))
    teeth = sum(np.sin(2 * np.pi * k * phase) / k**2 for k in (1, 2, 3))
    return _log_uniform(rng, 0.06, 0.4) * size * teeth


def spikes(heart: Heart, rng: np.random.Generator) -> Floats:
    """Pacing spikes. A pacemaker's clock is not the recorder's, so each falls on other samples."""
    wave = _log_uniform(rng, 1.5, 10) * _hump(heart, rng, 0.002, 0.008)
    beats = heart.beats + rng.integers(-1, 2, heart.beats.size)
    return _at_beats(heart, wave, beats, -rng.uniform(0.02, rng.choice((0.1, 0.22))))


SHAPES: dict[Shape, int] = {  # each with its odds
    new_wave: 11, sharp_wave: 8, altered_wave: 5, brief_wave: 2, pause: 1,
    alternation: 1, free_p_waves: 5, atrial_waves: 2, spikes: 2,
}  # fmt: skip
# With no noise, only what keeps no time with the beats can be taken for noise.
WITHOUT_NOISE = SHAPES | {new_wave: 4, sharp_wave: 1, brief_wave: 3, free_p_waves: 18}
OWN_SIZE = (altered_wave, pause)  # made of the lead's own waves
THROUGHOUT = (alternation, free_p_waves, atrial_waves, spikes)
IN_FEW_LEADS = 0.3  # the share of changes that only some leads show


class Change(NamedTuple):
    family: int  # an index into SHAPES
    leads: Floats  # (leads, samples)


def random_change(
    leads: Floats, fs: float, beats: Ints, rng: np.random.Generator, *, noisy: bool
) -> Change:
    """One change for all `leads`, shaped (leads, samples). Each shows it at a size of its own."""
    odds = np.array(list((SHAPES if noisy else WITHOUT_NOISE).values()))
    family, seed = rng.choice(odds.size, p=odds / odds.sum()), rng.integers(1 << 32)
    shape = list(SHAPES)[family]
    sizes = rng.choice((-1, 1), len(leads)) * rng.uniform(0.4, 1.2, len(leads))
    if shape in OWN_SIZE:
        sizes[:] = 1
    if rng.random() < IN_FEW_LEADS:
        sizes[rng.permutation(len(leads))[rng.integers(1, 4) :]] = 0
    episodes = 1 if shape in THROUGHOUT else max(1, beats.size // BEATS_PER_EPISODE)
    change = np.zeros_like(leads)
    for row, lead, size in zip(change, leads, sizes, strict=True):
        alike = np.random.default_rng(seed)
        for some in np.array_split(beats, episodes):
            row += size * lead.std() * shape(Heart(lead / lead.std(), fs, some), alike)
    return Change(family, change)
