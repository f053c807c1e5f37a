"""The ECGSYN model: McSharry, Clifford, Tarassenko and Smith, IEEE Trans. Biomed. Eng. 50 (2003)."""

import numpy as np
import scipy

from ecgsift.utils.arrays import Floats

# Table I of the paper, for P, Q, R, S and T.
ANGLES = np.pi * np.array([-1 / 3, -1 / 12, 0, 1 / 12, 1 / 2])
STRENGTHS = np.array([1.2, -5.0, 30.0, -7.5, 0.75])
WIDTHS = np.array([0.25, 0.1, 0.1, 0.1, 0.4])
RANGE_MV = (-0.4, 1.2)
OVERSAMPLING = 8
WARM_UP_S = 8  # the start-up transient decays with a time constant of one second


def rr_intervals(
    count: int, heart_rate: float, rate_std: float, rng: np.random.Generator
) -> Floats:
    """RR intervals in seconds, with Mayer waves at 0.1 Hz and twice their power at 0.25 Hz."""
    mean = 60 / heart_rate
    size = max(count, 512)  # a shorter series could not resolve the two peaks
    frequencies = np.fft.rfftfreq(size, mean)
    power = sum(
        weight * np.exp(-0.5 * ((frequencies - centre) / 0.01) ** 2)
        for weight, centre in ((0.5, 0.1), (1.0, 0.25))
    )
    series = np.fft.irfft(np.sqrt(power) * np.exp(2j * np.pi * rng.random(frequencies.size)), size)
    return mean + series[:count] / series.std() * mean * rate_std / heart_rate


def trajectory(phase: Floats, step_s: float) -> Floats:
    """The model's z, from rest, for a phase that is sampled every `step_s` seconds.

    On the limit cycle x and y only carry the phase, which leaves z a first-order linear system.
    """
    offsets = (phase[:, None] - ANGLES + np.pi) % (2 * np.pi) - np.pi
    drive = -(STRENGTHS * offsets * np.exp(-0.5 * (offsets / WIDTHS) ** 2)).sum(axis=1)
    decay = np.exp(-step_s)
    return scipy.signal.lfilter([step_s / 2, decay * step_s / 2], [1, -decay], drive)


def ecgsyn(
    length: int, fs: float, *, heart_rate: float = 60, rate_std: float = 1, seed: int = 0
) -> Floats:
    """`length` samples in mV, from -0.4 to 1.2, starting between two beats. Rates are per minute."""
    count = int((length / fs + WARM_UP_S) * heart_rate / 60 * 1.5) + 4
    intervals = rr_intervals(count, heart_rate, rate_std, np.random.default_rng(seed))
    peaks = np.concatenate([[0], np.cumsum(intervals)])
    first = np.searchsorted(peaks, WARM_UP_S)
    skipped = round((peaks[first] + intervals[first] / 2) * fs)
    step_s = 1 / (fs * OVERSAMPLING)
    time = np.arange((skipped + length) * OVERSAMPLING) * step_s
    phase = np.interp(time, peaks, 2 * np.pi * np.arange(peaks.size))
    z = trajectory(phase, step_s)[::OVERSAMPLING][skipped:]
    return np.interp(z, (z.min(), z.max()), RANGE_MV)
