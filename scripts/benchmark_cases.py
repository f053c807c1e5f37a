"""Write the cases of one part of mitdb to a bundle."""

from pathlib import Path
from typing import TYPE_CHECKING

from ecgsift.benchmark.data.mitdb import benchmark_cases
from ecgsift.signals.bundle import write_bundle
from ecgsift.signals.records import Source
from ecgsift.utils.rule_context import job

if TYPE_CHECKING:
    from snakemake.iocontainers import snakemake

with job(snakemake.log[0]):
    params, output = snakemake.params, Path(snakemake.output[0])
    source = Source(Path(params.data), params.simulated)
    write_bundle(output, benchmark_cases(output.stem, params.settings, source, params.seed))
