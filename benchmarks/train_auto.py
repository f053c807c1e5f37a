"""Fit the gate of `auto` on the benchmark's tuning part, and overwrite its weights.

ECGSIFT_MIRROR=... python benchmarks/train_auto.py
"""

import os
import tempfile
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from itertools import pairwise
from pathlib import Path

import numpy as np
from threadpoolctl import threadpool_limits
from training_data import Frames, record_frames

from ecgsift.arrays import Floats
from ecgsift.benchmark.split import NOISE_RECORDS, records_of
from ecgsift.methods.auto.bands import CENTRES_HZ
from ecgsift.methods.auto.gate import CHOICES, WEIGHTS_FILE, Layers, activations
from ecgsift.signals.download import fetch_record

CASES_PER_RECORD = 150
HIDDEN = (64, 48)
EPOCHS, BATCH, LEARNING_RATE, DECAY = 24, 1024, 3e-3, 0.05
GOOD_ENOUGH = 5e-4  # an error of this share of a case's power earns little more by shrinking


def gradients(layers: Layers, batch: Frames) -> tuple[Layers, Floats]:
    """Of the mean squared error times `emphasis`; and each frame's own error."""
    *inputs, weights = activations(layers, batch.features)
    frames = len(weights)
    error = (weights[:, :-1].reshape(frames, 1, -1) @ batch.versions)[:, 0] - batch.clean
    by_weight = np.zeros_like(weights)
    pull = 2 * error * batch.emphasis[:, None] / error.size
    by_weight[:, :-1] = (batch.versions @ pull[:, :, None]).reshape(frames, CHOICES - 1, -1)
    delta = (weights * (by_weight - (weights * by_weight).sum(axis=1, keepdims=True))).reshape(
        frames, -1
    )
    found = []
    for layer, values in zip(layers[::-1], inputs[::-1], strict=True):
        found.append(np.vstack([values.T @ delta, delta.sum(axis=0)]))
        delta = delta @ layer[:-1].T * (values > 0)
    return found[::-1], (error**2).mean(axis=1)


def train(data: Frames) -> Layers:
    """AdamW on the mean over cases of the error in dB, which weights each case by its last error."""
    rng = np.random.default_rng(0)
    cases, per_case, features = data.features.shape
    flat = Frames(*(field.reshape(cases * per_case, *field.shape[2:]) for field in data))
    sizes = pairwise((features, *HIDDEN, CHOICES * CENTRES_HZ.size))
    layers: Layers = [rng.normal(0, 0.7 / a**0.5, (a + 1, b)).astype(np.float32) for a, b in sizes]
    means, squares = ([np.zeros_like(layer) for layer in layers] for _ in range(2))
    errors, step = np.full(cases * per_case, 0.05, np.float32), 0
    for epoch in range(EPOCHS):
        by_case = errors.reshape(cases, per_case).mean(axis=1) + GOOD_ENOUGH
        emphasis = flat.emphasis / np.repeat(by_case, per_case)
        rate = float(LEARNING_RATE * np.cos(np.pi / 2 * epoch / EPOCHS) ** 2)
        for rows in np.array_split(rng.permutation(errors.size), errors.size // BATCH):
            batch = Frames(
                flat.features[rows], flat.versions[rows], flat.clean[rows], emphasis[rows]
            )
            found, errors[rows] = gradients(layers, batch)
            step += 1
            for layer, gradient, mean, square in zip(layers, found, means, squares, strict=True):
                mean += 0.1 * (gradient - mean)
                square += max(0.001, 1 / step) * (gradient**2 - square)
                layer -= rate * (mean / (np.sqrt(square) + 1e-8) + DECAY * layer)
        print(f"epoch {epoch + 1}: {-10 * np.log10(by_case).mean():.2f} dB before it", flush=True)
    return layers


def training_frames() -> Frames:
    records = records_of("tuning", 24)
    with (
        tempfile.TemporaryDirectory() as folder,
        ProcessPoolExecutor(initializer=threadpool_limits, initargs=(1,)) as pool,
    ):
        for record in (*records, *NOISE_RECORDS):
            fetch_record(record, Path(folder), os.environ.get("ECGSIFT_MIRROR"))
        parts = list(
            pool.map(partial(record_frames, folder=Path(folder), cases=CASES_PER_RECORD), records)
        )
    return Frames(*(np.concatenate(field) for field in zip(*parts, strict=True)))


if __name__ == "__main__":
    threadpool_limits(1)
    np.savez(WEIGHTS_FILE, *train(training_frames()))
