"""DeepFilter's test set: single beats of qtdb, each in a frame of 512 samples, under wander."""

import math
from collections import defaultdict
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray
from scipy.signal import resample_poly

from ecgsift.errors import InputError
from ecgsift.signals.records import Source
from ecgsift.utils.arrays import Floats, Ints
from ecgsift.utils.seeds import derive_seed

RECORDS = tuple(
    f"qtdb/sel{name}"
    for name in (
        "123", "233", "302", "307", "820", "853", "16420", "16795", "e0106", "e0121", "32", "49",
        "14046", "15814",
    )
)  # fmt: skip
NOISE = "nstdb/bw"
FS = 360
FRAME = 512
LEADING_ZEROS = 16
BEFORE_P_S = 0.04
PERCENT_OF_RANGE = (20, 200)  # the upper end is never drawn


@dataclass(frozen=True)
class Beats:
    """Case `channel * len(clean) + beat` is that beat under that channel of the noise."""

    records: list[str]  # of each beat
    clean: Floats  # (beats, FRAME), in mV
    shares: Floats  # the range of each beat's noise over its own
    wander: Floats  # (channels, frames, FRAME), each frame with a range of one

    @property
    def count(self) -> int:
        return len(self.wander) * len(self.clean)

    @cached_property
    def noise_ranges(self) -> Floats:
        """In mV, for each case."""
        return np.tile(self.shares * np.ptp(self.clean, axis=1), len(self.wander))

    def noisy(self, cases: Ints | int) -> Floats:
        channel, beat = np.divmod(cases, len(self.clean))
        frames = self.wander[channel, beat % self.wander.shape[1]]
        return self.clean[beat] + self.noise_ranges[cases, None] * frames


def beat_spans(samples: Ints, symbols: NDArray[np.str_], fs: float) -> Ints:
    """Each beat, from just before its P onset to just before the next, unless two QRS lie between."""
    onsets, normal = samples[symbols == "("], samples[symbols == "N"]
    before = np.searchsorted(onsets, samples[symbols == "p"]) - 1
    cuts = np.unique(onsets[before[before >= 0]]) - int(BEFORE_P_S * fs)
    cuts = cuts[cuts >= 0]
    inside = np.searchsorted(normal, cuts[1:]) - np.searchsorted(normal, cuts[:-1], "right")
    return np.column_stack([cuts[:-1], cuts[1:]])[inside < 2]


def framed(beats: list[Floats], fs: int) -> Floats:
    """Each beat at 360 Hz, less the mean of its two ends, among zeros. They must all fit."""
    alike = defaultdict(list)  # beats of one length are resampled at once, which is much quicker
    for index, beat in enumerate(beats):
        alike[beat.size].append(index)
    frames = np.zeros((len(beats), FRAME))
    for size, indices in alike.items():
        length, block = math.ceil(size * FS / fs), np.array([beats[index] for index in indices])
        mirrored = np.pad(block, ((0, 0), (size, size)), "symmetric")
        # The protocol keeps the middle third from one sample early.
        block = resample_poly(mirrored, FS, fs, axis=1)[:, length - 1 :][:, :length]
        level = (block[:, :1] + block[:, -1:]) / 2
        frames[indices, LEADING_ZEROS : LEADING_ZEROS + length] = block - level
    return frames


def _wander(source: Source) -> Floats:
    """The second half of each channel, in consecutive frames. Their offsets stay."""
    noise = np.array([source.read(NOISE, channel=channel).mv for channel in (0, 1)])
    half = noise[:, noise.shape[1] // 2 : -1]
    frames = half[:, : half.shape[1] // FRAME * FRAME].reshape(2, -1, FRAME)
    return frames / np.ptp(frames, axis=2, keepdims=True)


def protocol_beats(records: tuple[str, ...], source: Source, seed: int) -> Beats:
    names, beats = [], []
    for record in records:
        lead = source.read(record)
        mv, fs = lead.mv, round(lead.fs)
        samples, symbols, _ = source.annotations(record, "pu1")
        for start, stop in beat_spans(samples, symbols, fs):
            if math.ceil((stop - start) * FS / fs) <= FRAME - LEADING_ZEROS:
                names.append(record)
                beats.append(mv[start:stop])
    if not beats:
        raise InputError(f"the annotations of {', '.join(records)} mark no beat with a P wave")
    rng = np.random.default_rng(derive_seed(seed, "deepfilter", "shares"))
    shares = rng.integers(*PERCENT_OF_RANGE, len(beats)) / 100
    return Beats(names, framed(beats, fs), shares, _wander(source))
