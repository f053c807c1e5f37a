"""One method on the benchmark's cases, called as a user would call it."""

import inspect
import time
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any

from ecgsift.benchmark.clinical import clinical_scores
from ecgsift.denoising import denoise
from ecgsift.errors import InputError
from ecgsift.methods.table import METHODS
from ecgsift.metrics import gain_db, snr_db
from ecgsift.progress import with_progress
from ecgsift.seeds import derive_seed
from ecgsift.study.bundle import bundle_size, read_bundle
from ecgsift.study.cases import Case
from ecgsift.study.plan import Settings

NOISELESS_DB = 60  # what a method that needs the SNR is told when nothing was added
COLUMNS = (
    "part", "method", "record", "start", "noise", "snr_in", "failure", "gain_db", "snr_out_db",
    "r_error_uv", "st_error_uv", "ectopic_correlation", "beat_f1", "seconds_per_minute",
)  # fmt: skip


def _options(name: str, case: Case, options: Settings, engine: Settings) -> dict[str, Any]:
    method = METHODS[name]
    references = case.extras["reference"]
    if name == "two-noise":  # it has no place for the other two
        references = {kind: signal for kind, signal in references.items() if kind in ("pli", "bw")}
        references = references or {"bw": 0 * case.noisy}
    known = {
        "clean": case.clean,
        "snr_db": min(NOISELESS_DB, case.tags["snr_in"]),
        "reference": references,
    }
    offered = {"seed": derive_seed(case.seed, "method"), "threads": 1, "engine": engine}
    accepted = inspect.signature(method.load()).parameters
    given = {key: value for key, value in offered.items() if key in accepted}
    return {**options, **given, **({method.needs: known[method.needs]} if method.needs else {})}


def _scores(name: str, case: Case, options: dict[str, Any]) -> dict[str, Any]:
    started = time.process_time()
    try:
        output = denoise(case.noisy, case.fs, name, **options)
    except InputError as error:
        return {"failure": str(error)}
    seconds = time.process_time() - started
    return {
        "gain_db": "" if case.tags["noise"] == "none" else gain_db(case.clean, case.noisy, output),
        "snr_out_db": snr_db(case.clean, output),
        "seconds_per_minute": seconds * 60 * case.fs / output.size,
        **clinical_scores(case, output),
    }


def compete(
    name: str, bundle: Path, options: Settings, engine: Settings
) -> Iterator[dict[str, Any]]:
    """A row for each case of the part that `bundle` is named after."""
    first = next(read_bundle(bundle, Case))
    with suppress(InputError):  # loads the compiled code outside the timing
        denoise(first.noisy, first.fs, name, **_options(name, first, options, engine))
    for case in with_progress(
        read_bundle(bundle, Case), bundle_size(bundle), f"benchmark of {name}"
    ):
        scores = _scores(name, case, _options(name, case, options, engine))
        yield {"part": bundle.stem, "method": name, **case.tags, **scores}
