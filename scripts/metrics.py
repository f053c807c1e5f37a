"""Join a paper's scores in metrics.csv."""

from pathlib import Path
from typing import TYPE_CHECKING

from ecgsift.reproduction.study.results import joined_scores
from ecgsift.utils.files import write_text
from ecgsift.utils.rule_context import job

if TYPE_CHECKING:
    from snakemake.iocontainers import snakemake

with job(snakemake.log[0]):
    metrics = joined_scores(map(Path, snakemake.input))
    write_text(Path(snakemake.output[0]), metrics.to_csv(index=False))
