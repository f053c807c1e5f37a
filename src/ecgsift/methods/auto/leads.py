"""Uses the linear relations between the leads of one recording."""

import numpy as np
from numpy.typing import NDArray

from ecgsift.utils.arrays import Samples

RIDGE = 1e-3  # of a lead's power in a band, so that leads which add up can still be told apart
SILENT = 0.05  # the size of a silent sum of leads, against that of the cleaned leads


def from_other_leads(bands: Samples, usable: Samples) -> Samples:
    """Predict each lead from the others by least squares. Shaped (leads, bands, samples)."""
    by_band = bands.transpose(1, 0, 2)
    products = ((by_band * usable) @ by_band.transpose(0, 2, 1)).astype(np.float64)
    identity = np.eye(len(bands))
    inverse = np.linalg.inv(products + identity * (RIDGE * products + 1e-20))
    mixes = identity - inverse / np.diagonal(inverse, axis1=1, axis2=2)[:, :, None]
    return (mixes.astype(np.float32) @ by_band).transpose(1, 0, 2)


def with_sums_kept(cleaned: Samples, recorded: Samples, known: NDArray[np.bool_]) -> Samples:
    """Restore any sum of leads that was near zero in the recording, such as II - I - III.

    All three are shaped (leads, samples). Such a sum holds no noise worth removing, so it
    stays as recorded but for its offset.
    """
    everywhere = known.all(axis=0)
    if len(cleaned) < 2 or everywhere.sum() < 10 * len(cleaned):
        return cleaned
    sizes = cleaned.std(axis=1, keepdims=True) + 1e-30
    seen = recorded if everywhere.all() else recorded[:, everywhere]
    variances, directions = np.linalg.eigh(np.cov(seen) / (sizes * sizes.T))
    silent = directions[:, variances < SILENT**2]
    if not silent.size:
        return cleaned
    removed = np.where(everywhere, recorded - seen.mean(axis=1, keepdims=True) - cleaned, 0)
    return cleaned + (sizes * silent) @ ((silent / sizes).T @ removed)
