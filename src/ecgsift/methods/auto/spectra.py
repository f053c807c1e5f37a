"""The lowest bins of a long signal's spectrum, and the signal that they make.

Every n-th sample makes a short signal. SciPy transforms n of those together in under half the time
of the whole. Both functions scale as its norm "forward" does.
"""

from functools import lru_cache

import numpy as np
from numpy.typing import NDArray
from scipy import fft

from ecgsift.utils.arrays import Samples

Bins = NDArray[np.complex64]


@lru_cache(maxsize=4)
def _delays(size: int, bins: int) -> Bins:
    """[bin, phase], for as many phases as leave every bin below the short signals' Nyquist."""
    phases = max(n for n in range(1, max(1, size // (2 * bins)) + 1) if size % n == 0)
    turns = np.outer(np.arange(bins), np.arange(phases) * (2 * np.pi / size)).astype(np.float32)
    return np.asarray(np.cos(turns) + 1j * np.sin(turns), np.complex64)


def lowest_bins(x: Samples, bins: int) -> Bins:
    """`bins` is at most half of the samples."""
    delays = _delays(x.size, bins)
    phases = delays.shape[1]
    spectra = fft.rfft(x.reshape(-1, phases), axis=0, norm="forward")[:bins]
    return np.asarray(np.vecdot(delays, spectra) / phases, np.complex64)


def from_lowest_bins(spectrum: Bins, size: int) -> Samples:
    delays = _delays(size, spectrum.size)
    phases = fft.irfft(spectrum[:, None] * delays, size // delays.shape[1], axis=0, norm="forward")
    return np.asarray(phases).ravel()
