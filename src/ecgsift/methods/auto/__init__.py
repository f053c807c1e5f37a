"""The default denoiser: blind, deterministic, and guided by the recording's own repeating beats.

1. Mains is subtracted if a 50 or 60 Hz line stands out, and the baseline is dropped.
2. Each lead is predicted, band by band, from the beats that resemble it, from its neighbouring
   beats, from what runs of beats and all beats have in common, and from the other leads.
3. A gate keeps each band as recorded where it finds no noise, and leans on the predictions where
   it does. It is trained to keep a real change, at a cost in noise.
4. Of what it removed, alternans, pacing spikes and whatever is faint are restored.

A beat's kin are the other beats that resemble it (`beats.py`), and a frame is 8 samples at 360 Hz.
docs/auto.md describes each step.
"""

import numpy as np
from numpy.typing import NDArray

from ecgsift.errors import InputError
from ecgsift.methods.auto.bands import Bank
from ecgsift.methods.auto.evidence import Scene
from ecgsift.methods.auto.leads import with_sums_kept
from ecgsift.methods.auto.mains import estimate_mains
from ecgsift.methods.auto.mixing import denoised_leads
from ecgsift.methods.auto.tempo import slowdown_factor
from ecgsift.methods.result import Denoised
from ecgsift.signals.gaps import bridged
from ecgsift.utils.arrays import Floats, Samples

RATES_HZ = (100, 8000)


def denoise(x: Floats, fs: float) -> Denoised:
    """Denoise `x`, shaped (samples,) or (samples, leads), in mV. It may hold gaps as NaN.

    Cost grows with the square of the beats, so pass minutes. `details["powers"]` holds the fields
    of a `quality.Powers`.
    """
    if not RATES_HZ[0] <= fs <= RATES_HZ[1]:
        raise InputError(f"auto takes rates from {RATES_HZ[0]} to {RATES_HZ[1]} Hz, not {fs:g} Hz")
    recorded = x.reshape(len(x), -1).T
    known = np.ascontiguousarray(np.isfinite(recorded))
    banks, scales, lines = _banks(recorded, known, fs)
    denoised, powers = zip(*denoised_leads(banks, Scene(banks, known)), strict=True)
    signal = with_sums_kept(np.array(denoised), recorded / scales, known)
    signal *= scales
    details = {"mains_hz": np.array(sorted(lines)), "powers": np.stack(powers, 1) * scales**2}
    return Denoised(np.asarray(signal.T.reshape(x.shape), float), details)


def _banks(
    recorded: Samples, known: NDArray[np.bool_], fs: float
) -> tuple[list[Bank], Floats, set[float]]:
    """Each lead's bands, without offset and mains and at unit peak; the peaks; the mains frequencies."""
    quiet, scales, lines = [], [], set()
    for lead, row in zip(recorded, known, strict=True):
        centred = lead - lead.mean(dtype=float, where=bool(row.all()) or row)
        scales.append(max(np.fmax.reduce(centred), -np.fmin.reduce(centred)) or 1.0)
        single = np.divide(centred, scales[-1], out=np.empty(lead.size, np.float32))
        mains, found = estimate_mains(bridged(single, fs), row, fs)
        quiet.append(bridged(single - mains if found else single, fs))
        lines.update(found)
    banks = [Bank(lead, fs) for lead in quiet]
    if (factor := slowdown_factor(banks)) > 1:
        banks = [Bank(lead, fs / factor) for lead in quiet]
    return banks, np.array(scales)[:, None], lines
