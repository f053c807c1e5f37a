"""Compare the run with results/reference/, and fail if anything moved."""

from pathlib import Path
from typing import TYPE_CHECKING

from ecgsift.audit.verify import TOLERANCES, moved_in_benchmark, moved_in_paper
from ecgsift.errors import InputError
from ecgsift.papers import find_plan
from ecgsift.pipeline.job import job
from ecgsift.sheets import read_rows

if TYPE_CHECKING:
    from snakemake.iocontainers import snakemake

with job(snakemake.log[0]):
    params = snakemake.params
    run, reference = Path(params.run), Path(params.reference)
    catalogue = read_rows(Path(snakemake.input.catalogue))
    moved = [
        line
        for key in params.papers
        for line in moved_in_paper(
            run, reference, key, catalogue, "(dB)" in find_plan(key).headline.caption
        )
    ]
    if params.leaderboard:
        moved += moved_in_benchmark(run, reference)
    if moved:
        raise InputError("\n  ".join([f"{len(moved)} entries moved. {TOLERANCES}", *moved]))
    checked = [*params.papers, *["benchmark"] * params.leaderboard]
    print(f"Verified {', '.join(checked)}: nothing moved. {TOLERANCES}")
