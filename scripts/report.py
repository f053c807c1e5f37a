"""Render the report."""

from pathlib import Path
from typing import TYPE_CHECKING

from ecgsift.audit.report import write_report
from ecgsift.pipeline.job import job
from ecgsift.sheets import read_rows

if TYPE_CHECKING:
    from snakemake.iocontainers import snakemake

with job(snakemake.log[0]):
    catalogue = read_rows(Path(snakemake.input.catalogue))
    write_report(
        Path(snakemake.output[0]).parents[1], catalogue, simulated=snakemake.params.simulated
    )
