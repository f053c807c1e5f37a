"""A table as CSV, Markdown and LaTeX."""

import math
import re
from collections.abc import Mapping
from pathlib import Path

from ecgsift.render.cells import Cell, caveats_of
from ecgsift.render.latex import latex_table
from ecgsift.utils.csv_rows import write_rows
from ecgsift.utils.files import write_text


def shown(value: float, spec: str) -> str:
    return "n/a" if math.isnan(value) else format(value, spec)


def _headed(cells: list[Cell], caveats: Mapping[str, str]) -> list[tuple[str, str, Cell]]:
    """Each cell's row and column heading. Side information goes in the one that names the method."""

    def caveat_of(group: list[Cell]) -> str:
        found = {text for cell in group for text in caveats_of(cell.trace, caveats)}
        return found.pop() if len(found) == 1 else ""

    by_row = {row: caveat_of([c for c in cells if c.row == row]) for row in {c.row for c in cells}}
    by_column = {
        column: caveat_of([c for c in cells if c.column == column])
        for column in {c.column for c in cells}
    }
    covered = {c.row for c in cells} - {c.row for c in cells if not by_column[c.column]}
    return [
        (
            f"{c.row} ({by_row[c.row]})" if by_row[c.row] and c.row not in covered else c.row,
            f"{c.column} ({by_column[c.column]})" if by_column[c.column] else c.column,
            c,
        )
        for c in cells
    ]


def markdown_text(text: object) -> str:
    """Text that stays text in a paragraph or a table cell."""
    return re.sub(r"([|*_<`\\]|\](?=\())", r"\\\1", " ".join(str(text).split()))


def _markdown(title: str, grid: list[list[str]]) -> str:
    lines = ["| " + " | ".join(map(markdown_text, row)) + " |" for row in grid]
    lines.insert(1, "|---" + "|--:" * (len(grid[0]) - 1) + "|")
    return f"**{markdown_text(title)}**\n\n" + "\n".join(lines) + "\n"


def write_table(
    folder: Path, name: str, title: str, cells: list[Cell], caveats: Mapping[str, str]
) -> None:
    """The CSV keeps six significant digits; the other two round as the paper does."""
    rows: dict[str, dict[str, Cell]] = {}
    for row, column, cell in _headed(cells, caveats):
        rows.setdefault(row, {})[column] = cell
    columns = list(dict.fromkeys(column for row in rows.values() for column in row))
    write_rows(
        folder / f"{name}.csv",
        ["row", *columns],
        (
            {"row": row}
            | {key: f"{c.value:.6g}" for key, c in found.items() if not math.isnan(c.value)}
            for row, found in rows.items()
        ),
    )
    grid = [["", *columns]] + [
        [row, *(shown(found[c].value, found[c].spec) if c in found else "" for c in columns)]
        for row, found in rows.items()
    ]
    write_text(folder / f"{name}.md", _markdown(title, grid))
    write_text(folder / f"{name}.tex", latex_table(title, grid))
