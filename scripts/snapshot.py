"""Copy the run's summary to results/reference/."""

from pathlib import Path
from typing import TYPE_CHECKING

from ecgsift.audit.snapshot import write_snapshot
from ecgsift.pipeline.job import job
from ecgsift.sheets import read_rows

if TYPE_CHECKING:
    from snakemake.iocontainers import snakemake

with job(snakemake.log[0]):
    run = Path(snakemake.input.provenance).parent
    write_snapshot(
        run, Path(snakemake.params.reference), read_rows(Path(snakemake.input.catalogue))
    )
