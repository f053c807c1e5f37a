"""Rank the candidates of each of a paper's searches."""

from pathlib import Path
from typing import TYPE_CHECKING

from ecgsift.reproduction.config.set_ups import SetUp
from ecgsift.reproduction.forensics.columns import SEARCH_COLUMNS
from ecgsift.reproduction.forensics.ranking import printed_values
from ecgsift.reproduction.forensics.searches import run_searches
from ecgsift.reproduction.stages.context import Context
from ecgsift.reproduction.stages.store import MEMORY_BYTES, open_store
from ecgsift.reproduction.study.layout import pack_path
from ecgsift.utils.csv_rows import read_rows, write_rows
from ecgsift.utils.rule_context import job

if TYPE_CHECKING:
    from snakemake.iocontainers import snakemake

with job(snakemake.log[0]):
    params = snakemake.params
    at, set_up = Context(**params.context), SetUp(**params.set_up)
    printed = printed_values(read_rows(Path(snakemake.input.published)))
    with open_store(pack_path(at.folder, "searches"), MEMORY_BYTES) as store:
        rows = run_searches(
            at, set_up, printed, params.most, store, judge=not at.simulated, draws=params.draws
        )
    write_rows(Path(snakemake.output[0]), SEARCH_COLUMNS, rows)
