"""Fetch records of one database from PhysioNet or the mirror."""

import os
from pathlib import Path
from typing import TYPE_CHECKING

from ecgsift.signals.download import fetch_record, fetch_records
from ecgsift.utils.files import write_text
from ecgsift.utils.rule_context import job

if TYPE_CHECKING:
    from snakemake.iocontainers import snakemake

with job(snakemake.log[0]):
    # The mirror is no parameter of the rule: the same record from elsewhere is no reason to re-run.
    mirror = snakemake.config["mirror"] or os.environ.get("ECGSIFT_MIRROR")
    params, folder = snakemake.params, Path(snakemake.output[0]).parents[1]
    if listing := snakemake.output.get("listing"):
        fetch_records(params.records, folder, mirror)
        write_text(Path(listing), "".join(f"{record}\n" for record in params.records))
    else:
        fetch_record(params.record, folder, mirror)
