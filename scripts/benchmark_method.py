"""Run and score one method on the benchmark."""

from pathlib import Path
from typing import TYPE_CHECKING

from ecgsift.benchmark.contest import COLUMNS, compete
from ecgsift.pipeline.job import job
from ecgsift.sheets import write_rows

if TYPE_CHECKING:
    from snakemake.iocontainers import snakemake

with job(snakemake.log[0]):
    params = snakemake.params
    parts = (
        compete(params.method, Path(path), params.options, params.engine)
        for path in snakemake.input.cases
    )
    write_rows(Path(snakemake.output[0]), COLUMNS, (row for rows in parts for row in rows))
