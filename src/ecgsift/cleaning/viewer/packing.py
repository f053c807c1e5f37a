"""Numbers as compact text. assets/unpack.js reads them back."""

import base64
import zlib

import numpy as np

from ecgsift.utils.arrays import Floats

GAP, RESTART = -128, -127  # the two bytes that are no difference


def deflated(data: bytes, strategy: int = zlib.Z_DEFAULT_STRATEGY) -> str:
    """Compress, and encode in base64, which can stand in a page as it is."""
    packer = zlib.compressobj(strategy=strategy)
    return base64.b64encode(packer.compress(data) + packer.flush()).decode("ascii")


def packed(values: Floats, step: float) -> str:
    """Values rounded to whole steps, as a signed byte each: its difference from the one before.

    After a gap, or where that does not fit, the byte is RESTART and the value itself is in a list
    of doubles at the end. So no value is ever clipped, and no rounding adds up.
    """
    levels = np.rint(values.ravel() / step)
    differences = np.diff(levels, prepend=0)
    codes = np.where(np.abs(differences) < -RESTART, differences, RESTART).astype(np.int8)
    codes[np.isnan(levels)] = GAP
    # Noise has no repeats worth a search: coding only runs is both smaller and faster.
    return deflated(codes.tobytes() + levels[codes == RESTART].astype("<f8").tobytes(), zlib.Z_RLE)


def thinned(values: Floats, stride: int) -> Floats:
    """The lowest and highest of every 2 * stride values, in their order, so that no spike is lost."""
    groups = np.pad(values, (0, -values.size % (2 * stride)), "edge").reshape(-1, 2 * stride)
    missing = np.isnan(groups)
    lowest = np.where(missing, np.inf, groups).argmin(axis=1)
    highest = np.where(missing, -np.inf, groups).argmax(axis=1)
    return np.take_along_axis(groups, np.sort([lowest, highest], axis=0).T, axis=1).ravel()
