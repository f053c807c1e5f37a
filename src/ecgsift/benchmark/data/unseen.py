"""Noise that nothing is trained or tuned on. Each function gives one lead, at any scale."""

import numpy as np

from ecgsift.utils.arrays import Floats


def _wander(length: int, fs: float, rng: np.random.Generator) -> Floats:
    """From -1 to 1, with a new goal every two seconds."""
    goals = rng.uniform(-1, 1, int(length / fs / 2) + 2)
    return np.interp(np.arange(length) / fs / 2, np.arange(goals.size), goals)


def _events(length: int, fs: float, every_s: float, rng: np.random.Generator) -> list[int]:
    """One start in each stretch of about `every_s`, so that no case is left without."""
    count = max(1, round(length / fs / every_s))
    return [int((index + rng.uniform(0.05, 0.8)) * length / count) for index in range(count)]


def pink(length: int, fs: float, rng: np.random.Generator) -> Floats:
    """Power falls as 1/f from 0.1 Hz, so that its share in the ECG's band ignores the length."""
    hz = np.fft.rfftfreq(length, 1 / fs)
    spectrum = np.fft.rfft(rng.standard_normal(length)) * (hz >= 0.1)
    return np.fft.irfft(spectrum / np.sqrt(np.maximum(hz, 0.1)), length)


def tremor(length: int, fs: float, rng: np.random.Generator) -> Floats:
    """An oscillation that wanders between 4 and 6 Hz, and by half in size."""
    hz = rng.uniform(4.5, 5.5) + 0.5 * _wander(length, fs, rng)
    phase = 2 * np.pi * (np.cumsum(hz) / fs + rng.random())
    return (1 + 0.5 * _wander(length, fs, rng)) * np.sin(phase)


def pops(length: int, fs: float, rng: np.random.Generator) -> Floats:
    """Jumps every 3 s or so. By turns a pop dies away in 30-300 ms, and a step holds 0.5-2 s."""
    noise = np.zeros(length)
    for index, start in enumerate(_events(length, fs, 3, rng)):
        since = np.arange(length - start) / fs
        size = rng.choice((-1, 1)) * rng.uniform(0.5, 1)
        if index % 2:
            noise[start:] += 0.4 * size * (since < rng.uniform(0.5, 2))
        else:
            noise[start:] += size * np.exp(-since / rng.uniform(0.03, 0.3))
    return noise


def bursts(length: int, fs: float, rng: np.random.Generator) -> Floats:
    """White noise for 0.5 to 1.5 s in every 5 s, and silence between."""
    envelope = np.zeros(length)
    for start in _events(length, fs, 5, rng):
        envelope[start : start + round(rng.uniform(0.5, 1.5) * fs)] = rng.uniform(0.5, 1)
    return envelope * rng.standard_normal(length)


UNSEEN = {"pink": pink, "tremor": tremor, "pops": pops, "bursts": bursts}
