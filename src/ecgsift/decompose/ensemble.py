"""Noise-assisted decompositions: EEMD and EEMDCAN."""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, as_completed
from functools import partial
from threading import Lock

import numpy as np
from numpy.typing import ArrayLike

from ecgsift.decompose.backends import Sifter, make_sifter
from ecgsift.decompose.empirical import mode_limit, pack_modes
from ecgsift.utils.arrays import Floats, as_count, as_number, as_signal, unit_scale
from ecgsift.utils.cores import usable_cores

HEADROOM = 256  # how far the modes may exceed the scale of a trial and still sum exactly

Trial = Callable[[int, Sifter, Floats], int]
"""trial(index, sifter, rows) adds one trial's modes to rows and returns how many it found."""


def _exact_grid(terms: int, scale: float) -> float:
    """A number whose last digit is so coarse that `terms` multiples of it add without rounding.

    An exact sum has the same bits in any order, so no thread ever waits for another's turn.
    """
    return float(np.ldexp(1.5, int(np.frexp(HEADROOM * terms * scale)[1])))


def _sum_trials(
    trial: Trial, count: int, shape: tuple[int, int], sifters: list[Sifter]
) -> tuple[Floats, int]:
    """Sum the trials on one thread for each sifter; also return the most modes that one found."""
    waiting, lock = iter(range(count)), Lock()

    def take() -> int | None:
        with lock:
            return next(waiting, None)

    def work(sifter: Sifter) -> tuple[Floats, int]:
        rows = np.zeros(shape)
        return rows, max((trial(index, sifter, rows) for index in iter(take, None)), default=0)

    with ThreadPoolExecutor(len(sifters)) as pool:
        workers = [pool.submit(work, sifter) for sifter in sifters[:count]]
        try:
            (total, most), *others = (worker.result() for worker in as_completed(workers))
        finally:
            waiting = iter(range(0))  # after an error or Ctrl-C, start no more trials
    for rows, found in others:
        total[:found] += rows[:found]
        total[-1] += rows[-1]
        most = max(most, found)
    return total, most


def _sifters(
    n: int, threads: int | None, sifts: int, sd: float | None, backend: str
) -> list[Sifter]:
    count = usable_cores() if threads is None else as_count(threads, "threads")
    return [make_sifter(n, sifts=sifts, sd=sd, backend=backend) for _ in range(count)]


def _white_noise(seed: int, index: int, n: int) -> Floats:
    return np.random.default_rng([seed, index]).standard_normal(n)


def eemd(
    x: ArrayLike,
    *,
    trials: int = 100,
    noise_snr_db: float = 10.0,
    seed: int = 0,
    threads: int | None = None,
    sifts: int = 10,
    max_imfs: int | None = None,
    sd: float | None = None,
    backend: str = "numba",
) -> Floats:
    """Ensemble EMD (Wu and Huang, 2009): the mean decomposition of noisy copies of a signal.

    Parameters
    ----------
    x : shape (n,), finite, in any unit.
    trials : how many noisy copies.
    noise_snr_db : the variance of `x` over that of the added white noise, in dB.
    seed : trial i draws its noise from (seed, i).
    threads : all available cores by default. The result does not depend on it.
    sifts, max_imfs, sd, backend : as for `emd`.

    Returns
    -------
    Shape (modes + 1, n), residue last. A trial counts as zero for modes that it lacks.
    The rows sum to `x` plus the mean of the added noise.
    """
    signal = as_signal(x)
    trials, seed = as_count(trials, "trials"), as_count(seed, "seed", 0)
    scale = unit_scale(signal)
    signal /= scale
    offset = signal.mean()  # kept out of the trials, where it would coarsen the grid
    signal -= offset
    deviation = signal.std() * 10 ** (-as_number(noise_snr_db, "noise_snr_db") / 20)
    grid = _exact_grid(trials, np.abs(signal).max() + deviation)

    def trial(index: int, sifter: Sifter, rows: Floats) -> int:
        noisy = _white_noise(seed, index, signal.size)
        noisy *= deviation
        noisy += signal
        return sifter(noisy, rows, grid)

    shape = (mode_limit(signal.size, max_imfs) + 1, signal.size)
    sifters = _sifters(signal.size, threads, sifts, sd, backend)
    total, found = _sum_trials(trial, trials, shape, sifters)
    total[-1] += offset * trials
    return pack_modes(total, found, scale / trials)


def eemdcan(
    x: ArrayLike,
    *,
    pairs: int = 500,
    seed: int = 0,
    noise_ratio: float = 0.2,
    unit_noise_modes: bool = True,
    hold_noise: bool = False,
    threads: int | None = None,
    sifts: int = 10,
    max_imfs: int | None = None,
    sd: float | None = None,
    backend: str = "numba",
) -> Floats:
    """EEMD with complementary adaptive noise (Huang et al., 2015, Equations 1 to 5).

    Mode k + 1 is the mean first IMF of the remainder plus and minus the k-th IMF of white noise.

    Parameters
    ----------
    x : shape (n,), finite, in any unit.
    pairs : how many noises are added, each with both signs.
    seed : pair i draws its noise from (seed, i).
    noise_ratio : the paper's a_k over the standard deviation of the remainder.
    unit_noise_modes : scale each noise IMF to unit deviation before applying a_k.
    hold_noise : keep every noise in memory, which spares sifting it anew at each stage and gives
        the same bits.
    threads : as for `eemd`.
    sifts, max_imfs, sd, backend : as for `emd`.

    Returns
    -------
    Shape (modes + 1, n), residue last. The rows sum to `x`.
    """
    remainder = as_signal(x)
    n = remainder.size
    pairs, seed = as_count(pairs, "pairs"), as_count(seed, "seed", 0)
    noise_ratio = as_number(noise_ratio, "noise_ratio", positive=True)
    sifters = _sifters(n, threads, sifts, sd, backend)
    scale = unit_scale(remainder)
    remainder /= scale

    held: dict[int, Floats] = {}  # what is left of each noise after the modes used so far

    def noise_mode(order: int, index: int, sifter: Sifter) -> Floats:
        left, wanted = (held[index], 1) if index in held else (_white_noise(seed, index, n), order)
        rows = np.zeros((wanted + 1, n))
        sifter(left, rows, 0.0)
        if hold_noise:
            held[index] = rows[-1].copy()
        return rows[wanted - 1]

    def pair(
        order: int, amplitude: float, grid: float, index: int, sifter: Sifter, rows: Floats
    ) -> int:
        noise = noise_mode(order, index, sifter) if order else _white_noise(seed, index, n)
        if order and unit_noise_modes and noise.any():
            noise /= noise.std()
        noise *= amplitude
        return max(sifter(remainder + noise, rows, grid), sifter(remainder - noise, rows, grid))

    modes = []
    for order in range(mode_limit(n, max_imfs)):
        if not sifters[0](remainder, np.zeros((2, n)), 0.0):
            break
        amplitude = noise_ratio * float(remainder.std())
        stage = partial(
            pair, order, amplitude, _exact_grid(2 * pairs, np.ptp(remainder) + amplitude)
        )
        modes.append(_sum_trials(stage, pairs, (2, n), sifters)[0][0] / (2 * pairs))
        remainder -= modes[-1]
    return np.array([*modes, remainder]) * scale
