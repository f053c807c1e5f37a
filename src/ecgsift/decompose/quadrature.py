"""Composite closed Newton-Cotes rules, on equally spaced samples that include both ends."""

from functools import lru_cache

import numpy as np
import scipy

from ecgsift.utils.arrays import Floats, as_count


@lru_cache(maxsize=8)
def newton_cotes_weights(samples: int, order: int = 6) -> Floats:
    """Weights that sum to one. The intervals that are left over form one panel of lower order."""
    intervals = as_count(samples, "the number of samples", 2) - 1
    rules = {width: scipy.integrate.newton_cotes(width, 1)[0] for width in range(1, order + 1)}
    weights = np.zeros(samples)
    for start in range(0, intervals, order):
        width = min(order, intervals - start)
        weights[start : start + width + 1] += rules[width] / intervals
    weights.flags.writeable = False
    return weights
