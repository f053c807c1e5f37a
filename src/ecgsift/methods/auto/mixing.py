"""From the evidence to each cleaned lead, and to how far it may be trusted."""

from collections.abc import Iterator, Sequence

import numpy as np
from scipy.ndimage import uniform_filter1d

from ecgsift.arrays import Floats
from ecgsift.methods.auto.bands import Bank, by_frame, spread
from ecgsift.methods.auto.evidence import Evidence, Scene
from ecgsift.methods.auto.gate import CHOICES, REACH, activations, log_error, trained_layers
from ecgsift.methods.auto.restore import lasting_part, pulse_of


def _gated(evidence: Evidence, frames: slice) -> tuple[Floats, Floats, Floats]:
    """The bands as the gate mixes them, the part that other beats gave, and the error by frame."""
    count, bands, _ = evidence.versions.shape
    wanted = slice(max(0, frames.start - 3 * REACH), frames.stop + 3 * REACH)
    *_, last_input, weights = activations(trained_layers(), evidence.features[wanted])
    ends = (wanted.start, len(evidence.features) - wanted.start - len(weights))
    by_row = np.pad(weights[:, : CHOICES - 1].reshape(len(weights), -1).T, ((0, 0), ends), "edge")
    parts = spread(np.ascontiguousarray(by_row)).reshape(count, bands, -1)
    parts *= evidence.versions
    error = evidence.power * np.exp(np.pad(log_error(trained_layers(), last_input), ends, "edge"))
    return parts.sum(axis=0), parts[1:3].sum(axis=(0, 1)), error


def cleaned_leads(banks: Sequence[Bank], scene: Scene) -> Iterator[tuple[Floats, Floats]]:
    """Each lead at its own rate, with its Powers as one array."""
    frames = banks[0].frames
    pulse = pulse_of(scene.beats, scene.kin[1], banks[0].inside) if scene.kin else None
    for bank, usable, evidence in zip(banks, scene.usable, scene.evidence(), strict=True):
        mixed, borrowed, error = _gated(evidence, frames)
        restored = lasting_part(bank.bands - mixed, usable, pulse) if pulse else 0 * usable
        estimate = mixed.sum(axis=0) + restored
        top = bank.bands[-1]
        kept, there = uniform_filter1d(by_frame(np.array([mixed[-1] * top, top**2])), 3)
        removed = bank.bands.sum(axis=0) - estimate
        powers = by_frame(np.array([estimate**2, restored**2, removed**2, estimate * borrowed]))
        powers[1] += error
        powers *= by_frame(usable)
        yield bank.rebuild(estimate, np.clip(kept / (there + 1e-30), 0, 1)), powers[:, frames]
