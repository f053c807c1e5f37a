"""Write a paper's tables."""

from typing import TYPE_CHECKING

from ecgsift.reproduction.stages.context import Context
from ecgsift.reproduction.stages.tables import write_tables
from ecgsift.reproduction.study.results import Study
from ecgsift.utils.rule_context import job

if TYPE_CHECKING:
    from snakemake.iocontainers import snakemake

with job(snakemake.log[0]):
    params = snakemake.params
    at = Context(**params.context)
    study = Study(at.plan, at.folder, params.analysis, params.engine, at.seed)
    write_tables(study, params.titles, simulated=at.simulated, departures=params.departures)
