"""Make the cases of one part of the benchmark."""

from pathlib import Path
from typing import TYPE_CHECKING

from ecgsift.benchmark.cases import benchmark_cases
from ecgsift.pipeline.job import job
from ecgsift.signals.records import Source
from ecgsift.study.bundle import write_bundle

if TYPE_CHECKING:
    from snakemake.iocontainers import snakemake

with job(snakemake.log[0]):
    params, output = snakemake.params, Path(snakemake.output[0])
    source = Source(Path(snakemake.input[0]).parents[1], params.simulated)
    write_bundle(output, benchmark_cases(output.stem, params.settings, source, params.seed))
