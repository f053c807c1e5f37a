"""Liu et al.'s tables and figures against themselves and the text."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from statistics import fmean, stdev

from ecgsift.reproduction.study.checks import (
    SIGMAS,
    Check,
    Number,
    Printed,
    listed,
    repeated,
    rising,
    title,
    unless,
)

INDICATORS = ("table_1", "table_2")
FIGURE_OF = {"table_3": "figure_6", "table_4": "figure_7"}


def _gains(printed: Printed, table: str, method: str) -> list[Number]:
    return [gain for gain in printed.column(table, method) if gain.row.startswith("mitdb/")]


def _input_db(gain: Number) -> float:
    return float(gain.row.split()[0])


def _deviation(printed: Printed, mean: Number) -> Number:
    return printed[f"{mean.place[0]}_std", mean.row, mean.column]


def _summarises(mean: Number, deviation: Number, gains: Sequence[Number]) -> tuple[bool, str]:
    values, half = [gain.value for gain in gains], max(gain.half for gain in gains)
    # Moving each value by up to `half` moves their deviation by at most this.
    moved = half * math.sqrt(len(values) / (len(values) - 1))
    agree = mean.near(fmean(values), half) and deviation.near(stdev(values), moved)
    return agree, f"{fmean(values):.3f} ± {stdev(values):.3f} against {mean} ± {deviation}"


def _column_summary(printed: Printed, table: str, method: str) -> Check:
    gains = _gains(printed, table, method)
    agree, shown = _summarises(
        printed[table, "Mean", method], printed[table, "Std.", method], gains
    )
    name = f"{title(table)}, {method}: the mean and deviation are those of the rows"
    return Check(name, "summary", agree, f"The {len(gains)} rows give {shown} in print.")


def _figure_summary(printed: Printed, table: str, method: str) -> Check:
    figure, level = FIGURE_OF[table], printed.quoted("Tables 3 and 4", "Input dB")
    gains = [printed[table, record, method] for record in printed.columns("table_1")]
    mean = printed[figure, f"{level} dB in", method]
    agree, shown = _summarises(mean, _deviation(printed, mean), gains)
    name = (
        f"{title(figure)}, {method}: the point at {level} dB summarises its rows of {title(table)}"
    )
    return Check(name, "summary", agree, f"The {len(gains)} records give {shown} in the text.")


def _text(printed: Printed, table: str) -> Iterator[Check]:
    quoted = [number for place, number in printed.items() if place[0] == f"{table}_text"]
    ends = {"Lowest": min, "Highest": max}
    yield repeated(
        f"{title(table)}: the ranges in the text are those of the rows",
        [
            (ends[n.row](_gains(printed, table, n.column), key=lambda gain: gain.value), n)
            for n in quoted
            if n.row in ends
        ],
        "bound",
    )
    yield repeated(
        f"{title(table)}: the text repeats its means and deviations",
        [(printed[table, n.row, n.column], n) for n in quoted if n.row not in ends],
    )


def _beats_zeros(artefact: str, gains: Sequence[tuple[Number, float]]) -> Check:
    """An output of zeros has the whole ECG as its error, so it gains minus the input's SNR."""
    name = f"{title(artefact)}: no method does worse than an output of zeros"
    below = [gain for gain, level in gains if gain.value + gain.half < -level]
    worst, level = min(gains, key=lambda pair: pair[0].value + pair[1])
    return Check(
        name,
        "bound",
        not below,
        f"Of {len(gains)} gains, {len(below) or 'none'} fall below that of zeros; the worst is "
        f"{worst} dB ({worst.row}, {worst.column}) against {0 - level:g}."
        + (" A sum of IMFs can be that far off, so no value is at fault." if below else ""),
    )


def _output_grows(printed: Printed, figure: str) -> Check:
    records, steps = len(printed.columns("table_1")), []
    for method in printed.columns(figure):
        for a, b in pairwise(printed.column(figure, method)):
            before, after = (_input_db(gain) + gain.value for gain in (a, b))
            spread = math.hypot(*(_deviation(printed, gain).value for gain in (a, b)))
            allowed = a.half + b.half + SIGMAS * spread / math.sqrt(records)
            shown = (
                f"{method} goes from {before:.2f} dB at {a.row} to {after:.2f} at {b.row}, "
                f"where the quoted deviations allow a fall of {allowed:.1f}"
            )
            steps.append((after - before, allowed, shown))
    return unless(
        f"{title(figure)}: the output's SNR grows with the input's",
        "growth",
        [shown for change, allowed, shown in steps if change < -allowed],
        f"In the worst of {len(steps)} steps, {min(steps)[2]}",
    )


def _indicators(printed: Printed, table: str) -> Iterator[Check]:
    clean, noisy = (
        [
            [n for n in printed.column(table, r) if n.row.endswith(kind)]
            for r in printed.columns(table)
        ]
        for kind in ("clean", "noisy")
    )
    yield rising(
        f"{title(table)}: the indicator falls with the IMF's order",
        [series[::-1] for series in clean + noisy],
    )
    yield rising(
        f"{title(table)}: noise raises the indicator",
        [pair for both in zip(clean, noisy, strict=True) for pair in zip(*both, strict=True)],
    )


def _mistaken(printed: Printed, clean: Sequence[Number]) -> Check:
    threshold = printed.quoted("Indicator", "Threshold")
    count = printed.quoted("Indicator", "Clean IMFs above the threshold")
    above = [f"{n} ({n.row}, {n.column})" for n in clean if n.value > threshold.value]
    return Check(
        "Table 1: as many clean IMFs pass the threshold as the text says",
        "statement",
        len(above) == count.value,
        f"Above {threshold} lie {listed(above or ['none'])}, and the text counts {count}.",
    )


def checks(printed: Printed) -> Iterator[Check]:
    clean = [n for place, n in printed.items() if place[0] == "table_1" and n.row.endswith("clean")]
    yield repeated(
        "Tables 1 and 2: the clean rows are the same",
        [(number, printed["table_2", number.row, number.column]) for number in clean],
    )
    yield _mistaken(printed, clean)
    for table in INDICATORS:
        yield from _indicators(printed, table)
    level = printed.quoted("Tables 3 and 4", "Input dB").value
    for table, figure in FIGURE_OF.items():
        methods = printed.columns(table)
        yield from (_column_summary(printed, table, method) for method in methods)
        yield from _text(printed, table)
        yield _beats_zeros(table, [(g, level) for m in methods for g in _gains(printed, table, m)])
        yield from (_figure_summary(printed, table, method) for method in methods)
        means = [gain for method in methods for gain in printed.column(figure, method)]
        yield _beats_zeros(figure, [(gain, _input_db(gain)) for gain in means])
        yield _output_grows(printed, figure)
