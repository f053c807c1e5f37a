"""The method stage: one contender on the cases of one experiment."""

import inspect
import json
from pathlib import Path
from typing import Any

import numpy as np

from ecgsift.methods.result import Denoised
from ecgsift.methods.table import Method
from ecgsift.reproduction.stages.store import fingerprint
from ecgsift.signals.bundle import bundle_size, read_bundle, write_bundle
from ecgsift.signals.cases import Case
from ecgsift.signals.metrics import snr_db
from ecgsift.utils.arrays import Settings
from ecgsift.utils.code_digest import code_digest
from ecgsift.utils.progress import with_progress
from ecgsift.utils.seeds import derive_seed

ORIGIN = "origin"  # the detail that holds the hash of a result's code, options and case


def _side_information(method: Method, case: Case) -> dict[str, Any]:
    """Only what the method table declares reaches a method."""
    if method.needs == "clean":
        return {"clean": case.clean}
    if method.needs == "snr_db":
        return {"snr_db": snr_db(case.clean, case.noisy)}
    if method.needs == "reference":
        return {"reference": case.extras["reference"]}
    return {}


def denoise_case(
    method: Method, case: Case, options: Settings, engine: Settings, threads: int = 1
) -> Denoised:
    function = method.load()
    offered = {"seed": derive_seed(case.seed, "method"), "threads": threads, **case.options}
    accepted = inspect.signature(function).parameters
    keywords = {**options, **{key: value for key, value in offered.items() if key in accepted}}
    if method.emd:
        keywords["engine"] = engine
    return function(case.noisy, case.fs, **keywords, **_side_information(method, case))


def _case_options(method: Method, case: Case) -> dict[str, str]:
    """What the method took from the case in place of the config, for metrics.csv to record."""
    accepted = inspect.signature(method.load()).parameters
    taken = {k: value for k, value in case.options.items() if k in accepted and np.isscalar(value)}
    return {"case_options": json.dumps(taken)} if taken else {}


def stored_result(
    method: Method, case: Case, options: Settings, engine: Settings, threads: int
) -> Denoised:
    """The result as a bundle holds it. Single precision halves the disk and errs by 1e-7."""
    result = denoise_case(method, case, options, engine, threads)
    signal: Any = result.signal.astype(np.float32)
    return Denoised(signal, result.details | _case_options(method, case))


def method_key(method: Method, options: Settings, engine: Settings) -> str:
    code = code_digest(__name__, f"ecgsift.methods.{method.module}")
    return fingerprint(code, method.function, method.needs, options, method.emd and engine)[:16]


def case_key(case: Case) -> str:
    return fingerprint(vars(case))


def denoise_bundle(
    method: Method, noisy: Path, output: Path, options: Settings, engine: Settings, threads: int
) -> None:
    key = method_key(method, options, engine)

    def labelled(case: Case) -> Denoised:
        result = stored_result(method, case, options, engine, threads)
        return Denoised(result.signal, result.details | {ORIGIN: key + case_key(case)})

    what = f"{output.parent.name} on {output.stem}"
    cases = with_progress(read_bundle(noisy, Case), bundle_size(noisy), what)
    write_bundle(output, map(labelled, cases))
