"""Score one method on one experiment."""

from pathlib import Path
from typing import TYPE_CHECKING

from ecgsift.reproduction.stages.context import Context
from ecgsift.reproduction.stages.metrics import scored_rows
from ecgsift.reproduction.stages.store import open_store
from ecgsift.reproduction.study.reads import Read
from ecgsift.utils.files import write_json
from ecgsift.utils.rule_context import job

if TYPE_CHECKING:
    from snakemake.iocontainers import snakemake

with job(snakemake.log[0]):
    params = snakemake.params
    at, read, pack = Context(**params.context), Read(**params.read), Path(params.pack)
    with open_store(pack, siblings=pack.name) as store:
        contender = snakemake.wildcards.contender
        rows = list(scored_rows(at.plan, at.folder, contender, read, params.analysis, store))
    write_json(Path(snakemake.output[0]), rows)
