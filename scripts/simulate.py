"""Write the demo's stand-ins for one database."""

from pathlib import Path
from typing import TYPE_CHECKING

from ecgsift.signals.standins import write_stand_in
from ecgsift.utils.files import write_text
from ecgsift.utils.rule_context import job

if TYPE_CHECKING:
    from snakemake.iocontainers import snakemake

with job(snakemake.log[0]):
    params, folder = snakemake.params, Path(snakemake.output[0]).parents[1]
    for record in params.records:
        write_stand_in(record, folder, seconds=params.seconds, seed=params.seed)
    if listing := snakemake.output.get("listing"):
        write_text(Path(listing), "".join(f"{record}\n" for record in params.records))
