"""Record what the run was made from and what it made."""

from pathlib import Path
from typing import TYPE_CHECKING

from ecgsift.report.provenance import describe_run
from ecgsift.reproduction.config.load import load_defaults
from ecgsift.utils.files import write_json
from ecgsift.utils.rule_context import job

if TYPE_CHECKING:
    from snakemake.iocontainers import snakemake

with job(snakemake.log[0]):
    output, defaults = Path(snakemake.output[0]), Path(snakemake.input.defaults).resolve()
    settings = load_defaults(defaults.parent)
    write_json(
        output,
        describe_run(
            output.parent, defaults.parents[1], snakemake.config, settings, snakemake.params.options
        ),
    )
