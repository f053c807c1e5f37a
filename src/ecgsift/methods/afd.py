"""Denoising by the adaptive Fourier decomposition (Wang, 2014, Algorithm 1)."""

from itertools import islice

import numpy as np

from ecgsift.decompose.fourier import expand
from ecgsift.decompose.reuse import reused
from ecgsift.decompose.sampled_fourier import expand_samples, mean_square, rebuilt
from ecgsift.methods.result import Denoised
from ecgsift.utils.arrays import Complexes, Floats, as_count


def captured_energy(coefficients: Complexes) -> Floats:
    """Equation 4.6 for each level: the mean square of the signal rebuilt so far."""
    return 2 * np.cumsum(np.abs(coefficients) ** 2) - abs(coefficients[0]) ** 2


def wanted_energy(x: Floats, snr_db: float, sampled: bool = False) -> float:
    """The clean signal's share of the mean square of x (Equation 4.5)."""
    return float(mean_square(x, sampled) / (1 + 10 ** (-snr_db / 10)))


def select_level(coefficients: Complexes, wanted: float) -> int:
    """The first level from 2 on that meets Equation 4.9, or else the last."""
    return min(
        len(coefficients), max(2, int(np.searchsorted(captured_energy(coefficients), wanted)) + 1)
    )


def expansion(
    x: Floats,
    *,
    levels: int,
    radii: int,
    max_radius: float,
    project: bool,
    sampled: bool,
    until: float | None,
) -> Complexes:
    """The AFD points and coefficients, as two rows. It stops once their energy reaches `until`."""
    if project and not sampled:
        endless = expand(x, radii=radii, max_radius=max_radius)
    else:
        endless = expand_samples(
            x, project=project, sampled=sampled, radii=radii, max_radius=max_radius
        )
    captured = 0.0
    steps: list[tuple[complex, complex]] = []
    for step in islice(endless, as_count(levels, "levels")):
        captured += (2 if steps else 1) * abs(step[1]) ** 2
        steps.append(step)
        if until is not None and len(steps) > 1 and captured >= until:
            break
    return np.array(steps).T.copy()


def denoise(
    x: Floats,
    fs: float,
    *,
    snr_db: float,
    levels: int = 200,
    radii: int = 50,
    max_radius: float = 0.99,
    to_cap: bool = False,
    project: bool = True,
    sampled: bool = False,
) -> Denoised:
    """Keep components until they hold the energy that `snr_db` assigns to the clean signal.

    `to_cap` leaves the result as it is, but goes on to `levels`, so that the details also serve
    to score every other level. `project=False` skips the Hardy-space projection, and `sampled`
    takes the author's numerics (see `decompose.sampled_fourier`). Both serve to reproduce the
    thesis: the defaults are exact, and denoise better.
    """
    wanted = wanted_energy(x, snr_db, sampled)
    points, coefficients = reused(
        expansion,
        x,
        levels=levels,
        radii=radii,
        max_radius=max_radius,
        project=project,
        sampled=sampled,
        until=None if to_cap else wanted,
    )
    level = select_level(coefficients, wanted)
    signal = rebuilt(points[:level], coefficients[:level], x.size, sampled)
    details = {"level": level, "to_cap": to_cap, "sampled": sampled}
    return Denoised(signal, details | {"points": points, "coefficients": coefficients})
