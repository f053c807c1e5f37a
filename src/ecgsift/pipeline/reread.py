"""Part of a paper, run again from its clean signals under another reading of its text."""

import tempfile
from pathlib import Path
from typing import Any

from ecgsift.methods.table import METHODS
from ecgsift.pipeline.denoise import denoise_bundle
from ecgsift.pipeline.judge import findings
from ecgsift.pipeline.prepare import make_clean, make_noisy
from ecgsift.pipeline.score import write_metrics
from ecgsift.signals.records import Source
from ecgsift.study.layout import denoised_path, noisy_path
from ecgsift.study.plan import Plan, Settings
from ecgsift.study.results import Study


def reread(
    plan: Plan,
    settings: Settings,
    jobs: list[tuple[str, str]],
    source: Source,
    engine: Settings,
    seed: int,
) -> dict[str, Any]:
    """The seeds are the main run's, so only the reading differs."""
    with tempfile.TemporaryDirectory(prefix="ecgsift-") as scratch:
        folder = Path(scratch)
        make_clean(plan, folder, settings["signals"], source, seed)
        make_noisy(plan, folder, settings["signals"], source, seed, sorted({e for _, e in jobs}))
        for contender, experiment in jobs:
            denoise_bundle(
                METHODS[plan.contenders[contender].method],
                noisy_path(folder, experiment),
                denoised_path(folder, contender, experiment),
                plan.options(contender, settings),
                engine,
                threads=1,
            )
        write_metrics(plan, folder, settings["analysis"], jobs)
        return findings(
            Study(plan, folder, settings["analysis"], engine, seed), simulated=source.simulated
        )
