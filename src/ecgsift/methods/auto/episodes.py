"""A search for small waves that come at one place in a run of beats.

Every run of eight or sixteen beats is tried at every place in the cycle, by matched filters of six
widths. That finds a wave which no single beat shows, and the beats at which it begins and ends.
"""

from typing import NamedTuple

import numpy as np
from scipy import fft

from ecgsift.blocks import Samples
from ecgsift.methods.auto.bands import WIDTHS, by_frame, hiss_of, spread
from ecgsift.methods.auto.stack import CELL, Stack

RUNS = (8, 16)  # beats
RIVALS = 8  # a run within this many beats may be the one that really holds a wave
# The bands of each filter, from the widest wave to the narrowest.
SPANS = ((2, 5), (3, 6), (4, 7), (4, 8), (5, 9), (6, 10))
FILTERS = np.array([[low <= k < high for k in range(10)] for low, high in SPANS], np.float32)
SQUARINGS = 4
LARGEST_SCORE = 1000  # so that its likelihood fits single precision


class Episodes(NamedTuple):
    bands: Samples  # (bands, samples): the mean over the likeliest runs through each beat
    # By frame: the log odds of a wave of each width, and last those of its rivals against the beat.
    odds: Samples
    own: Samples  # by frame: the weight of the beat itself


def _runs(beats: int, margin: int = 0) -> Samples:
    """[run, beat]: 1 where the run, widened by `margin`, holds the beat. It may pass either end."""
    held = []
    for size in RUNS:
        place = np.arange(beats) - np.arange(1 - size, beats)[:, None]
        held.append((place >= -margin) & (place < size + margin))
    return np.vstack(held, dtype=np.float32)


def _likelihoods(residue: Samples, precision: Samples, stack: Stack, runs: Samples) -> Samples:
    """Of a wave in any phase against noise alone, shaped (widths, runs, cells)."""
    even, variance = FILTERS @ (residue * precision), FILTERS * WIDTHS @ precision
    odd = fft.irfft(-1j * fft.rfft(even), even.shape[1]) * (variance > 0)
    places, shares = np.s_[..., :: CELL // 2], stack.shares[:, :: CELL // 2]
    sums = runs @ (stack.cut(np.array([even, odd]))[places] * shares)
    variances = runs @ (stack.cut(variance)[places] * shares**2)
    scores = np.minimum((sums[0] ** 2 + sums[1] ** 2) / (variances + 1e-9), LARGEST_SCORE)
    # This is exp(scores / 2) with Student's tails, since real noise has outliers.
    ratios = 1 + scores / 2 ** (SQUARINGS + 1)
    for _ in range(SQUARINGS):
        ratios *= ratios
    return (ratios[..., ::2] + ratios[..., 1::2]) / 2


def _blurred(cells: Samples) -> Samples:
    """So that the flanks of a wave take the runs that its peak chose."""
    apart = np.subtract.outer(*2 * [np.arange(cells.shape[-1], dtype=np.float32)])
    return cells @ (np.exp(-0.5 * np.minimum(apart**2, 16)) * (np.abs(apart) < 4))


def find_episodes(residue: Samples, density: Samples, trust: Samples, stack: Stack) -> Episodes:
    """`density` is the noise's, by band and frame. `trust` weighs each sample, from 0 to 1."""
    runs = _runs(len(stack.starts))
    by_width = _likelihoods(residue, trust * spread(1 / density), stack, runs)
    likely = _blurred(by_width.sum(axis=0))
    through, near = runs.T @ likely, _runs(len(stack.starts), RIVALS).T @ likely
    odds = np.log([*(runs.T @ by_width / sum(RUNS)), near / through]) / 4
    # Only the fast bands rate a beat: in the slow ones, a change would pass for noise.
    quiet = 1 / hiss_of(density)
    weights = stack.cut(trust * spread(quiet[None] / np.median(quiet))[0]) * stack.shares
    chosen = likely.repeat(CELL, axis=1) / (runs @ weights + 1e-3)
    through = through.repeat(CELL, axis=1)
    means = runs.T @ (chosen * (runs @ (weights * stack.cut(residue)))) / through
    own = weights * (runs.T @ chosen) / through
    tracks = by_frame(stack.joined(np.array([*odds.repeat(CELL, axis=2), own])))
    return Episodes(stack.joined(means), tracks[:-1], tracks[-1])
