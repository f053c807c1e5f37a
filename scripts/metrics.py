"""Score every method of a paper on every case."""

from typing import TYPE_CHECKING

from ecgsift.reproduction.stages.context import Context
from ecgsift.reproduction.stages.metrics import write_metrics
from ecgsift.reproduction.stages.store import open_store
from ecgsift.reproduction.study.layout import pack_path
from ecgsift.utils.rule_context import job

if TYPE_CHECKING:
    from snakemake.iocontainers import snakemake

with job(snakemake.log[0]):
    at = Context(**snakemake.params.context)
    with open_store(pack_path(at.folder, "metrics")) as store:
        write_metrics(at.plan, at.folder, {}, at.plan.pairs, store, snakemake.params.analysis)
