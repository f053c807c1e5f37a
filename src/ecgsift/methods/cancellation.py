"""Dai and Bai's five arrangements of adaptive filters (section III).

`reference` maps each of "pli", "bw", "em" and "ma" that is present to a signal that is correlated
with that noise. Every stage subtracts its estimate from the input, so whatever it does not touch,
including all that lies after IMF 8, is conserved. `canceller` holds keywords for Canceller.
"""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numpy as np

from ecgsift.decompose.empirical import emd
from ecgsift.decompose.reuse import reused
from ecgsift.errors import InputError
from ecgsift.methods.adaptive import Canceller, Diverged
from ecgsift.methods.result import DEFAULT_ENGINE, Denoised, Engine
from ecgsift.utils.arrays import Floats

References = Mapping[str, Floats]
Options = Mapping[str, Any] | None
Stage = Callable[[Floats, str], Floats]

IMFS = 8
ALL_ROWS = (1, IMFS + 1)  # row 9 is everything after IMF 8
RANGES: Mapping[str, Sequence[int]] = {"pli": (1, 1), "bw": (5, 8), "em": (3, 8), "ma": ALL_ROWS}


def nine_rows(x: Floats, engine: Engine) -> Floats:
    """IMFs 1 to 8, zero where EMD finds fewer, and then the rest."""
    modes = reused(emd, x, max_imfs=IMFS, **engine)
    return np.vstack([modes[:-1], np.zeros((IMFS + 1 - len(modes), x.size)), modes[-1]])


def row_sum(rows: Floats, span: Sequence[int]) -> Floats:
    """The sum of the rows from span[0] to span[1], counted from 1 and both included."""
    return rows[span[0] - 1 : span[1]].sum(axis=0)


def _run(
    scheme: Callable[[Stage], Floats],
    x: Floats,
    reference: References,
    canceller: Options,
    step: float | None,
) -> Denoised:
    """Run a scheme of filters. If one diverges, the signal is NaN and the detail `diverged` true."""
    if unknown := set(reference) - set(RANGES):
        raise InputError(
            f"name each reference one of {', '.join(RANGES)}, not {', '.join(sorted(unknown))}"
        )
    options = {**(canceller or {}), **({} if step is None else {"step": step})}
    adaptive = Canceller(**options)

    def stage(signal: Floats, noise: str) -> Floats:
        return (
            adaptive.estimate(signal, reference[noise]) if noise in reference else np.zeros_like(x)
        )

    try:
        return Denoised(scheme(stage), {"diverged": False, "canceller": options})
    except Diverged:
        return Denoised(np.full_like(x, np.nan), {"diverged": True, "canceller": options})


def pdaf(
    x: Floats,
    fs: float,
    *,
    reference: References,
    canceller: Options = None,
    step: float | None = None,
) -> Denoised:
    """PDAF: one filter, whose reference is the sum of all references, whatever their names."""
    total = {"ma": np.sum(list(reference.values()), axis=0)}
    return _run(lambda stage: x - stage(x, "ma"), x, total, canceller, step)


def sdaf(
    x: Floats,
    fs: float,
    *,
    reference: References,
    canceller: Options = None,
    step: float | None = None,
) -> Denoised:
    """SDAF: one filter for each noise, one after another, on the whole signal."""

    def scheme(stage: Stage) -> Floats:
        signal = x
        for noise in ("bw", "pli", "em", "ma"):
            signal = signal - stage(signal, noise)
        return signal

    return _run(scheme, x, reference, canceller, step)


def on_imfs(
    x: Floats,
    fs: float,
    *,
    reference: References,
    canceller: Options = None,
    step: float | None = None,
    ranges: Mapping[str, Sequence[int]] = RANGES,
    staged: bool = False,
    keep_modes: bool = False,
    engine: Engine = DEFAULT_ENGINE,
) -> Denoised:
    """PEAF (Equation 2), or with `staged` SEAF (Equation 3). With only pli and bw, Equation 1."""
    rows = nine_rows(x, engine)

    def scheme(stage: Stage) -> Floats:
        mains, wander = (stage(row_sum(rows, ranges[noise]), noise) for noise in ("pli", "bw"))
        motion = stage(row_sum(rows, ranges["em"]) - (wander if staged else 0), "em")
        rest = x - mains - wander - motion
        return rest - stage(rest, "ma")

    result = _run(scheme, x, reference, canceller, step)
    return Denoised(result.signal, result.details | ({"modes": rows} if keep_modes else {}))


def seaf(
    x: Floats,
    fs: float,
    *,
    reference: References,
    canceller: Options = None,
    step: float | None = None,
    ranges: Mapping[str, Sequence[int]] = RANGES,
    engine: Engine = DEFAULT_ENGINE,
) -> Denoised:
    """SEAF (Equation 3): as PEAF, but the wander is removed before the motion filter runs."""
    return on_imfs(
        x,
        fs,
        reference=reference,
        canceller=canceller,
        step=step,
        ranges=ranges,
        staged=True,
        engine=engine,
    )


def two_noise(
    x: Floats,
    fs: float,
    *,
    reference: References,
    canceller: Options = None,
    algorithm: str | None = None,
    ranges: Mapping[str, Sequence[int]] = RANGES,
    engine: Engine = DEFAULT_ENGINE,
) -> Denoised:
    """Equation 1: mains on IMF 1 and wander on IMFs 5 to 8."""
    if others := set(reference) - {"pli", "bw"}:
        raise InputError(
            f"this scheme takes references named pli and bw, not {', '.join(sorted(others))}"
        )
    options = {**(canceller or {}), **({"algorithm": algorithm} if algorithm else {})}
    return on_imfs(x, fs, reference=reference, canceller=options, ranges=ranges, engine=engine)
