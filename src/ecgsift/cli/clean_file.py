"""The work of `ecgsift denoise`: check, read, clean, and only then write."""

import argparse
import logging
import math
import os
import time
from collections.abc import Callable
from contextlib import ExitStack
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from ecgsift.denoising import checked_method, denoise_lead
from ecgsift.errors import InputError
from ecgsift.files import atomic
from ecgsift.methods.table import Method, find_method
from ecgsift.recordings.formats import (
    check_writable,
    files_written,
    read_recording,
    write_recording,
)
from ecgsift.recordings.model import Hints, Recording, millivolts_per
from ecgsift.render.before_after import LEADS, SECONDS, before_and_after
from ecgsift.render.style import house_style

PLOT_SUFFIXES = (".png", ".pdf", ".svg")
PROGRESS_EVERY_S = 2

log = logging.getLogger(__name__)


def _method_and_options(arguments: argparse.Namespace) -> tuple[Method, dict[str, Any]]:
    name, needs = arguments.method, find_method(arguments.method).needs
    if needs == "clean":
        raise InputError(f"{name} needs the clean signal, so it cannot clean a recording")
    options = dict(arguments.option)
    for key, flag, value in (
        ("snr_db", "--snr", arguments.snr),
        ("reference", "--reference", arguments.reference),
    ):
        if (needs == key) != (value is not None):
            raise InputError(
                f"{name} needs {flag}" if needs == key else f"{name} does not take {flag}"
            )
        if value is not None:
            options[key] = value
    return checked_method(name, options), options


def _targets(arguments: argparse.Namespace) -> list[Path]:
    if arguments.plot and arguments.plot.suffix.lower() not in PLOT_SUFFIXES:
        raise InputError(f"--plot must end in one of {', '.join(PLOT_SUFFIXES)}")
    targets = files_written(arguments.output) + ([arguments.plot] if arguments.plot else [])
    for target in targets:
        if target.is_dir() or not target.parent.is_dir() or not os.access(target.parent, os.W_OK):
            raise InputError(
                f"cannot write {target}: it must be a file in a writable folder that exists"
            )
    return targets


def _protect(inputs: list[Path], targets: list[Path]) -> None:
    for target in filter(Path.exists, targets):
        if any(path.exists() and target.samefile(path) for path in inputs):
            raise InputError(
                f"{target} is an input, which is never overwritten; choose another name"
            )


def _references(reference: Recording, recording: Recording) -> dict[str, Any]:
    if reference.signals.shape[1] != recording.signals.shape[1] or not math.isclose(
        reference.fs, recording.fs, rel_tol=0.01
    ):
        raise InputError("the reference must have the recording's rate and number of samples")
    names = [name.lower() for name in reference.names]
    if len(names) == 1 and names[0] not in ("pli", "bw", "em"):
        names = ["ma"]  # the one that every scheme cancels from the whole signal
    scales = (millivolts_per(unit) or 1 for unit in reference.units)
    return {
        name: signal * scale
        for name, signal, scale in zip(names, reference.signals, scales, strict=True)
    }


def _reporter(name: str, length: int) -> Callable[[int], None]:
    reported = time.monotonic()

    def report(done: int) -> None:
        nonlocal reported
        if time.monotonic() - reported >= PROGRESS_EVERY_S:
            log.info("%s: %d%%", name, 100 * done // length)
            reported = time.monotonic()

    return report


def _clean(recording: Recording, method: Method, options: dict[str, Any]) -> None:
    scales = [millivolts_per(unit) for unit in recording.units]
    if not any(scales):
        raise InputError(f"no lead is in a voltage; the units are {', '.join(recording.units)}")
    for lead, name, unit, scale in zip(
        recording.signals, recording.names, recording.units, scales, strict=True
    ):
        if scale is None:
            log.warning("%s is in %s, which is no voltage, and is copied as it is", name, unit)
        elif not np.fmin.reduce(lead) < np.fmax.reduce(lead):
            log.warning("%s is flat or empty, and is copied as it is", name)
        else:
            lead *= scale
            try:
                denoise_lead(lead, recording.fs, method, options, _reporter(name, lead.size))
            except (TypeError, ValueError, KeyError) as error:  # --option can hold anything
                raise InputError(f"cannot clean {name}: {error}") from error
            lead /= scale


def clean_file(arguments: argparse.Namespace) -> None:
    if arguments.units and millivolts_per(arguments.units) is None:
        raise InputError(f"--units must be mV, uV or V, not {arguments.units!r}")
    method, options = _method_and_options(arguments)
    targets = _targets(arguments)
    _protect([arguments.input], targets)
    delimiter = {"tab": "\t", "space": " "}.get(arguments.delimiter, arguments.delimiter)
    hints = Hints(
        arguments.fs,
        arguments.units,
        arguments.leads,
        delimiter,
        arguments.decimal,
        arguments.encoding,
    )
    recording = read_recording(arguments.input, hints)
    _protect(recording.files, targets)
    check_writable(recording, arguments.output)
    if arguments.reference:
        reference = read_recording(arguments.reference, replace(hints, leads=None, fs=recording.fs))
        _protect(reference.files, targets)
        options["reference"] = _references(reference, recording)
    leads, length = recording.signals.shape
    log.info(
        "cleaning %s: %.1f s at %g Hz, with %s",
        ", ".join(recording.names),
        length / recording.fs,
        recording.fs,
        arguments.method,
    )
    start = int(np.argmin(np.isnan(recording.signals[0])))
    shown = np.s_[: min(leads, LEADS), start : start + round(SECONDS * recording.fs)]
    before = recording.signals[shown].astype(float)
    _clean(recording, method, options)
    with ExitStack() as pending:
        if arguments.plot:
            labels = [
                f"{name} ({unit})"
                for name, unit in zip(recording.names, recording.units, strict=True)
            ]
            with house_style():
                after = recording.signals[shown].astype(float)
                figure = before_and_after(
                    before,
                    after,
                    recording.fs,
                    start / recording.fs,
                    labels[:LEADS],
                    arguments.method,
                )
                figure.savefig(pending.enter_context(atomic(arguments.plot)))
        write_recording(recording, arguments.output)
    log.info("wrote %s", ", ".join(map(str, targets)))
