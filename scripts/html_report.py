"""Render the report."""

from pathlib import Path
from typing import TYPE_CHECKING

from ecgsift.report.html import write_report
from ecgsift.reproduction.config.load import read_catalogue
from ecgsift.utils.rule_context import job

if TYPE_CHECKING:
    from snakemake.iocontainers import snakemake

with job(snakemake.log[0]):
    config = Path(snakemake.params.config)
    write_report(
        Path(snakemake.output[0]).parents[1],
        read_catalogue(config),
        simulated=snakemake.params.simulated,
        config=config,
        snapshot=Path(snakemake.params.snapshot),
    )
