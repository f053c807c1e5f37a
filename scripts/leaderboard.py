"""Summarise every method's cases in benchmark.csv."""

from pathlib import Path
from typing import TYPE_CHECKING

import pandas as pd

from ecgsift.benchmark.leaderboard import leaderboard
from ecgsift.files import write_text
from ecgsift.pipeline.job import job

if TYPE_CHECKING:
    from snakemake.iocontainers import snakemake

with job(snakemake.log[0]):
    board = leaderboard(pd.concat(map(pd.read_csv, snakemake.input)), snakemake.params.seed)
    write_text(Path(snakemake.output[0]), board.to_csv(index=False, float_format="%.5g"))
