"""Finding mains interference, and subtracting it as a slowly changing sinusoid."""

import numpy as np
from scipy.signal import oaconvolve, periodogram

from ecgsift.arrays import Floats

GRIDS_HZ = (50, 60)
HARMONICS = (1, 2, 3)
LOWEST_ALIAS_HZ = 10  # a harmonic that folds below this would be confused with the ECG
PROMINENCE = 12  # over the 90th percentile nearby, which a steady rhythm's own lines set
MEMORY_S = 0.7  # the deviation of the window over which amplitude and phase are fitted


def _folded(hz: float, fs: float) -> float:
    return abs(hz - fs * round(hz / fs))


def find_lines(x: Floats, fs: float) -> list[float]:
    """The frequencies of the mains lines that stand out, as they appear at this rate."""
    frequencies, power = periodogram(x, fs, "hann", nfft=2 * x.size)
    lobe = 2 * fs / x.size
    lines: list[float] = []
    for grid, harmonic in ((grid, harmonic) for grid in GRIDS_HZ for harmonic in HARMONICS):
        centre = _folded(grid * harmonic, fs)
        distance, reach = np.abs(frequencies - centre), 0.6 * harmonic + lobe
        near, around = distance <= reach, (distance > reach) & (distance <= reach + 6)
        if centre >= LOWEST_ALIAS_HZ and power[near].max() > PROMINENCE * np.quantile(
            power[around], 0.9
        ):
            line = float(frequencies[near][np.argmax(power[near])])
            if all(abs(line - known) > 1 for known in lines):
                lines.append(line)
    return lines


def _smoothed(x: Floats, deviation: float) -> Floats:
    reach = int(4 * deviation)
    window = np.exp(-0.5 * (np.arange(-reach, reach + 1) / deviation) ** 2)
    return oaconvolve(x, window / window.sum(), "same")


def _fit(x: Floats, weights: Floats, hz: float, fs: float) -> Floats:
    """Local weighted least squares on a cosine and a sine, which stays sound near Nyquist."""
    angle = 2 * np.pi * hz / fs * np.arange(x.size)
    cos, sin = np.cos(angle), np.sin(angle)
    cc, ss, cs, xc, xs = (
        _smoothed(weights * product, MEMORY_S * fs)
        for product in (cos * cos, sin * sin, cos * sin, x * cos, x * sin)
    )
    ridge = 1e-4 * (cc + ss) + 1e-12
    cc, ss = cc + ridge, ss + ridge
    return ((xc * ss - xs * cs) * cos + (xs * cc - xc * cs) * sin) / (cc * ss - cs**2)


def estimate_mains(x: Floats, known: Floats, fs: float) -> tuple[Floats, list[float]]:
    """The interference and its lines. Samples where `known` is zero are not fitted."""
    lines = find_lines(x, fs)
    mains = np.zeros_like(x)
    if not lines:
        return mains, lines
    # The second difference leaves out wander and slow waves, and scales a sinusoid by a known factor.
    curvature = np.pad(np.diff(x, 2), 1)
    usable = np.pad(known[2:] * known[1:-1] * known[:-2], 1)
    first = sum(_fit(curvature, usable, hz, fs) for hz in lines)
    # QRS complexes have energy at these frequencies too: a second fit gives them little weight.
    misfit = _smoothed((curvature - first) ** 2 * usable, 0.02 * fs)
    weights = usable / np.maximum(1, misfit / (np.median(misfit) + 1e-30))
    for hz in lines:
        mains -= _fit(curvature, weights, hz, fs) / (2 * np.sin(np.pi * hz / fs)) ** 2
    return mains, lines
