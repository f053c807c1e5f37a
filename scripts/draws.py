"""Draw what a paper leaves to chance, for the spread test."""

from pathlib import Path
from typing import TYPE_CHECKING

from ecgsift.reproduction.config.set_ups import SetUp
from ecgsift.reproduction.stages.context import Context
from ecgsift.reproduction.stages.store import MEMORY_BYTES, open_store
from ecgsift.reproduction.study.layout import pack_path
from ecgsift.reproduction.variants.draws import chance_values
from ecgsift.utils.files import write_json
from ecgsift.utils.rule_context import job

if TYPE_CHECKING:
    from snakemake.iocontainers import snakemake

with job(snakemake.log[0]):
    params = snakemake.params
    at, set_up = Context(**params.context), SetUp(**params.set_up)
    with open_store(pack_path(at.folder, "draws"), MEMORY_BYTES) as store:
        found = chance_values(at, set_up, params.artefacts, params.draws, store, snakemake.threads)
    write_json(Path(snakemake.output[0]), found)
