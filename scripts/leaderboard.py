"""Summarise every method's cases of one suite in its sheet."""

from pathlib import Path
from typing import TYPE_CHECKING

import pandas as pd

from ecgsift.benchmark.suites import SUITES
from ecgsift.utils.files import write_text
from ecgsift.utils.rule_context import job

if TYPE_CHECKING:
    from snakemake.iocontainers import snakemake

with job(snakemake.log[0]):
    rows = pd.concat(map(pd.read_csv, snakemake.input.rows), ignore_index=True)
    sheet = SUITES[snakemake.params.suite].load().summary(rows, snakemake.params.seed)
    write_text(Path(snakemake.output[0]), sheet.to_csv(index=False, float_format="%.5g"))
