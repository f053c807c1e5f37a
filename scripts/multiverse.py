"""Judge a paper's claims over its multiverse."""

from pathlib import Path
from typing import TYPE_CHECKING

from ecgsift.reproduction.config.set_ups import SetUp
from ecgsift.reproduction.forensics.columns import MULTIVERSE_COLUMNS
from ecgsift.reproduction.forensics.multiverse import run_multiverse
from ecgsift.reproduction.stages.context import Context
from ecgsift.reproduction.stages.store import MEMORY_BYTES, open_store
from ecgsift.reproduction.study.layout import pack_path
from ecgsift.reproduction.study.results import Study
from ecgsift.utils.csv_rows import write_rows
from ecgsift.utils.rule_context import job

if TYPE_CHECKING:
    from snakemake.iocontainers import snakemake

with job(snakemake.log[0]):
    params = snakemake.params
    at, set_up = Context(**params.context), SetUp(**params.set_up)
    main = Study(at.plan, at.folder, set_up.analysis(at.plan.experiments), set_up.engine, at.seed)
    with open_store(pack_path(at.folder, "multiverse"), MEMORY_BYTES) as store:
        rows = run_multiverse(at, set_up, params.most, store, main)
    write_rows(Path(snakemake.output[0]), MULTIVERSE_COLUMNS, rows)
