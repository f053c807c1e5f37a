"""What no average over beats can hold, and so is given back just as it was recorded."""

import numpy as np
from scipy.ndimage import uniform_filter1d

from ecgsift.arrays import Ints
from ecgsift.blocks import Samples
from ecgsift.methods.auto.bands import FRAME_RATE, RATE, by_frame, spread
from ecgsift.methods.auto.smoothing import bell_smoothed

FAST = slice(8, 10)  # the bands at 48 and 90 Hz
# Bands, those that they are judged by, and the loss there at which they get all back and none, in
# dB of the signal's power.
FAINT = (
    (slice(1, 3), slice(0, 10), (-33, -27)),
    (slice(3, 6), slice(3, 6), (-37, -30)),
    (slice(6, 8), slice(6, 8), (-40, -34)),
    (FAST, FAST, (-44, -38)),
)
FAINT_S = 4
SPIKE_WINDOW = np.arange(round(-0.25 * RATE), round(0.08 * RATE))
SPIKE_CONTRAST = (7, 11)  # of power over the noise around it, from none given back to all


def _faintness(recorded: Samples, removed: Samples) -> Samples:
    """Removing so little gains nothing that one could see, and it may be a small wave."""
    rows = [
        (recorded - removed).sum(axis=0),
        *(removed[judged].sum(axis=0) for _, judged, _ in FAINT),
    ]
    levels = uniform_filter1d(by_frame(np.array(rows) ** 2), round(FAINT_S * FRAME_RATE))
    kept, *lost = 10 * np.log10(np.abs(levels) + 1e-20)
    shares = np.zeros((len(removed), kept.size), np.float32)
    for (bands, _, ends), level in zip(FAINT, lost, strict=True):
        shares[bands] = np.interp(level - kept, ends, (1, 0))
    return shares


def _spikiness(recorded: Samples, removed: Samples, beats: Ints) -> Samples:
    """A pacing spike falls on other samples in each beat."""
    (power,) = bell_smoothed(recorded[None] ** 2, np.array([0.003 * RATE]), 3.0)
    noise = uniform_filter1d(removed**2, round(0.3 * RATE))
    near, shares = beats[:, None] + SPIKE_WINDOW, np.zeros_like(power)
    shares[near] = np.interp(power[near] / (np.abs(noise[near]) + 1e-20), SPIKE_CONTRAST, (0, 1))
    return shares


def spared(recorded: Samples, removed: Samples, beats: Ints) -> Samples:
    """Part of `removed`: what is faint, and pacing spikes."""
    shares = spread(_faintness(recorded, removed))
    spikes = _spikiness(recorded[FAST].sum(axis=0), removed[FAST].sum(axis=0), beats)
    shares[FAST] = np.maximum(shares[FAST], spikes)
    return shares * removed
