"""The metrics stage: one tidy table with a row for each contender and case."""

from pathlib import Path

import numpy as np
import pandas as pd

from ecgsift.files import write_text
from ecgsift.methods.result import Denoised
from ecgsift.study.bundle import read_bundle
from ecgsift.study.cases import Case
from ecgsift.study.layout import denoised_path, noisy_path
from ecgsift.study.plan import Plan, Settings


def write_metrics(
    plan: Plan, folder: Path, settings: Settings, jobs: list[tuple[str, str]]
) -> None:
    score = plan.part("scores").score
    rows = []
    for contender, experiment in jobs:
        cases = read_bundle(noisy_path(folder, experiment), Case)
        results = read_bundle(denoised_path(folder, contender, experiment), Denoised)
        for index, (case, result) in enumerate(zip(cases, results, strict=True)):
            rows.append({
                "experiment": experiment,
                "case": index,
                "contender": contender,
                "side_information": plan.contenders[contender].caveat,
                "seed": case.seed,
                **case.tags,
                **{key: value for key, value in result.details.items() if np.isscalar(value)},
                **score(case, result, settings),
            })  # fmt: skip
    write_text(folder / "metrics.csv", pd.DataFrame(rows).to_csv(index=False))
