"""Run and score some methods on one suite of the benchmark."""

from pathlib import Path
from typing import TYPE_CHECKING

import pandas as pd

from ecgsift.benchmark.batch import batch_rows
from ecgsift.benchmark.suites import SUITES
from ecgsift.signals.records import Source
from ecgsift.utils.files import write_text
from ecgsift.utils.rule_context import job

if TYPE_CHECKING:
    from snakemake.iocontainers import snakemake

with job(snakemake.log[0]):
    params = snakemake.params
    source = Source(Path(params.data), params.simulated)
    rows = batch_rows(SUITES[params.suite], params.methods, params.settings, source, params.seed)
    for path, own in zip(snakemake.output, rows.values(), strict=True):
        write_text(Path(path), pd.DataFrame(own or {"method": []}).to_csv(index=False))
