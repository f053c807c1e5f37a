"""Four versions of each band, and the measurements from which the gate weighs them."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from ecgsift.arrays import Ints
from ecgsift.blocks import Samples
from ecgsift.methods.auto.bands import (
    FRAME_RATE,
    HOP,
    RATE,
    Bank,
    background_level,
    brief_level,
    by_frame,
    spread,
)
from ecgsift.methods.auto.beats import Kinship, find_beats, kinships
from ecgsift.methods.auto.leads import from_other_leads
from ecgsift.methods.auto.templates import Template, predict

LEVEL_FLOOR = 1e-5  # of the signal's power: levels below this are all alike
# No measurement spans much more than this, so that noise may come and go.
LOCAL_S = 0.35


class Evidence(NamedTuple):
    # (4, bands, samples): as recorded, and as close kin, distant kin and other leads predict it
    versions: Samples
    features: Samples  # (frames, features), none of which depends on the signal's unit or sign
    power: float = 1.0  # of a usual two seconds, against which the features measure


def _precision(background: Samples, usable: Samples) -> Samples:
    """The weight of each sample as evidence about other beats."""
    floor = 0.1 * np.median(background, axis=1, keepdims=True) + 1e-6 * background.mean()
    return usable * spread(1 / (background + floor + np.float32(1e-12)))


def _nearness(beats: Ints, frames: int) -> Samples:
    """Four curves that fall with the time since the last beat and until the next."""
    now = (np.arange(frames) + 0.5) * HOP
    fence = np.concatenate([[-np.inf], beats, [np.inf]])
    following = np.searchsorted(fence, now)
    waits = (now - fence[following - 1], fence[following] - now)
    return np.array([np.exp(-wait / (seconds * RATE)) for wait in waits for seconds in (0.06, 0.3)])


def _kin_counts(beats: Ints, kin: Sequence[Kinship], frames: int) -> Samples:
    """For close and distant kin, the logarithm of the beats that a template amounts to."""
    if not kin:
        return np.zeros((2, frames))
    now = (np.arange(frames) + 0.5) * HOP
    counts = (k.weights.sum(axis=1) ** 2 / (np.sum(k.weights**2, axis=1) + 0.1) for k in kin)
    return np.array([np.interp(now, beats, np.log1p(count) / 2) for count in counts])


def _usual_power(recorded: Samples, usable: Samples) -> float:
    """A median, so that one large artefact does not make the rest look faint."""
    power = recorded[2:].sum(axis=0)[by_frame(usable) > 0]
    if not power.size:
        return 1.0
    count = max(1, int(power.size / FRAME_RATE / 2))
    means = power[: power.size - power.size % count].reshape(count, -1).mean(axis=1)
    return float(max(np.median(means), 0.02 * means.mean()))


class Scene:
    """The leads of one block with their beats, which are found once for all of them."""

    def __init__(self, banks: Sequence[Bank], known: Samples) -> None:
        """`known` is shaped (leads, samples): 1 where a sample was recorded, and 0 in a gap."""
        self.bands, inside = np.array([bank.bands for bank in banks]), banks[0].inside
        self.usable = np.array([bank.usable(row) for bank, row in zip(banks, known, strict=True)])
        # 1 where other leads can predict a lead. Elsewhere distant kin stand in for them.
        self.together = self.usable.min(axis=0) * (len(banks) > 1)
        self.recorded = brief_level(self.bands)
        self.background = np.array([background_level(lead) for lead in self.recorded])
        self.beats = find_beats(self.bands, self.background, inside)
        self.kin: list[Kinship] = []
        if self.beats.size > 1:
            self.kin = kinships(self.bands, self.background, self.beats, inside)

    def _template(self, lead: int, noise: Samples, kin: int) -> Template:
        bands, usable = self.bands[lead], self.usable[lead]
        if not self.kin:
            return Template(np.zeros_like(bands), np.zeros_like(bands), np.zeros_like(usable))
        return predict(bands, _precision(noise, usable), self.beats, self.kin[kin])

    def evidence(self) -> Iterator[Evidence]:
        """For each lead in turn."""
        together, shared = self.together, by_frame(self.together)
        others = from_other_leads(self.bands, together) if len(self.bands) > 1 else None
        nearness = _nearness(self.beats, shared.size)
        counts = _kin_counts(self.beats, self.kin, shared.size)
        for lead, (bands, recorded) in enumerate(zip(self.bands, self.recorded, strict=True)):
            close = self._template(lead, self.background[lead], 0)
            beyond_close = brief_level(bands - close.bands)
            # Without the beats in it, the background tells the noisy stretches apart far better.
            distant = self._template(lead, background_level(beyond_close, 2 * LOCAL_S), 1)
            versions = np.array([bands, close.bands, distant.bands, distant.bands])
            beyond_distant = brief_level(bands - distant.bands)
            noise = background_level(np.minimum(beyond_close, beyond_distant), LOCAL_S)
            levels = [recorded, brief_level(distant.bands), beyond_close, beyond_distant, noise]
            power = _usual_power(recorded, self.usable[lead])
            across: Samples = np.zeros((2 * len(bands), shared.size), np.float32)
            if others is not None:
                versions[3] += together * (others[lead] - distant.bands)
                apart = brief_level(versions[[0, 2]] - versions[3]).reshape(across.shape)
                across = shared * _logarithm(apart, power)
            features = np.vstack([
                _logarithm(np.vstack(levels), power), across, shared,
                by_frame(close.support), by_frame(distant.support), counts, nearness,
            ], dtype=np.float32)  # fmt: skip
            yield Evidence(versions, features.T, power)


def _logarithm(levels: Samples, power: float) -> Samples:
    return np.log10(levels / power + LEVEL_FLOOR) + 2.5


def gather_evidence(bank: Bank, known: Samples) -> Evidence:
    """For a lead on its own."""
    return next(Scene([bank], known[None]).evidence())
