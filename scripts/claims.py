"""Judge a paper's claims."""

from pathlib import Path
from typing import TYPE_CHECKING

from ecgsift.files import write_json
from ecgsift.pipeline.context import Context
from ecgsift.pipeline.job import job
from ecgsift.pipeline.judge import findings
from ecgsift.study.results import Study

if TYPE_CHECKING:
    from snakemake.iocontainers import snakemake

with job(snakemake.log[0]):
    params = snakemake.params
    at = Context(**params.context)
    study = Study(at.plan, at.folder, params.analysis, params.engine, at.seed)
    write_json(Path(snakemake.output[0]), findings(study, simulated=at.simulated))
