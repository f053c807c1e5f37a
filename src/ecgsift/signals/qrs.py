"""Finding beats with wfdb's XQRS detector."""

import numpy as np
from wfdb.processing import xqrs_detect

from ecgsift.utils.arrays import Floats, Ints


def detect_beats(x: Floats, fs: float) -> Ints:
    """The sample of each QRS complex, for a signal in any unit."""
    low, high = np.percentile(x, (0.5, 99.5))
    if high == low or x.size < fs:
        return np.empty(0, np.int64)
    # XQRS falls back on a threshold in mV when it cannot learn one, so give it an ECG's usual size.
    return np.asarray(xqrs_detect(1.5 * x / (high - low), fs, verbose=False), dtype=np.int64)
