"""One of the sheets that concern `auto` alone."""

from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING

from ecgsift.signals.records import Source
from ecgsift.utils.files import write_text
from ecgsift.utils.rule_context import job

if TYPE_CHECKING:
    from snakemake.iocontainers import snakemake

with job(snakemake.log[0]):
    params = snakemake.params
    source = Source(Path(params.data), params.simulated)
    sheet = import_module(params.module).sheet(params.settings, source, params.seed)
    write_text(Path(snakemake.output[0]), sheet.to_csv(index=False, float_format="%.4g"))
