"""Run one method on one experiment."""

from pathlib import Path
from typing import TYPE_CHECKING

from ecgsift.methods.table import find_method
from ecgsift.reproduction.papers import find_plan
from ecgsift.reproduction.stages.denoise import denoise_bundle
from ecgsift.reproduction.stages.retuned import retuned_experiments
from ecgsift.reproduction.stages.store import open_store
from ecgsift.utils.rule_context import job

if TYPE_CHECKING:
    from snakemake.iocontainers import snakemake

with job(snakemake.log[0]):
    params = snakemake.params
    key, contender = params.contender
    # This is no parameter of the rule: what is kept changes no result, so it re-runs nothing.
    retuned = retuned_experiments(find_plan(key), snakemake.config[key], contender)
    noisy, output = Path(snakemake.input[0]), Path(snakemake.output[0])
    options, engine = params.settings
    with open_store(Path(params.pack)) as store:
        store.keeps_decompositions = noisy.stem in retuned
        denoise_bundle(
            find_method(params.method), noisy, output, options, engine, snakemake.threads
        )
