"""A zero-phase bank of roughly octave-wide bands that add up to the signal."""

import numpy as np
from numba import njit
from scipy import fft
from scipy.ndimage import maximum_filter1d

from ecgsift.methods.auto.smoothing import bell_smoothed, median_smoothed
from ecgsift.methods.auto.spectra import from_lowest_bins, lowest_bins
from ecgsift.utils.arrays import Samples

RATE = 360  # every signal is analysed at this rate
HOP = 8  # samples in a frame; levels and gains are kept by frame
FRAME_RATE = RATE / HOP
RAMP = ((np.arange(HOP) + 0.5) / HOP).astype(np.float32)  # from one frame's centre to the next
WANDER_HZ = 0.39  # a band centred here, with all below it, is the baseline
CENTRES_HZ = np.array([0.52, 0.72, 1.3, 2.6, 5, 9, 16, 28, 48, 90])
EDGES_HZ = np.sqrt(np.r_[0, CENTRES_HZ[:-1] * CENTRES_HZ[1:], (RATE / 2) ** 2])
WIDTHS = (np.diff(EDGES_HZ) / (RATE / 2)).astype(np.float32)  # each band's share of all frequencies
OWN_POWER = 0.75  # of its share of white noise, that a band holds: it overlaps its neighbours
FAST = slice(8, 10)  # the bands at 48 and 90 Hz
HISS_BANDS = slice(6, 9)  # 12 to 66 Hz
CYCLE = 0.3 / CENTRES_HZ * FRAME_RATE  # the deviation, in frames, of a bell about one cycle wide
MARGIN_S = 4
BACKGROUND_S = 1.5
FAINT_HISS = (2.5e-4, 1e-3)  # of the signal's power, from all kept to none
CLEARLY, SLIGHTLY = (2.5, 5), (1.2, 1.7)  # of power over the hiss, from none kept to all


