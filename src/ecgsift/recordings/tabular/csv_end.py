"""Where the samples of a table end: above a closing line, totals or a count."""

import numpy as np

from ecgsift.recordings.tabular import csv_cells as cells
from ecgsift.recordings.tabular import values
from ecgsift.recordings.tabular.csv_cells import Row
from ecgsift.recordings.tabular.csv_layout import Layout

LAST_ROWS = 40  # that are searched


def _is_count(row: Row, above: list[Row], layout: Layout) -> bool:
    """Whether the row gives the number of rows: each cell is near that, and one far from the samples."""
    figures = cells.numbers(row, layout.decimal, False)
    known = values.known(figures)
    if not (known.size and np.all((known % 1 == 0) & (abs(known - layout.most_rows) < 10))):
        return False
    columns = ([other[at] for other in above[::-1] if at < len(other)] for at in range(len(row)))
    return any(
        values.is_far_out(figure, cells.numbers(column, layout.decimal, False))
        and values.is_far_out(figure, cells.numbers(sample, layout.decimal, False))
        for figure, column, sample in zip(
            figures, columns, zip(*layout.sample[:-LAST_ROWS], strict=True), strict=False
        )
    )


def _closing_reason(row: Row, above: list[Row], layout: Layout) -> str | None:
    top = layout.sample[:LAST_ROWS]
    keyed = all(cells.is_value(other[0]) for other in top)  # by a time, a count or a sample
    worded = row[0].lstrip("*-=[<( ")[:1].isalpha() and not cells.is_gap(row[0])
    if worded and not cells.is_value(row[0]) and (keyed or not any(map(cells.is_value, row))):
        return "is text or a summary below the samples"
    if not row[0] and keyed and above and not any(above[-1]):
        return "stands apart below the samples"
    return "counts the samples" if _is_count(row, above, layout) else None


@np.errstate(all="ignore")  # a damaged file may hold any number
def closing_rows(last: list[Row], layout: Layout) -> dict[int, str]:
    """Which of the last rows of a table are no samples, and why."""
    rows = [[cells.tidy(cell) for cell in row] for row in last]
    reasons = {}
    for at, row in reversed(list(enumerate(rows))):
        if any(row) and not cells.is_comment(row):
            if not (reason := _closing_reason(row, rows[:at], layout)):
                break
            reasons[at] = reason
    return reasons
