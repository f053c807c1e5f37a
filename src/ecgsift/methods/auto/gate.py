"""A small network that weighs the three versions of each band, and silence, frame by frame.

Its four weights are positive and add up to one, so it can only mix what the recording holds.
benchmarks/train_auto.py fits gate.npz on the benchmark's tuning part.
"""

from functools import cache
from pathlib import Path

import numpy as np
from scipy.special import softmax

from ecgsift.arrays import Floats
from ecgsift.methods.auto.bands import CENTRES_HZ

WEIGHTS_FILE = Path(__file__).with_name("gate.npz")
CHOICES = 4

Layers = list[Floats]  # each a matrix whose last row is the bias


@cache
def trained_layers() -> Layers:
    with np.load(WEIGHTS_FILE) as stored:
        return [stored[name].astype(np.float64) for name in stored.files]


def activations(layers: Layers, features: Floats) -> list[Floats]:
    """The input of each layer, and last the weights, of shape (frames, 4, bands)."""
    values = [features]
    for layer in layers[:-1]:
        values.append(np.maximum(0, values[-1] @ layer[:-1] + layer[-1]))
    scores = values[-1] @ layers[-1][:-1] + layers[-1][-1]
    return [*values, softmax(scores.reshape(-1, CHOICES, CENTRES_HZ.size), axis=1)]
