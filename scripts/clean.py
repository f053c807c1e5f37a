"""Cut or simulate all of a paper's clean signals."""

from typing import TYPE_CHECKING

from ecgsift.reproduction.stages.context import Context
from ecgsift.reproduction.stages.signals import make_clean
from ecgsift.utils.rule_context import job

if TYPE_CHECKING:
    from snakemake.iocontainers import snakemake

with job(snakemake.log[0]):
    at = Context(**snakemake.params.context)
    make_clean(at.plan, at.folder, snakemake.params.signals, at.source, at.seed)
