"""Fit the gate of `auto`, or finish a draft of it."""

from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np

from ecgsift.files import atomic
from ecgsift.methods.auto.gate import read_layers
from ecgsift.pipeline.job import job
from ecgsift.training.examples import read_pairs

if TYPE_CHECKING:
    from snakemake.iocontainers import snakemake

with job(snakemake.log[0]), atomic(Path(snakemake.output[0])) as target:
    from ecgsift.training.fit import fit  # here, so that a missing JAX is a plain error

    draft = read_layers(Path(path)) if (path := snakemake.input.get("draft")) else None
    runs = read_pairs(snakemake.input.examples)
    np.savez(target, *fit(runs, snakemake.params.settings, snakemake.params.seed, draft))
