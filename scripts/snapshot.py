"""Copy the run's summary to results/reference/."""

from pathlib import Path
from typing import TYPE_CHECKING

from ecgsift.report.snapshot import write_snapshot
from ecgsift.reproduction.config.load import read_catalogue
from ecgsift.utils.rule_context import job

if TYPE_CHECKING:
    from snakemake.iocontainers import snakemake

with job(snakemake.log[0]):
    run = Path(snakemake.input.provenance).parent
    config = Path(snakemake.params.config)
    write_snapshot(run, Path(snakemake.params.reference), read_catalogue(config), config)
