"""Tables 1 to 3, and the zero-phase control."""

from collections.abc import Iterator
from typing import Any

from ecgsift.methods.bands import removed_sides
from ecgsift.papers.chang.plan import COMPARED
from ecgsift.papers.chang.signals import BANDS
from ecgsift.study.cells import Cell, Input, cell
from ecgsift.study.results import Study

Line = tuple[str, dict[str, Any], float, Input]  # heading, the tags of its cases, scale, input


def _simulated_lines(study: Study) -> Iterator[Line]:
    for noise, percent in study.rows("noises")[["noise", "percent"]].drop_duplicates().to_numpy():
        power = 3 if BANDS.get(noise) == "lowpass" else 2
        tags = {"experiment": "noises", "noise": noise, "percent": percent}
        yield f"{noise} {percent}% (1e-{power})", tags, 10**power, "substitute"


def _record_lines(study: Study) -> Iterator[Line]:
    for record, noise in study.rows("records")[["record", "noise"]].drop_duplicates().to_numpy():
        tags = {"experiment": "records", "record": record, "noise": noise}
        yield f"{record.removeprefix('mitdb/')} {noise} (1e-2)", tags, 100, "inferred"


def _errors(
    study: Study, line: Line, metric: str, contenders: tuple[str, ...] = COMPARED
) -> list[Cell]:
    row, tags, scale, source = line
    return [
        cell(
            row,
            study.title(name),
            study.rows(contender=name, **tags),
            metric,
            source,
            spec=".1f",
            scale=scale,
        )
        for name in contenders
    ]


def _levels(study: Study, line: Line) -> Iterator[Cell]:
    """The median over runs of whichever of k and q was searched."""
    row, tags, _, source = line
    searched = removed_sides(BANDS.get(tags["noise"], "bandpass"))
    for name in ("emd", "eemd"):
        rows = study.rows(contender=name, **tags)
        for level in (level for level, used in zip("kq", searched, strict=True) if used):
            column = f"{study.title(name)} {level}"
            yield cell(row, column, rows, level, source, spec="g", value=rows[level].median())


def tables(study: Study) -> dict[str, list[Cell]]:
    simulated, records = list(_simulated_lines(study)), list(_record_lines(study))
    levels = sorted(
        (c for line in simulated for c in _levels(study, line)),
        key=lambda c: ("EEMD" in c.column, c.column),
    )
    control = ("iir", "zero_phase", "eemd")
    return {
        "table_1": [c for line in simulated for c in _errors(study, line, "mse")] + levels,
        "table_2": [c for line in simulated for c in _errors(study, line, "mse_qrs")],
        "table_3": [c for line in records for c in _errors(study, line, "mse")],
        "extra_zero_phase": [
            c for line in simulated + records for c in _errors(study, line, "mse", control)
        ],
    }
