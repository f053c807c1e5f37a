"""Write the demo's stand-in for one record."""

from pathlib import Path
from typing import TYPE_CHECKING

from ecgsift.pipeline.job import job
from ecgsift.signals.standins import write_stand_in

if TYPE_CHECKING:
    from snakemake.iocontainers import snakemake

with job(snakemake.log[0]):
    params = snakemake.params
    write_stand_in(
        params.record,
        Path(snakemake.output[0]).parents[1],
        seconds=params.seconds,
        seed=params.seed,
    )
