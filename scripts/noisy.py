"""Add noise to a paper's clean signals, for each of its experiments."""

from typing import TYPE_CHECKING

from ecgsift.reproduction.stages.context import Context
from ecgsift.reproduction.stages.signals import make_noisy
from ecgsift.utils.rule_context import job

if TYPE_CHECKING:
    from snakemake.iocontainers import snakemake

with job(snakemake.log[0]):
    at = Context(**snakemake.params.context)
    own, experiments = snakemake.params.signals, at.plan.experiments
    make_noisy(at.plan, at.folder, own[experiments[0]], at.source, at.seed, experiments, own)
