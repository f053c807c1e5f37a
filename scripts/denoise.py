"""Run one method on the cases of one experiment."""

from pathlib import Path
from typing import TYPE_CHECKING

from ecgsift.methods.table import find_method
from ecgsift.pipeline.denoise import denoise_bundle
from ecgsift.pipeline.job import job

if TYPE_CHECKING:
    from snakemake.iocontainers import snakemake

with job(snakemake.log[0]):
    params = snakemake.params
    noisy, output = Path(snakemake.input[0]), Path(snakemake.output[0])
    denoise_bundle(
        find_method(params.method), noisy, output, params.options, params.engine, snakemake.threads
    )
