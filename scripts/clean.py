"""Cut or simulate a paper's clean signals."""

from typing import TYPE_CHECKING

from ecgsift.pipeline.context import Context
from ecgsift.pipeline.job import job
from ecgsift.pipeline.prepare import make_clean

if TYPE_CHECKING:
    from snakemake.iocontainers import snakemake

with job(snakemake.log[0]):
    at = Context(**snakemake.params.context)
    make_clean(at.plan, at.folder, snakemake.params.signals, at.source, at.seed)
