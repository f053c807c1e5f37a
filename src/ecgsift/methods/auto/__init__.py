"""The default denoiser: blind, deterministic, and guided by the recording's own repeating beats.

1. Mains is subtracted if a 50 or 60 Hz line stands out, and the baseline is dropped.
2. Each beat is predicted, band by band, from the other beats that resemble it.
3. A gate keeps each band as recorded where it finds no noise, and leans on the prediction where
   it does.
"""

import numpy as np

from ecgsift.arrays import Floats
from ecgsift.errors import InputError
from ecgsift.methods.auto.bands import Bank, to_samples
from ecgsift.methods.auto.evidence import gather_evidence
from ecgsift.methods.auto.gate import activations, trained_layers
from ecgsift.methods.auto.mains import estimate_mains
from ecgsift.methods.result import Denoised
from ecgsift.signals.gaps import bridged

RATES_HZ = (100, 8000)


def denoise(x: Floats, fs: float) -> Denoised:
    if x.ndim == 1:
        return _lead(x, fs)
    cleaned = np.array([_lead(lead, fs).signal for lead in x.T])
    removed = np.nan_to_num(x.T - np.nanmedian(x, axis=0)[:, None] - cleaned) ** 2
    powers = np.array([cleaned**2, removed, removed, np.zeros_like(cleaned)])
    return Denoised(cleaned.T, {"powers": powers})


def _lead(x: Floats, fs: float) -> Denoised:
    """`x` may hold short gaps as NaN. Cost grows with the square of the beats, so pass minutes."""
    if not RATES_HZ[0] <= fs <= RATES_HZ[1]:
        raise InputError(f"auto takes rates from {RATES_HZ[0]} to {RATES_HZ[1]} Hz, not {fs:g} Hz")
    known = np.isfinite(x).astype(float)
    centred = x - np.nanmedian(x)
    scale = np.nanmax(np.abs(centred)) or 1.0
    centred /= scale
    mains, lines = estimate_mains(bridged(centred, fs), known, fs)
    bank = Bank(bridged(centred - mains, fs), fs)
    versions, features = gather_evidence(bank, known)
    weights = activations(trained_layers(), features)[-1]
    estimate = np.zeros(bank.size)
    for version, band in np.ndindex(versions.shape[:2]):
        estimate += to_samples(weights[:, version, band], bank.size) * versions[version, band]
    return Denoised(
        scale * bank.rebuild(estimate, weights[:, 0, -1]), {"mains_hz": np.array(lines)}
    )
