"""Fetch one record from PhysioNet or the mirror."""

import os
from pathlib import Path
from typing import TYPE_CHECKING

from ecgsift.pipeline.job import job
from ecgsift.signals.download import fetch_record

if TYPE_CHECKING:
    from snakemake.iocontainers import snakemake

with job(snakemake.log[0]):
    # The mirror is no parameter of the rule: the same record from elsewhere is no reason to re-run.
    mirror = snakemake.config["mirror"] or os.environ.get("ECGSIFT_MIRROR")
    fetch_record(snakemake.params.record, Path(snakemake.output[0]).parents[1], mirror)