class Bank:
    """One signal split into bands at RATE. `rebuild` returns an estimate to the signal's own rate."""

    def __init__(self, x: Samples, fs: float) -> None:
        self.length, self.margin = x.size, round(MARGIN_S * fs)
        self.padded = fft.next_fast_len(x.size + 2 * self.margin, real=True)
        ends = (self.margin, self.padded - x.size - self.margin)
        self.wide = np.pad(x.astype(np.float32, copy=False), ends, "reflect")
        # A length with a large prime factor is slow, so the rate may be 2% above RATE.
        self.size = HOP * fft.next_fast_len(round(self.padded * RATE / fs / HOP))
        self.shared = min(self.padded, self.size) // 2  # the bins that both rates have
        self.spectrum = lowest_bins(self.wide, self.shared)
        scale = self.size / self.padded
        self.inside = slice(round(self.margin * scale), round((self.margin + x.size) * scale))
        hz = np.arange(self.shared) * fs / self.padded
        place = np.interp(
            np.log2(np.maximum(hz, 1e-9)),
            np.log2([WANDER_HZ, *CENTRES_HZ]),
            np.arange(-1, CENTRES_HZ.size),
        )
        # Each bin is split between the band below it and the band above. Row 0 is the baseline.
        below, bins = np.floor(place).astype(int), np.arange(self.shared)
        upper = np.sin(np.pi / 2 * (place - below)) ** 2 * self.spectrum
        split = np.zeros((CENTRES_HZ.size + 2, self.shared), np.complex64)
        split[below + 1, bins], split[below + 2, bins] = self.spectrum - upper, upper
        self.bands = fft.irfft(split[1:-1], self.size, norm="forward")

    @property
    def frames(self) -> slice:
        """The frames that hold some of the signal, and not only its margins."""
        return slice(self.inside.start // HOP, -(-self.inside.stop // HOP))

    def usable(self, known: Samples) -> Samples:
        """At RATE: 1 where the signal was recorded, and 0 in its gaps and the margins."""
        usable = np.zeros(self.size, np.float32)
        usable[self.inside] = known.all() or to_samples(1.0 * known, usable[self.inside].size) == 1
        return usable

    def rebuild(self, estimate: Samples, top_gain: Samples, spikes: Samples | float = 0) -> Samples:
        """`estimate` at the signal's rate, plus the content above RATE / 2 that is not white noise.

        That content is scaled by `top_gain`, by frame. Where `spikes`, by sample, is 1, it is kept
        even if it stands out only slightly from the noise.
        """
        within = fft.rfft(estimate.astype(np.float32), norm="forward")[: self.shared]
        signal = from_lowest_bins(within, self.padded)
        if self.padded > self.size:
            rest = self.wide - from_lowest_bins(self.spectrum, self.padded)
            clear, slight = _unlike_hiss(rest, top_gain.size, float(estimate.var()))
            gain, at_spikes = spread(np.array([top_gain * clear, slight], np.float32))
            gain = np.maximum(gain, spikes * at_spikes)
            _add_under_gain(signal, rest, gain)
        return signal[self.margin : self.margin + self.length].astype(np.float64)


@njit(cache=True, nogil=True, fastmath=True)
def _add_under_gain(signal: Samples, rest: Samples, gain: Samples) -> None:
    """Adds `to_samples(gain, rest.size) * rest` in one pass."""
    step = gain.size / rest.size
    for k in range(rest.size):
        at = min(max((k + 0.5) * step - 0.5, 0), gain.size - 1.000001)
        below = np.uintp(at)
        low, high = gain[below], gain[below + np.uintp(1)]
        signal[k] += (low + np.float32(at - below) * (high - low)) * rest[k]


def _unlike_hiss(rest: Samples, frames: int, signal_power: float) -> list[Samples]:
    """Two gains by frame: 1 where `rest` is faint or clearly above its background; or slightly."""
    edges = np.arange(frames + 1) * rest.size // frames
    power = np.add.reduceat(rest**2, edges[:-1]) / np.diff(edges) + np.float32(1e-24)
    (background,) = median_smoothed(power[None], np.array([int(FRAME_RATE) | 1]))
    faint = np.interp(background / (signal_power + 1e-24), FAINT_HISS, (1, 0))
    contrast = maximum_filter1d(power / background, 3)
    return [np.maximum(faint, np.interp(contrast, ends, (0, 1))) for ends in (CLEARLY, SLIGHTLY)]


def by_frame(samples: Samples) -> Samples:
    means = samples.reshape(-1, HOP) @ np.full(HOP, 1 / HOP, samples.dtype)
    return means.reshape(*samples.shape[:-1], -1)


def to_samples(frames: Samples, size: int) -> Samples:
    return np.interp(
        (np.arange(size) + 0.5) * frames.size / size - 0.5, np.arange(frames.size), frames
    )


@njit(cache=True, nogil=True, fastmath=True)
def spread(frames: Samples) -> Samples:
    """Interpolate rows of frames to samples at RATE: `to_samples`, several times as fast."""
    rows, count = frames.shape
    samples = np.empty((rows, count * HOP), np.float32)
    for row in range(rows):
        samples[row, : HOP // 2], samples[row, -HOP // 2 :] = frames[row, 0], frames[row, -1]
        for frame in range(count - 1):
            level, step = frames[row, frame], frames[row, frame + 1] - frames[row, frame]
            for k in range(HOP):
                samples[row, frame * HOP + HOP // 2 + k] = level + step * RAMP[k]
    return samples


@njit(cache=True, nogil=True, fastmath=True)
def mix(versions: Samples, weights: Samples) -> tuple[Samples, Samples]:
    """Weight each version of each band by frame. Returns the sums by band and by version."""
    count, bands, length = versions.shape
    by_band = np.zeros((bands, length), np.float32)
    by_version = np.zeros((count, length), np.float32)
    for version in range(count):
        for band in range(bands):
            gains = spread(weights[version, band : band + 1])
            for k in range(np.uintp(length)):
                part = gains[0, k] * versions[version, band, k]
                by_band[band, k] += part
                by_version[version, k] += part
    return by_band, by_version


@njit(cache=True, nogil=True, fastmath=True)
def _frame_powers(frames: Samples) -> Samples:
    powers = np.empty(len(frames), np.float32)
    for frame in range(len(frames)):
        total = np.float32(0)
        for k in range(HOP):
            total += frames[frame, k] ** 2
        powers[frame] = total / np.float32(HOP) + np.float32(1e-24)
    return powers


def brief_level(bands: Samples) -> Samples:
    """Each band's power over about one of its cycles. The bands are the last axis but one."""
    rows = _frame_powers(bands.reshape(-1, HOP)).reshape(-1, bands.shape[-1] // HOP)
    deviations = np.tile(CYCLE * (CYCLE > 0.3), len(rows) // CYCLE.size)
    return bell_smoothed(rows, deviations, 2.5).reshape(*bands.shape[:-1], -1)


def background_level(brief: Samples, seconds: float = BACKGROUND_S) -> Samples:
    """The running median of a brief level, which single beats hardly move."""
    sizes = (np.maximum(seconds, 2 * seconds / CENTRES_HZ) * FRAME_RATE).astype(int) | 1
    return median_smoothed(brief, sizes).clip(1e-24)


def density_of(levels: Samples) -> Samples:
    """For each band and frame, the power of the white noise that would give it this level."""
    return levels / (OWN_POWER * WIDTHS[:, None])


def hiss_of(density: Samples) -> Samples:
    """The level of white noise by frame, from the fast bands, which beats hardly affect."""
    return np.exp(np.log(density[HISS_BANDS]).mean(axis=0))
