"""EMD with the QRS complexes protected by Tukey windows.

Wang (2014), Equation 2.27, after Blanco-Velasco, Weng and Barner (2008).
"""

from collections.abc import Sequence

import numpy as np
from scipy.stats import ttest_1samp

from ecgsift.decompose.empirical import emd
from ecgsift.decompose.reuse import reused
from ecgsift.errors import InputError
from ecgsift.methods.result import DEFAULT_ENGINE, Denoised, Engine
from ecgsift.signals.qrs import detect_beats
from ecgsift.utils.arrays import Floats, Ints, as_count

PEAK_SEARCH_S = 0.04
LONGEST_HALF_QRS_S = 0.1
GIVEN_BEATS = "given the beats"


def _reach(outwards: Floats) -> int:
    """The samples from a peak, past the trough beside it, to the next zero crossing or the end."""
    crossings = np.flatnonzero((outwards[:-1] < 0) & (outwards[1:] >= 0))
    return int(crossings[0]) + 1 if crossings.size else outwards.size - 1


def qrs_bounds(fast: Floats, beats: Ints, fs: float) -> list[tuple[int, int]]:
    """The first and last sample of each QRS complex. `fast` is the sum of the first three IMFs."""
    near, far = round(PEAK_SEARCH_S * fs), round(LONGEST_HALF_QRS_S * fs)
    bounds = []
    for beat in beats:
        start = max(0, beat - near)
        peak = int(start + np.argmax(np.abs(fast[start : beat + near + 1])))
        before, after = fast[max(0, peak - far) : peak + 1][::-1], fast[peak : peak + far + 1]
        sign = np.sign(fast[peak])
        bounds.append((peak - _reach(sign * before), peak + _reach(sign * after)))
    return bounds


def protection(bounds: Sequence[tuple[int, int]], length: int, transition: float) -> Floats:
    """A window that is 1 over each QRS complex, with cosine flanks `transition` times its width."""
    window = np.zeros(length)
    for first, last in bounds:
        flank = transition * max(1, last - first)
        near = np.arange(max(0, int(first - flank)), min(length, int(last + flank) + 1))
        outside = np.clip(np.maximum(first - near, near - last) / flank, 0, 1)
        window[near] = np.maximum(window[near], 0.5 + 0.5 * np.cos(np.pi * outside))
    return window


def noise_order(imfs: Floats, most: int, alpha: float) -> int:
    """How many IMFs are noise: up to the first partial sum with a non-zero mean, at most `most`."""
    differs = ttest_1samp(imfs[:most].cumsum(axis=0), 0, axis=1).pvalue < alpha
    return int(np.argmax(differs)) + 1 if differs.any() else len(differs)


def denoise(
    x: Floats,
    fs: float,
    *,
    attenuations: Sequence[float] = (0.1, 0.15, 0.2, 0.25, 0.3),
    transition: float = 0.3,
    alpha: float = 0.01,
    block: int | None = None,
    beats: Ints | None = None,
    engine: Engine = DEFAULT_ENGINE,
) -> Denoised:
    """Outside the QRS complexes, scale the noisy IMFs by `attenuations`.

    It finds the beats itself, unless `beats` gives their samples, which is side information. With
    `block`, that many samples are decomposed at a time, and `noise_order` is the highest of any.
    """
    found = detect_beats(x, fs) if beats is None else np.asarray(beats)
    if found.size and (found.dtype.kind not in "iu" or found.min() < 0 or found.max() >= x.size):
        raise InputError(f"beats must be whole sample numbers from 0 to {x.size - 1}")
    size = x.size if block is None else as_count(block, "block")
    output, highest = x.copy(), 0
    for start in range(0, x.size, size):
        part = output[start : start + size]
        imfs = reused(emd, part, max_imfs=max(3, len(attenuations)), **engine)[:-1]
        if len(imfs) == 0:
            continue
        inside = found[(found >= start) & (found < start + size)].astype(np.int64) - start
        bounds = qrs_bounds(imfs[:3].sum(axis=0), inside, fs)
        order = noise_order(imfs, len(attenuations), alpha)
        for index in range(order):
            window = protection(bounds, part.size, (index + 1) * transition)
            part -= (1 - attenuations[index]) * (1 - window) * imfs[index]
        highest = max(highest, order)
    details = {"noise_order": highest, "beats": found.size}
    return Denoised(output, details | ({} if beats is None else {"side_information": GIVEN_BEATS}))
