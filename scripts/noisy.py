"""Make the noisy cases of one experiment."""

from typing import TYPE_CHECKING

from ecgsift.reproduction.stages.context import Context
from ecgsift.reproduction.stages.signals import make_cases
from ecgsift.reproduction.study.reads import Read
from ecgsift.utils.rule_context import job

if TYPE_CHECKING:
    from snakemake.iocontainers import snakemake

with job(snakemake.log[0]):
    params = snakemake.params
    at = Context(**params.context)
    make_cases(at.plan, at.folder, Read(**params.read), params.signals, at.source, at.seed)
