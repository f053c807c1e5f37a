"""Run part of a paper again under another reading."""

from pathlib import Path
from typing import TYPE_CHECKING

from ecgsift.files import write_json
from ecgsift.pipeline.context import Context
from ecgsift.pipeline.job import job
from ecgsift.pipeline.reread import reread

if TYPE_CHECKING:
    from snakemake.iocontainers import snakemake

with job(snakemake.log[0]):
    params = snakemake.params
    at = Context(**params.context)
    found = reread(at.plan, params.settings, params.jobs, at.source, params.engine, at.seed)
    write_json(Path(snakemake.output[0]), found)
