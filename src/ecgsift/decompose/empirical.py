"""Empirical mode decomposition."""

import numpy as np
from numpy.typing import ArrayLike

from ecgsift.decompose.backends import make_sifter
from ecgsift.utils.arrays import Floats, as_count, as_signal, unit_scale


def mode_limit(n: int, max_imfs: int | None) -> int:
    """The most IMFs to sift: twice the usual log2(n), which guarantees an end, or `max_imfs`."""
    ceiling = 2 * n.bit_length()
    return ceiling if max_imfs is None else min(ceiling, as_count(max_imfs, "max_imfs"))


def pack_modes(rows: Floats, found: int, scale: float) -> Floats:
    """Move the residue up behind the IMFs that were found, and restore the signal's units."""
    rows[found] = rows[-1]
    packed = rows[: found + 1]
    packed *= scale
    return packed


def emd(
    x: ArrayLike,
    *,
    sifts: int = 10,
    max_imfs: int | None = None,
    sd: float | None = None,
    backend: str = "numba",
) -> Floats:
    """Split a signal into intrinsic mode functions (Huang et al., 1998).

    Envelopes are not-a-knot cubic splines through the extrema, with two of each kind mirrored
    at either end. Decomposition ends when fewer than three extrema remain.

    Parameters
    ----------
    x : shape (n,), finite, in any unit.
    sifts : sifts for each mode; with `sd`, the most that are allowed.
    max_imfs : stop after this many modes and leave the rest in the residue.
    sd : stop sifting once a sift changes less than this share of the mode's energy
        (Wang, 2014, Equation 2.23; usually 0.2 to 0.3).
    backend : "numba", or "emd-signal" for the independent implementation.

    Returns
    -------
    Shape (modes + 1, n): the IMFs, fastest first, then the residue. The rows sum to `x`.
    A constant, monotonic or very short signal is all residue.
    """
    signal = as_signal(x)
    sifter = make_sifter(signal.size, sifts=sifts, sd=sd, backend=backend)
    scale = unit_scale(signal)
    signal /= scale
    rows = np.zeros((mode_limit(signal.size, max_imfs) + 1, signal.size))
    return pack_modes(rows, sifter(signal, rows, 0.0), scale)
