"""Scores of an estimate against the clean signal. Arrays share one length and one unit."""

import numpy as np

from ecgsift.utils.arrays import Floats


def mse(clean: Floats, estimate: Floats) -> float:
    return float(np.mean((estimate - clean) ** 2))


def rmse(clean: Floats, estimate: Floats) -> float:
    return float(np.sqrt(mse(clean, estimate)))


def _decibels(power: float, reference: float) -> float:
    with np.errstate(divide="ignore", invalid="ignore"):
        return float(10 * np.log10(np.float64(power) / reference))


def snr_db(clean: Floats, estimate: Floats) -> float:
    """The clean signal's power, mean included, over the error's."""
    return _decibels(float(np.mean(clean**2)), mse(clean, estimate))


def gain_db(clean: Floats, noisy: Floats, estimate: Floats) -> float:
    """Output SNR minus input SNR: Liu's NER, and Dai and Bai's SNR improvement."""
    return _decibels(mse(clean, noisy), mse(clean, estimate))


def correlation(clean: Floats, estimate: Floats) -> float:
    """Pearson's coefficient."""
    return float(np.corrcoef(clean, estimate)[0, 1])
