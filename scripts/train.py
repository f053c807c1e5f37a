"""Fit the gate of `auto`."""

from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np

from ecgsift.files import atomic
from ecgsift.pipeline.job import job
from ecgsift.training.examples import read_pairs

if TYPE_CHECKING:
    from snakemake.iocontainers import snakemake

with job(snakemake.log[0]), atomic(Path(snakemake.output[0])) as target:
    from ecgsift.training.fit import fit  # here, so that a missing JAX is a plain error

    runs = read_pairs(snakemake.input)
    np.savez(target, *fit(runs, snakemake.params.settings, snakemake.params.seed))
