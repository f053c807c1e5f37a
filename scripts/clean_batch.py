"""Clean one batch of a cohort's recordings."""

from pathlib import Path
from typing import TYPE_CHECKING

from ecgsift.cleaning.cohort.cluster import run_batch
from ecgsift.utils.rule_context import job

if TYPE_CHECKING:
    from snakemake.iocontainers import snakemake

if __name__ == "__main__":  # a worker that is spawned imports this file
    with job(snakemake.log[0]):
        run_batch(Path(snakemake.input[0]), snakemake.threads)
