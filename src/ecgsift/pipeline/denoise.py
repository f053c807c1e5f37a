"""The method stage: one contender on the cases of one experiment."""

import inspect
from pathlib import Path
from typing import Any

from ecgsift.methods.result import Denoised
from ecgsift.methods.table import Method
from ecgsift.metrics import snr_db
from ecgsift.progress import with_progress
from ecgsift.seeds import derive_seed
from ecgsift.study.bundle import bundle_size, read_bundle, write_bundle
from ecgsift.study.cases import Case
from ecgsift.study.plan import Settings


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


def denoise_bundle(
    method: Method, noisy: Path, output: Path, options: Settings, engine: Settings, threads: int
) -> None:
    what = f"{output.parent.name} on {output.stem}"
    cases = with_progress(read_bundle(noisy, Case), bundle_size(noisy), what)
    write_bundle(output, (denoise_case(method, case, options, engine, threads) for case in cases))
