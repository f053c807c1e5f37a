"""Run one method on each of its experiments."""

from pathlib import Path
from typing import TYPE_CHECKING

from ecgsift.methods.table import find_method
from ecgsift.pipeline.denoise import denoise_bundle
from ecgsift.pipeline.job import job

if TYPE_CHECKING:
    from snakemake.iocontainers import snakemake

with job(snakemake.log[0]):
    params = snakemake.params
    method = find_method(params.method)
    for noisy, output in zip(snakemake.input, snakemake.output, strict=True):
        denoise_bundle(
            method, Path(noisy), Path(output), params.options, params.engine, snakemake.threads
        )
