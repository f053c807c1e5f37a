"""Join the papers' audit tables."""

from pathlib import Path
from typing import TYPE_CHECKING

from ecgsift.reproduction.audit.gather import gather, gather_forensics
from ecgsift.utils.rule_context import job

if TYPE_CHECKING:
    from snakemake.iocontainers import snakemake

with job(snakemake.log[0]):
    join = gather_forensics if snakemake.params.forensics else gather
    join(Path(snakemake.output[0]).parent)
