"""Copy records of one database into the run, from the cache, PhysioNet or the mirror."""

from pathlib import Path
from typing import TYPE_CHECKING

from ecgsift.signals.cache import copy_records
from ecgsift.utils.files import write_text
from ecgsift.utils.rule_context import job

if TYPE_CHECKING:
    from snakemake.iocontainers import snakemake

with job(snakemake.log[0]):
    params, folder = snakemake.params, Path(snakemake.output[0]).parents[1]
    listing = snakemake.output.get("listing")
    # The mirror comes in the environment: the same record from elsewhere is no reason to re-run.
    copy_records(params.records if listing else [params.record], folder)
    if listing:
        write_text(Path(listing), "".join(f"{record}\n" for record in params.records))
