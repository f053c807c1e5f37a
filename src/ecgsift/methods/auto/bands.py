"""A zero-phase bank of roughly octave-wide bands that add up to the signal."""

import numpy as np
from scipy import fft
from scipy.ndimage import gaussian_filter1d, median_filter

from ecgsift.arrays import Floats

RATE = 360  # every signal is analysed at this rate
HOP = 8  # samples in a frame; levels and gains are kept by frame
FRAME_RATE = RATE / HOP
WANDER_HZ = 0.3  # a band centred here, with all below it, is the baseline
CENTRES_HZ = np.array([0.6, 1.2, 2.4, 4.8, 9, 16, 28, 48, 90])
MARGIN_S = 4
BACKGROUND_S = 1.5


class Bank:
    """Splits one signal at RATE, and turns an estimate of its noise back to its own rate."""

    def __init__(self, x: Floats, fs: float) -> None:
        self.length, self.margin = x.size, round(MARGIN_S * fs)
        self.padded = fft.next_fast_len(x.size + 2 * self.margin, real=True)
        ends = (self.margin, self.padded - x.size - self.margin)
        self.spectrum = fft.rfft(np.pad(x, ends, "reflect"), norm="forward")
        self.size = HOP * round(self.padded * RATE / fs / HOP)
        self.shared = min(self.padded, self.size) // 2  # the bins that both rates have
        scale = self.size / self.padded
        self.inside = slice(round(self.margin * scale), round((self.margin + x.size) * scale))
        octaves = np.log2(np.maximum(np.arange(self.shared) * fs / self.padded, 1e-9))
        place = np.interp(
            octaves, np.log2([WANDER_HZ, *CENTRES_HZ]), np.arange(-1, CENTRES_HZ.size)
        )
        distance = np.minimum(1, np.abs(place - np.arange(CENTRES_HZ.size)[:, None]))
        responses = np.cos(np.pi / 2 * distance) ** 2
        self.bands = fft.irfft(responses * self.spectrum[: self.shared], self.size, norm="forward")

    def rebuild(self, estimate: Floats, top_gain: Floats) -> Floats:
        """`estimate` at the signal's rate. What lies above RATE's range follows `top_gain`, by frame."""
        above = self.spectrum.copy()
        above[: self.shared] = 0
        within = fft.rfft(estimate, norm="forward")[: self.shared]
        within, above = (fft.irfft(part, self.padded, norm="forward") for part in (within, above))
        return (within + above * to_samples(top_gain, self.padded))[
            self.margin : self.margin + self.length
        ]


def by_frame(samples: Floats) -> Floats:
    return samples.reshape(*samples.shape[:-1], -1, HOP) @ np.full(HOP, 1 / HOP)


def to_samples(frames: Floats, size: int) -> Floats:
    return np.interp(
        (np.arange(size) + 0.5) * frames.size / size - 0.5, np.arange(frames.size), frames
    )


def brief_level(bands: Floats) -> Floats:
    """Each band's power over about one of its cycles."""
    power = by_frame(bands**2) + 1e-24
    deviations = np.maximum(0.02, 0.3 / CENTRES_HZ) * FRAME_RATE
    return np.array(
        [
            gaussian_filter1d(row, deviation)
            for row, deviation in zip(power, deviations, strict=True)
        ]
    )


def background_level(brief: Floats) -> Floats:
    """The running median of a brief level, which single beats hardly move."""
    sizes = np.maximum(BACKGROUND_S, 3 / CENTRES_HZ) * FRAME_RATE
    return np.array(
        [
            gaussian_filter1d(median_filter(row, int(size) | 1), size / 8)
            for row, size in zip(brief, sizes, strict=True)
        ]
    )
