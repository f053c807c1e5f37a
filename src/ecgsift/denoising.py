"""`ecgsift.denoise`: any method, on any number of leads, of any length, with gaps."""

import inspect
import logging
from collections.abc import Callable, Iterator, Mapping
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ecgsift.arrays import Floats, as_number
from ecgsift.errors import InputError
from ecgsift.methods.adaptive import Diverged
from ecgsift.methods.table import SIDE_INFORMATION, Method, find_method
from ecgsift.signals.gaps import bridged, gaps_in

SHORTEST_S = 1.0
LONG_GAP_S = 1.0  # a longer gap splits a lead into stretches that are cleaned apart
OVERLAP = 0.1  # of a block, over which it fades into the next

Samples = NDArray[np.floating[Any]]
log = logging.getLogger(__name__)


def checked_method(name: str, options: Mapping[str, Any]) -> Method:
    method = find_method(name)
    accepted = list(inspect.signature(method.load()).parameters)[2:]
    if unknown := sorted(set(options) - set(accepted)):
        raise InputError(
            f"{name} has no option {', '.join(unknown)}; it takes {', '.join(accepted) or 'none'}"
        )
    if method.needs and options.get(method.needs) is None:
        raise InputError(
            f"{name} needs the option {method.needs}: it is not blind ({SIDE_INFORMATION[method.needs]})"
        )
    return method


def _stretches(lead: Samples, fs: float) -> Iterator[tuple[int, int]]:
    """The parts between long gaps, each starting and ending on a known sample."""
    start = 0
    for first, stop in gaps_in(lead):
        if stop - first > LONG_GAP_S * fs or first == 0 or stop == lead.size:
            if first > start:
                yield start, first
            start = stop
    if start < lead.size:
        yield start, lead.size


def _blocks(start: int, stop: int, longest: int) -> list[slice]:
    """Blocks of even length, none above `longest`, that overlap their neighbours."""
    overlap = round(OVERLAP * longest)
    count = max(1, int(np.ceil((stop - start - overlap) / (longest - overlap))))
    starts = np.linspace(start, stop - overlap, count + 1).round().astype(int)
    return [slice(int(starts[k]), int(starts[k + 1]) + overlap) for k in range(count)]


def _denoise_block(
    x: Floats, span: slice, fs: float, method: Method, options: Mapping[str, Any]
) -> Floats:
    if np.nanmin(x) == np.nanmax(x):
        return x  # a flat lead holds neither ECG nor noise
    given = dict(options)
    if "clean" in given:
        given["clean"] = bridged(given["clean"][span].astype(float), fs)
    if "reference" in given:
        given["reference"] = {
            name: np.nan_to_num(signal[span].astype(float))
            for name, signal in given["reference"].items()
        }
    result = method.load()(x if method.takes_gaps else bridged(x, fs), fs, **given)
    if result.details.get("diverged"):
        raise Diverged("the adaptive filter diverged; give it a smaller step")
    return np.where(np.isnan(x), np.nan, result.signal)


def denoise_lead(
    lead: Samples,
    fs: float,
    method: Method,
    options: Mapping[str, Any],
    progress: Callable[[int], None] = lambda done: None,
) -> None:
    """Clean one lead in mV in place, holding only two blocks besides it."""
    if lead.size < SHORTEST_S * fs:
        raise InputError(
            f"{lead.size} samples at {fs:g} Hz are under the {SHORTEST_S:g} s that denoising needs"
        )
    if np.isinf([np.fmin.reduce(lead), np.fmax.reduce(lead)]).any():
        raise InputError(
            f"sample {np.isinf(lead).argmax()} is infinite; mark a missing sample as NaN"
        )
    skipped = 0
    for start, stop in _stretches(lead, fs):
        if stop - start < SHORTEST_S * fs:
            skipped += 1
            continue
        blocks, tail = _blocks(start, stop, round(method.block_s * fs)), np.empty(0)
        for span, until in zip(blocks, [*(block.start for block in blocks[1:]), stop], strict=True):
            cleaned = _denoise_block(lead[span].astype(np.float64), span, fs, method, options)
            fade = np.sin(np.linspace(0, np.pi / 2, tail.size)) ** 2
            cleaned[: tail.size] = tail + fade * (cleaned[: tail.size] - tail)
            # The overlap is written only after the next block has read it.
            lead[span.start : until], tail = np.split(cleaned, [until - span.start])
            progress(until)
    if skipped:
        log.warning(
            "%d stretches of under %g s between gaps were left as they are", skipped, SHORTEST_S
        )


def _real_array(values: ArrayLike, name: str) -> Floats:
    try:
        array: Any = np.ma.asarray(values)
    except ValueError as error:
        raise InputError(f"{name} is not a regular array: {error}") from error
    if array.dtype.kind not in "iuf":
        raise InputError(f"{name} must hold real numbers, not {array.dtype}")
    return np.array(array.astype(np.float64).filled(np.nan))


def _side_signals(options: Mapping[str, Any], shape: tuple[int, ...]) -> dict[str, Any]:
    given = dict(options)
    if "snr_db" in given:
        given["snr_db"] = as_number(given["snr_db"], "snr_db")
    if "clean" in given:
        given["clean"] = _real_array(given["clean"], "clean")
        if given["clean"].shape != shape:
            raise InputError(f"clean has shape {given['clean'].shape} and the signal {shape}")
    if "reference" in given:
        named = (
            given["reference"]
            if isinstance(given["reference"], Mapping)
            else {"ma": given["reference"]}
        )
        given["reference"] = {
            name: _real_array(signal, "reference") for name, signal in named.items()
        }
        if {signal.shape for signal in given["reference"].values()} != {shape[:1]}:
            raise InputError(f"each reference must be one signal of {shape[0]} samples")
    return given


def denoise(x: ArrayLike, fs: float, method: str = "auto", **options: Any) -> Floats:
    """Remove noise from an ECG. A research tool, not a medical device.

    Parameters
    ----------
    x : shape (samples,) or (samples, leads), in mV, at least one second. NaN marks a gap.
    fs : the sampling rate in Hz; from 100 to 2,000 for "auto".
    method : a name from `ecgsift methods`.
    options : the method's own, and the side information that it needs: `snr_db`, `clean` (shaped
        like `x`) or `reference` (one signal, or a mapping from "pli", "bw", "em" and "ma").

    Returns
    -------
    A new float64 array of the same shape, in mV, with the same gaps. Leads are cleaned apart.
    """
    fs = as_number(fs, "fs", positive=True)
    entry = checked_method(method, options)
    output = _real_array(x, "the signal")
    if output.ndim not in (1, 2) or output.size == 0:
        raise InputError(
            f"the signal must have shape (samples,) or (samples, leads), not {output.shape}"
        )
    if output.ndim == 2 and output.shape[1] > output.shape[0]:
        raise InputError(f"shape {output.shape} has more leads than samples; pass its transpose")
    given = _side_signals(options, output.shape)
    leads = output if output.ndim == 2 else output[:, None]
    for index in range(leads.shape[1]):
        own = {"clean": given["clean"].reshape(leads.shape)[:, index]} if "clean" in given else {}
        denoise_lead(leads[:, index], fs, entry, given | own)
    return output
