"""Fitting the gate with JAX and Optax, which cleaning does not need."""

import logging

import numpy as np

from ecgsift.blocks import Samples
from ecgsift.errors import InputError
from ecgsift.methods.auto.bands import CENTRES_HZ, RAMP
from ecgsift.methods.auto.gate import CHOICES, STRIDES, Layers, activations, log_error
from ecgsift.study.plan import Settings
from ecgsift.training.examples import Runs

try:
    import jax
    import optax
except ImportError as error:
    raise InputError('training needs JAX and Optax: pip install ".[train]"') from error

GOOD_ENOUGH = 2e-4  # an error of this share of a case's power earns little more by shrinking
DOUBT_WEIGHT = 0.1  # of the guess of the error, against the error itself

log = logging.getLogger(__name__)


def run_loss(layers: Layers, run: Runs) -> Samples:
    """The logarithm of one run's squared error, and how badly the gate guessed that error."""
    jnp = jax.numpy
    *_, last_input, weights = activations(layers, run.features)
    weights = weights[:, :-1].reshape(len(weights), 1, -1)
    by_sample = weights[:-1] + RAMP[:, None] * (weights[1:] - weights[:-1])
    squares = (((by_sample * run.versions).sum(axis=2) - run.clean) ** 2).mean(axis=1)
    floor, inside = GOOD_ENOUGH * run.power, run.emphasis > 0
    error = run.emphasis.mean() * jnp.log(jnp.average(squares, weights=run.emphasis) + floor)
    # A Gaussian's likelihood, but growing only linearly where the guess is far too low.
    guess = log_error(layers, last_input)[:-1]
    excess = jnp.log(jax.lax.stop_gradient(squares) + floor) - guess
    surprise = jnp.exp(jnp.minimum(excess, 3)) * (1 + jnp.maximum(excess - 3, 0)) - excess
    return error + DOUBT_WEIGHT * (inside * surprise).mean()


def first_layers(features: int, width: int, rng: np.random.Generator) -> Layers:
    shapes = [(features, width), *[(3 * width, width)] * len(STRIDES)]
    shapes.append((width, 1 + CHOICES * CENTRES_HZ.size))
    return [rng.normal(0, 0.5 / rows**0.5, (rows + 1, columns)) for rows, columns in shapes]


def fit(runs: Runs, settings: Settings, seed: int) -> Layers:
    """`settings` is the config's `train`."""
    rng, count = np.random.default_rng(seed), len(runs.power)
    batch = min(settings["batch"], count)
    steps = settings["epochs"] * (count // batch)
    schedule = optax.warmup_cosine_decay_schedule(0, settings["learning_rate"], steps // 30, steps)
    optimiser = optax.chain(
        optax.clip_by_global_norm(1), optax.adamw(schedule, b2=0.99, weight_decay=settings["decay"])
    )

    def batch_loss(layers: Layers, some: Runs) -> Samples:
        return jax.vmap(run_loss, (None, 0))(layers, some).mean()

    @jax.jit
    def step(layers: Layers, state: optax.OptState, some: Runs) -> tuple[Layers, object, Samples]:
        some = jax.tree.map(lambda field: field.astype(np.float32), some)
        loss, gradients = jax.value_and_grad(batch_loss)(layers, some)
        updates, state = optimiser.update(gradients, state, layers)
        return optax.apply_updates(layers, updates), state, loss

    layers = jax.device_put(first_layers(runs.features.shape[-1], settings["width"], rng))
    state = optimiser.init(layers)
    for epoch in range(settings["epochs"]):
        losses = []
        for rows in rng.permutation(count)[: count - count % batch].reshape(-1, batch):
            layers, state, loss = step(layers, state, Runs(*(field[rows] for field in runs)))
            losses.append(float(loss))
        log.info("epoch %d: loss %.4f", epoch + 1, np.mean(losses))
    return [np.asarray(layer) for layer in layers]
