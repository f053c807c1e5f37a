"""Write every value of a paper, for its audit."""

from typing import TYPE_CHECKING

from ecgsift.reproduction.stages.context import Context
from ecgsift.reproduction.stages.tables import write_values
from ecgsift.reproduction.study.results import Study
from ecgsift.utils.rule_context import job

if TYPE_CHECKING:
    from snakemake.iocontainers import snakemake

with job(snakemake.log[0]):
    params = snakemake.params
    at = Context(**params.context)
    write_values(Study(at.plan, at.folder, params.analysis, params.engine, at.seed))
