"""Run a paper as written, beside its recovered set-up."""

from pathlib import Path
from typing import TYPE_CHECKING

from ecgsift.reproduction.config.set_ups import SetUp
from ecgsift.reproduction.stages.context import Context
from ecgsift.reproduction.stages.store import MEMORY_BYTES, open_store
from ecgsift.reproduction.study.layout import pack_path
from ecgsift.reproduction.variants.as_written import run_as_written
from ecgsift.utils.files import write_json
from ecgsift.utils.rule_context import job

if TYPE_CHECKING:
    from snakemake.iocontainers import snakemake

with job(snakemake.log[0]):
    params = snakemake.params
    at, set_up = Context(**params.context), SetUp(**params.set_up)
    folder = Path(snakemake.output.metrics).parent
    with open_store(pack_path(at.folder, "as_written"), MEMORY_BYTES) as store:
        found = run_as_written(at, set_up, folder, params.titles, store, snakemake.threads)
    write_json(Path(snakemake.output.findings), found)
