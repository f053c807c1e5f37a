"""Write one table."""

from typing import TYPE_CHECKING

from ecgsift.reproduction.stages.context import Context
from ecgsift.reproduction.stages.tables import write_one_table
from ecgsift.reproduction.study.reads import parse_reads
from ecgsift.reproduction.study.results import Study
from ecgsift.utils.rule_context import job

if TYPE_CHECKING:
    from snakemake.iocontainers import snakemake

with job(snakemake.log[0]):
    params = snakemake.params
    at, reads = Context(**params.context), parse_reads(params.reads)
    study = Study(at.plan, at.folder, params.analysis, params.engine, at.seed, reads=reads)
    write_one_table(
        study, params.name, params.title, simulated=at.simulated, departures=params.departures
    )
