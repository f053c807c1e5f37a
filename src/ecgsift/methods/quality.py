"""Second-by-second estimates of how far a denoised ECG can be trusted."""

import math
from typing import NamedTuple

import numpy as np

from ecgsift.utils.arrays import Floats

HIGHEST_DB = 60  # an estimate beyond this says only that nothing was found


class Quality(NamedTuple):
    """Estimates for each second, shaped (seconds,) or (seconds, leads). NaN where nothing was denoised."""

    snr_db: Floats  # of the output: its power in that second over the error expected in it
    input_snr_db: Floats  # the same power over that error and what was removed, baseline apart
    borrowed: Floats  # the share of the output that was taken from other beats, from 0 to 1


class Powers(NamedTuple):
    """In mV², shaped (leads, frames). The frames divide a block evenly, and are zero in a gap."""

    cleaned: Floats
    error: Floats
    removed: Floats
    borrowed: Floats  # the product of the output with the part that other beats gave


class QualitySums:
    """Sums the Powers of a recording's blocks for each second, and turns them into a Quality."""

    def __init__(self, leads: int, length: int, fs: float) -> None:
        self.fs = fs
        self.sums = np.zeros((math.ceil(length / fs), len(Powers._fields), leads))

    def add(self, span: slice, leads: list[int], powers: Powers) -> None:
        frames = powers.cleaned.shape[1]
        centres = span.start + (np.arange(frames) + 0.5) * (span.stop - span.start) / frames
        seconds, firsts = np.unique((centres / self.fs).astype(int), return_index=True)
        sums = np.add.reduceat(np.array(powers), firsts, axis=2).transpose(2, 0, 1)
        self.sums[seconds[0] : seconds[-1] + 1, :, leads] += sums

    def quality(self) -> Quality:
        cleaned, error, removed, borrowed = self.sums.transpose(1, 0, 2)
        cleaned = np.where(cleaned > 0, cleaned, np.nan)
        least = cleaned * 10 ** (-HIGHEST_DB / 10)
        return Quality(
            10 * np.log10(cleaned / np.maximum(error, least)),
            10 * np.log10(cleaned / np.maximum(removed + error, least)),
            np.clip(borrowed / cleaned, 0, 1),
        )
