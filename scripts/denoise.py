"""Run one method on each of its experiments."""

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
    method = find_method(params.method)
    key, contender = params.contender
    # This is no parameter of the rule: what is kept changes no result, so it re-runs nothing.
    revisited = retuned_experiments(find_plan(key), snakemake.config[key], contender)
    with open_store(Path(params.pack)) as store:
        for noisy, output in zip(map(Path, snakemake.input), snakemake.output, strict=True):
            store.keeps_decompositions = noisy.stem in revisited
            options, engine = params.settings[noisy.stem]
            denoise_bundle(method, noisy, Path(output), options, engine, snakemake.threads)
