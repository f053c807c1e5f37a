"""A table in LaTeX that needs no package, and fits a page of the plain `article` class."""

import re
import textwrap
from itertools import product
from typing import NamedTuple

PAGE_WIDTH, PAGE_HEIGHT = 345, 490  # points; the height leaves room for a caption
HEADING_WIDTHS, CRAMPED = (80, 24, 16, 12), 7  # characters
NARROWEST_ROW_HEADING = 24
_TEX = {
    "\\": r"\textbackslash{}", "^": r"\^{}", "~": r"\~{}", "<": "$<$", ">": "$>$", "|": "$|$",
    "[": "{[}",  # after a line break it would start an optional argument
}  # fmt: skip

Lines = list[list[list[str]]]  # of each cell of each row


class FontSize(NamedTuple):
    """Lengths are in points."""

    command: str
    character: float
    line: float
    padding: int


SIZES = (
    FontSize(r"\normalsize", character=5.3, line=12, padding=6),
    FontSize(r"\footnotesize", character=4.4, line=9.5, padding=3),
    FontSize(r"\scriptsize", character=4.0, line=8, padding=2),
)


def _escaped(text: str) -> str:
    text = re.sub(r"[\\^~<>|[&%$#_{}]", lambda m: _TEX.get(m[0], "\\" + m[0]), text)
    return re.sub(r"(?<!\S)-(?=\d)", "$-$", text)


def _wrapped(grid: list[list[str]], width: int) -> Lines:
    def lines(text: str, width: int) -> list[str]:
        return textwrap.wrap(text, width, break_long_words=False) or [""]

    row_width = max(width, NARROWEST_ROW_HEADING)
    return [[lines(row[0], row_width), *(lines(text, width) for text in row[1:])] for row in grid]


def _fits(table: Lines, size: FontSize) -> bool:
    columns = zip(*table, strict=True)
    widths = [max(len(line) for cell in column for line in cell) for column in columns]
    return (
        sum(width * size.character + 2 * size.padding for width in widths) <= PAGE_WIDTH
        and sum(max(map(len, row)) for row in table) * size.line <= PAGE_HEIGHT
    )


def _layout(grid: list[list[str]]) -> tuple[Lines, FontSize]:
    """The largest type that fits, with the fewest breaks in its headings; or else the tightest."""
    choices = (*product(SIZES[:-1], HEADING_WIDTHS), *product(SIZES[1:], [CRAMPED]))
    layouts = [(_wrapped(grid, width), size) for size, width in choices]
    return next((layout for layout in layouts if _fits(*layout)), layouts[-1])


def _cell(lines: list[str], align: str) -> str:
    text = r"\\".join(map(_escaped, lines))
    return rf"\begin{{tabular}}[b]{{@{{}}{align}@{{}}}}{text}\end{{tabular}}" if lines[1:] else text


def latex_table(title: str, grid: list[list[str]]) -> str:
    """`grid` has the headings in its first row and its first column."""
    table, size = _layout(grid)
    aligns = "l" + "r" * (len(grid[0]) - 1)
    header, *body = (" & ".join(map(_cell, row, aligns)) + r" \\" for row in table)
    return "\n".join([
        r"\begin{table}", r"\centering", rf"\caption{{{_escaped(title)}}}",
        rf"\smallskip{size.command}\setlength{{\tabcolsep}}{{{size.padding}pt}}",
        rf"\begin{{tabular}}{{{aligns}}}",
        r"\hline", header, r"\hline", *body, r"\hline", r"\end{tabular}", r"\end{table}", "",
    ])  # fmt: skip
