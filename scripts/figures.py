"""Draw one figure."""

from pathlib import Path
from typing import TYPE_CHECKING

import pandas as pd

from ecgsift.reproduction.stages.context import Context
from ecgsift.reproduction.stages.figures import write_figures
from ecgsift.reproduction.study.reads import parse_reads
from ecgsift.reproduction.study.results import Study
from ecgsift.utils.rule_context import job

if TYPE_CHECKING:
    from snakemake.iocontainers import snakemake

with job(snakemake.log[0]):
    params = snakemake.params
    at = Context(**params.context)
    printed = pd.concat(map(pd.read_csv, snakemake.input.printed), ignore_index=True)
    study = Study(
        at.plan,
        at.folder,
        params.analysis,
        params.engine,
        at.seed,
        printed=printed,
        reads=parse_reads(params.reads),
        signals=params.signals,
    )
    write_figures(
        study,
        params.part,
        [params.name],
        simulated=at.simulated,
        departures=params.departures,
        style=params.style,
        formats=[Path(path).suffix[1:] for path in snakemake.output],
    )
