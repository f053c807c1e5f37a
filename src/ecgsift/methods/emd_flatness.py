"""EMD with a spectral flatness test (Wang, 2014, Equation 2.26, after Chacko and Ari, 2012)."""

import numpy as np

from ecgsift.decompose.empirical import emd
from ecgsift.decompose.reuse import reused
from ecgsift.methods.result import DEFAULT_ENGINE, Denoised, Engine
from ecgsift.signals.filters import zero_phase
from ecgsift.utils.arrays import Floats


def spectral_flatness(x: Floats, magnitude: bool = False) -> float:
    """The periodogram's geometric mean over its mean: 0.56 for white noise, near 0 for a tone.

    With `magnitude` the spectrum is not squared, and white noise has 0.85.
    """
    power = np.abs(np.fft.rfft(x)) ** (1 if magnitude else 2) + np.finfo(float).tiny
    return float(np.exp(np.log(power).mean()) / power.mean())


def denoise(
    x: Floats,
    fs: float,
    *,
    threshold: float = 0.09,
    lowpass_hz: float = 40,
    order: int = 4,
    magnitude: bool = False,
    engine: Engine = DEFAULT_ENGINE,
) -> Denoised:
    """Low-pass the IMFs that are flatter than `threshold`, and keep the others whole."""
    imfs = reused(emd, x, **engine)[:-1]
    flat = np.array([spectral_flatness(imf, magnitude) > threshold for imf in imfs], dtype=bool)
    noisy = imfs[flat].sum(axis=0)
    return Denoised(
        x - noisy + zero_phase(noisy, fs, None, lowpass_hz, order), {"filtered": flat.sum()}
    )
