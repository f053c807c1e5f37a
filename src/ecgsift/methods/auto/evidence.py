"""Three versions of each band, and the measurements from which the gate weighs them."""

from typing import NamedTuple

import numpy as np
from scipy.ndimage import gaussian_filter1d

from ecgsift.arrays import Floats, Ints
from ecgsift.methods.auto.bands import (
    FRAME_RATE,
    HOP,
    RATE,
    Bank,
    background_level,
    brief_level,
    by_frame,
    to_samples,
)
from ecgsift.methods.auto.beats import find_beats, kinships
from ecgsift.methods.auto.templates import Template, predict

LEVEL_FLOOR = 1e-5  # of the signal's power: levels below this are all alike


class Evidence(NamedTuple):
    versions: Floats  # (3, bands, samples): as recorded, and as close and distant kin predict it
    features: Floats  # (frames, features), none of which depends on the signal's unit or sign


def _precision(background: Floats, usable: Floats) -> Floats:
    """The weight of each sample as evidence about other beats."""
    floor = 0.1 * np.median(background, axis=1, keepdims=True) + 1e-6 * background.mean()
    return usable * np.array([to_samples(1 / row, usable.size) for row in background + floor])


def _nearness(beats: Ints, frames: int) -> Floats:
    """Four curves that fall with the time since the last beat and until the next."""
    now = (np.arange(frames) + 0.5) * HOP
    fence = np.concatenate([[-np.inf], beats, [np.inf]])
    following = np.searchsorted(fence, now)
    waits = (now - fence[following - 1], fence[following] - now)
    return np.array([np.exp(-wait / (seconds * RATE)) for wait in waits for seconds in (0.06, 0.3)])


def gather_evidence(bank: Bank, known: Floats) -> Evidence:
    """`known` is 1 for each sample of the signal that was recorded, and 0 in a gap."""
    bands, usable = bank.bands, np.zeros(bank.size)
    usable[bank.inside] = to_samples(known, usable[bank.inside].size) == 1
    recorded = brief_level(bands)
    background = background_level(recorded)
    beats = find_beats(bands, background, bank.inside)
    kin = kinships(bands, background, beats, bank.inside) if beats.size > 1 else None
    close = distant = Template(np.zeros_like(bands), np.zeros_like(bands), np.zeros(bank.size))
    if kin:
        close = predict(bands, _precision(background, usable), beats, kin[0])
    beyond_close = brief_level(bands - close.bands)
    if kin:
        # Without the beats in it, the background tells the noisy stretches apart far better.
        distant = predict(bands, _precision(background_level(beyond_close), usable), beats, kin[1])
    beyond_distant, predicted = brief_level(bands - distant.bands), brief_level(distant.bands)
    unexplained = np.minimum(beyond_close, beyond_distant)
    throughout = (*np.quantile(unexplained, (0.1, 0.5), axis=1), predicted.mean(axis=1))
    levels = np.vstack([
        recorded, predicted, beyond_close, beyond_distant, by_frame(close.variance),
        gaussian_filter1d(unexplained, 0.2 * FRAME_RATE), background_level(unexplained),
        *(np.broadcast_to(level[:, None], recorded.shape) for level in throughout),
    ])  # fmt: skip
    power = recorded[1:].sum(axis=0).mean() + 1e-24
    features = np.vstack([
        np.log10(levels / power + LEVEL_FLOOR) + 2.5,
        by_frame(close.support), by_frame(distant.support), _nearness(beats, recorded.shape[1]),
    ])  # fmt: skip
    return Evidence(np.array([bands, close.bands, distant.bands]), features.T)
