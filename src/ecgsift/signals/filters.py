"""Butterworth filters, named by their pass band."""

from functools import lru_cache

import scipy

from ecgsift.errors import InputError
from ecgsift.utils.arrays import Floats


@lru_cache(maxsize=64)  # on a short signal, designing takes longer than filtering
def _designed(order: int, edges: tuple[float, ...], kind: str, fs: float) -> Floats:
    return scipy.signal.butter(
        order, edges if len(edges) == 2 else edges[0], kind, fs=fs, output="sos"
    )


def sections(fs: float, low_hz: float | None, high_hz: float | None, order: int) -> Floats:
    """Second-order sections that pass `low_hz` to `high_hz`; None leaves that side open."""
    edges = [edge for edge in (low_hz, high_hz) if edge is not None]
    if max(edges) >= fs / 2:
        raise InputError(f"a cut-off of {max(edges):g} Hz needs a rate above {2 * max(edges):g} Hz")
    kind = "lowpass" if low_hz is None else "highpass" if high_hz is None else "bandpass"
    return _designed(order, tuple(edges), kind, fs).copy()


def zero_phase(
    x: Floats, fs: float, low_hz: float | None, high_hz: float | None, order: int
) -> Floats:
    """Filter forwards and backwards, over mirrored ends that let the slowest pole settle."""
    settling = round(3 * order * fs / (low_hz or high_hz or fs))
    # An odd reflection hangs the padding on the last sample, which a high-pass sees as a step.
    return scipy.signal.sosfiltfilt(
        sections(fs, low_hz, high_hz, order),
        x,
        padtype="even" if low_hz else "odd",
        padlen=min(settling, x.size - 1),
    )
