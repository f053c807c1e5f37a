"""LMS, NLMS and RLS noise cancellers (Haykin, Adaptive Filter Theory), compiled.

The defaults are MATLAB's, which Dai and Bai use.
"""

from dataclasses import dataclass

import numpy as np
from numba import njit

from ecgsift.errors import InputError
from ecgsift.utils.arrays import Floats, as_count, as_number

RUNAWAY = 100  # an estimate this many times the input's peak has diverged
NLMS_GUARD = 1e-12  # keeps a silent reference from dividing by zero

_kernel = njit(cache=True, nogil=True, error_model="numpy", fastmath={"contract", "reassoc"})


class Diverged(InputError):
    """An adaptive filter's output grew without bound."""


@_kernel
def _dot(a: Floats, b: Floats) -> float:
    total = 0.0
    for k in range(a.size):
        total += a[k] * b[k]
    return total


@_kernel
def _lms(x: Floats, history: Floats, taps: int, step: float, normalised: bool) -> Floats:
    weights, estimate = np.zeros(taps), np.empty(x.size)
    for i in range(x.size):
        window = history[i : i + taps]
        estimate[i] = _dot(weights, window)
        gain = step * (x[i] - estimate[i])
        if normalised:
            gain /= NLMS_GUARD + _dot(window, window)
        for k in range(taps):
            weights[k] += gain * window[k]
    return estimate


@_kernel
def _rls(x: Floats, history: Floats, taps: int, forgetting: float, initial: float) -> Floats:
    weights, estimate = np.zeros(taps), np.empty(x.size)
    inverse, direction = initial * np.eye(taps), np.empty(taps)
    recall = 1 / forgetting
    for i in range(x.size):
        window = history[i : i + taps]
        estimate[i] = _dot(weights, window)
        direction[:] = 0
        for j in range(taps):
            for k in range(taps):
                direction[k] += inverse[j, k] * window[j]
        # Scaling both factors alike keeps the matrix exactly symmetric, and so stable.
        root = 1 / np.sqrt(forgetting + _dot(window, direction))
        for k in range(taps):
            direction[k] *= root
            weights[k] += direction[k] * root * (x[i] - estimate[i])
        for j in range(taps):
            factor = direction[j]
            for k in range(taps):
                inverse[j, k] = (inverse[j, k] - factor * direction[k]) * recall
    return estimate


@dataclass(frozen=True)
class Canceller:
    """An adaptive FIR filter and its settings."""

    algorithm: str = "lms"  # or nlms, or rls
    taps: int = 32
    step: float = 0.1  # of LMS and NLMS
    forgetting: float = 1.0  # of RLS
    initial_inverse: float = 1000.0  # RLS's inverse correlation starts as this times the identity

    def estimate(self, x: Floats, reference: Floats) -> Floats:
        """The part of x that the reference predicts, before each update. Weights start at zero."""
        if reference.shape != x.shape:
            raise InputError(f"the reference has {reference.size} samples and the signal {x.size}")
        taps = as_count(self.taps, "taps")
        history = np.pad(reference, (taps - 1, 0))
        if self.algorithm == "rls":
            forgetting = as_number(self.forgetting, "forgetting", positive=True)
            estimate = _rls(x, history, taps, forgetting, float(self.initial_inverse))
        elif self.algorithm in ("lms", "nlms"):
            estimate = _lms(
                x, history, taps, as_number(self.step, "step"), self.algorithm == "nlms"
            )
        else:
            raise InputError(f"algorithm must be lms, nlms or rls, not {self.algorithm!r}")
        if not np.abs(estimate).max() <= RUNAWAY * np.abs(x).max():  # NaN fails this too
            raise Diverged(f"the {self.algorithm.upper()} filter diverged; try a smaller step")
        return estimate
