"""Fail if a search's answer and the config have parted."""

from pathlib import Path
from typing import TYPE_CHECKING

from ecgsift.errors import InputError
from ecgsift.reproduction.forensics.searches import disagreements
from ecgsift.utils.csv_rows import read_rows
from ecgsift.utils.rule_context import job

if TYPE_CHECKING:
    from snakemake.iocontainers import snakemake

with job(snakemake.log[0]):
    rows = read_rows(Path(snakemake.input.searches))
    parted = [
        line
        for key in snakemake.params.papers
        for line in disagreements(key, snakemake.config[key], rows)
    ]
    if parted:
        raise InputError("\n  ".join(["the searches and the config have parted:", *parted]))
