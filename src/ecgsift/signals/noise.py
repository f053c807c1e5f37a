"""Scaling noise to a signal."""

import numpy as np

from ecgsift.errors import InputError
from ecgsift.utils.arrays import Floats


def at_snr(noise: Floats, clean: Floats, snr_db: float) -> Floats:
    """The noise, scaled so that the clean signal's power, mean included, is `snr_db` above its own."""
    if not noise.any():
        raise InputError("noise that is all zeros cannot be scaled to an SNR")
    return noise * np.sqrt(np.mean(clean**2) / np.mean(noise**2) / 10 ** (snr_db / 10))


def random_start(available: int, length: int, seed: int) -> int:
    """Where a seeded stretch of `length` samples begins."""
    if length > available:
        raise InputError(f"a stretch of {length} samples does not fit into {available}")
    return int(np.random.default_rng(seed).integers(available - length + 1))
