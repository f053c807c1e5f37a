"""Compare a paper's values with the printed ones, and its findings across readings."""

from pathlib import Path
from typing import TYPE_CHECKING

from ecgsift.reproduction.audit.paper import audit_paper
from ecgsift.reproduction.stages.context import Context
from ecgsift.utils.rule_context import job

if TYPE_CHECKING:
    from snakemake.iocontainers import snakemake

with job(snakemake.log[0]):
    params, inputs = snakemake.params, snakemake.input
    audit_paper(
        Context(**params.context),
        params.settings,
        params.engine,
        published=Path(inputs.published),
        notes=Path(inputs.notes),
        findings=[Path(path) for path in inputs.findings],
        chance=Path(inputs.chance[0]) if inputs.chance else None,
        faults=Path(inputs.faults),
    )
