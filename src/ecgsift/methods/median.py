"""Baseline wander removal by a running median (Huang et al., 2015, section 4.1)."""

from scipy.ndimage import median_filter

from ecgsift.methods.result import Denoised
from ecgsift.utils.arrays import Floats

PAPER_WINDOW_S = 105 / 128


def denoise(x: Floats, fs: float, *, window: int | None = None, edges: str = "reflect") -> Denoised:
    """Subtract a running median.

    `window` is in samples, by default as long as the paper's. `edges` is a SciPy ndimage mode.
    """
    window = window or round(PAPER_WINDOW_S * fs) | 1
    return Denoised(x - median_filter(x, size=window, mode=edges))
