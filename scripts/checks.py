"""Check a paper's printed values against themselves, or join the papers' checks."""

from pathlib import Path
from typing import TYPE_CHECKING

from ecgsift.reproduction.study.checks import join_checks, read_printed, run_checks, write_checks
from ecgsift.utils.rule_context import job

if TYPE_CHECKING:
    from snakemake.iocontainers import snakemake

with job(snakemake.log[0]):
    params, inputs = snakemake.params, [Path(name) for name in snakemake.input]
    sheet = Path(snakemake.output.sheet)
    if params.key is None:
        join_checks(inputs, sheet)
    else:
        checks = run_checks(params.checker, read_printed(inputs))
        write_checks(params.key, checks, sheet, Path(snakemake.output.faults))
