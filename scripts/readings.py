"""Run part of a paper again under each other reading."""

from pathlib import Path
from typing import TYPE_CHECKING

from ecgsift.reproduction.stages.context import Context
from ecgsift.reproduction.stages.store import MEMORY_BYTES, open_store
from ecgsift.reproduction.study.layout import pack_path
from ecgsift.reproduction.variants.readings import reread_all
from ecgsift.reproduction.variants.score import Variant
from ecgsift.utils.files import write_json
from ecgsift.utils.rule_context import job

if TYPE_CHECKING:
    from snakemake.iocontainers import snakemake

with job(snakemake.log[0]):
    params = snakemake.params
    at = Context(**params.context)
    readings = [Variant(**variant) for variant in params.variants]
    with open_store(pack_path(at.folder, "readings"), MEMORY_BYTES) as store:
        found = reread_all(at.plan, readings, at.source, store, snakemake.threads)
    for output, findings in zip(snakemake.output, found, strict=True):
        write_json(Path(output), findings)
