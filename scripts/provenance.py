"""Record what the run was made from and what it made."""

from pathlib import Path
from typing import TYPE_CHECKING

import yaml

from ecgsift.audit.provenance import describe_run
from ecgsift.files import write_json
from ecgsift.pipeline.job import job

if TYPE_CHECKING:
    from snakemake.iocontainers import snakemake

with job(snakemake.log[0]):
    output, defaults = Path(snakemake.output[0]), Path(snakemake.input.defaults).resolve()
    settings = yaml.safe_load(defaults.read_text(encoding="utf-8"))
    write_json(
        output,
        describe_run(
            output.parent, defaults.parents[1], snakemake.config, settings, snakemake.params.options
        ),
    )
