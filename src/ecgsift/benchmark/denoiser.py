"""What every suite scores: a function from a case to its denoised signal."""

import inspect
import logging
from collections.abc import Callable
from typing import Any

import numpy as np

from ecgsift.errors import InputError
from ecgsift.methods.apply import denoise
from ecgsift.methods.table import METHODS, find_method
from ecgsift.signals.cases import Case
from ecgsift.utils.arrays import Floats, Settings
from ecgsift.utils.seeds import derive_seed

NOISELESS_DB = 60  # what a method that needs the SNR is told when nothing was added

log = logging.getLogger(__name__)


class Failed(Exception):
    """The method gave no usable output on this case. The message says why."""


# `case.noisy` in, and the same shape out: (samples,) or (samples, leads). Raises Failed.
Denoiser = Callable[[Case], Floats]


def side_information(name: str) -> str:
    """The label of a method's side information, or "none". An entrant is always blind."""
    return (METHODS[name].caveat if name in METHODS else "") or "none"


def _references(name: str, case: Case, lead: int) -> dict[str, Floats]:
    references = {
        kind: signal[:, lead] if signal.ndim == 2 else signal
        for kind, signal in case.extras.get("reference", {}).items()
        if name != "two-noise" or kind in ("pli", "bw")  # it has no place for the other two
    }
    return references or {"bw": np.zeros(len(case.noisy))}


def builtin(name: str, options: Settings, engine: Settings) -> Denoiser:
    """A method of the table as a Denoiser, called as a user would call it.

    Side information comes from `case.clean`, `case.tags["snr_in"]` and `case.extras["reference"]`,
    whose signals are shaped like `case.noisy` or like one lead of it. `case.extras["plain"]`
    vouches for one short lead with no gap, on which the checks of `denoise` would only cost time.
    """
    method = find_method(name)
    function = method.load()
    accepted = [*inspect.signature(function).parameters, *["threads"] * method.together]

    def run(case: Case) -> Floats:
        offered = {"seed": derive_seed(case.seed, "method"), "threads": 1, "engine": engine}
        given: dict[str, Any] = {**options, **{k: v for k, v in offered.items() if k in accepted}}
        if method.needs == "clean":
            given["clean"] = case.clean
        elif method.needs == "snr_db":
            given["snr_db"] = min(NOISELESS_DB, case.tags["snr_in"])
        elif method.needs == "reference":  # `denoise` would give every lead the same one
            leads = [
                denoise(lead, case.fs, name, **given, reference=_references(name, case, index))
                for index, lead in enumerate(case.noisy.reshape(len(case.noisy), -1).T)
            ]
            return np.column_stack(leads).reshape(case.noisy.shape)
        elif case.extras.get("plain") and not method.together:
            return function(case.noisy.copy(), case.fs, **given).signal
        return denoise(case.noisy, case.fs, name, **given)

    def denoiser(case: Case) -> Floats:
        try:
            output = run(case)
        except InputError as error:
            raise Failed(str(error)) from error
        except Exception as error:  # ours are held to the same rule as anyone's
            log.warning("%s broke on %s: %r", name, case.tags, error)
            raise Failed(f"{type(error).__name__}: {error}") from error
        if not np.isfinite(output).all():
            raise Failed("the output is not finite")
        return output

    return denoiser
