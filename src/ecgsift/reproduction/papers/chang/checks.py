"""Chang's three tables against themselves, the captions and the text.

None of these puts a value at fault: each failure is a pair that disagrees, or has an explanation in
something that the paper leaves open.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations, pairwise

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

METHODS = ("IIR", "Wiener", "EMD", "EEMD")
SYNTHETIC = ("EMG", "50 Hz", "Baseline", "Composite")
REAL = ("em", "ma", "bw")
WHOLE, QRS = "table_1", "table_2"


def _series(printed: Printed, table: str, noise: str, method: str) -> list[Number]:
    rows = (row for row in printed.rows(table) if row.startswith(f"{noise} "))
    return [printed[table, row, method] for row in rows]


def _power(number: Number) -> float:
    """The noise's power in a row such as "EMG 25% (1e-3)", as a share of that at 100%."""
    return (float(number.row.partition("%")[0].split()[-1]) / 100) ** 2


def _unit(number: Number) -> float:
    return float(number.row.rpartition("(")[2].rstrip(")"))


@dataclass(frozen=True)
class Estimate:
    """A weighted sum of printed errors, with what rounding and the noise's draw can do to it."""

    value: float
    rounding: float
    variance: float

    @property
    def tolerance(self) -> float:
        return self.rounding + SIGMAS * math.sqrt(self.variance)


def _combine(weights: Sequence[float], terms: Sequence[Estimate]) -> Estimate:
    pairs = list(zip(weights, terms, strict=True))
    return Estimate(
        sum(w * term.value for w, term in pairs),
        sum(abs(w) * term.rounding for w, term in pairs),
        sum(w**2 * term.variance for w, term in pairs),
    )


@dataclass(frozen=True)
class Line:
    """A linear filter's error: a floor of distortion, plus a slope times the noise's power."""

    numbers: list[Number]
    errors: list[Estimate]
    floor: Estimate
    slope: Estimate


def _line(printed: Printed, table: str, noise: str) -> Line:
    numbers = _series(printed, table, noise, "IIR")
    powers = [_power(number) for number in numbers]
    mean = sum(powers) / len(powers)
    to_slope = [(p - mean) / sum((q - mean) ** 2 for q in powers) for p in powers]
    to_floor = [1 / len(powers) - mean * w for w in to_slope]
    bare = [Estimate(number.value, number.half, 0) for number in numbers]
    floor, slope = (max(_combine(weights, bare).value, 0) for weights in (to_floor, to_slope))

    # Noise of bandwidth B has 2BT independent samples in T seconds. A draw moves its own power,
    # and its product with the distortion.
    seconds = printed.quoted("Simulated ECG", "Seconds").value
    if table == QRS:
        beats = printed.quoted("Simulated ECG", "Beats a minute").value * seconds / 60
        seconds = beats * printed.quoted("QRS window", "Seconds").value
    samples = 2 * printed.quoted("IIR", "Low-pass Hz").value * seconds
    if noise == "Baseline":  # a fixed sinusoid, so nothing is drawn
        samples = math.inf
    errors = [
        Estimate(n.value, n.half, (2 * (slope * p) ** 2 + 4 * floor * slope * p) / samples)
        for n, p in zip(numbers, powers, strict=True)
    ]
    return Line(numbers, errors, _combine(to_floor, errors), _combine(to_slope, errors))


def _between(numbers: Sequence[Number]) -> tuple[float, float]:
    """The weights on the outer levels that give the middle one, if error is linear in power."""
    low, middle, high = map(_power, numbers)
    return (high - middle) / (high - low), (middle - low) / (high - low)


def _linear(printed: Printed, table: str) -> Check:
    breaches, fits = [], []
    for noise in SYNTHETIC:
        line = _line(printed, table, noise)
        (low, middle, high), (a, b) = line.numbers, _between(line.numbers)
        gap = _combine((-a, 1, -b), line.errors)
        expected = f"{middle.value - gap.value:.1f} ± {gap.tolerance:.1f}"
        fits.append(f"{expected} for {middle} ({noise})")
        if abs(gap.value) > gap.tolerance:
            breaches.append(f"under {noise}, {low} and {high} predict {expected}, not {middle}")
    note = "This assumes that the filter's delay was calibrated alike at every level"
    window = printed.quoted("QRS window", "Seconds")
    note += f", and QRS windows of {window} s." if table == QRS else "."
    return unless(
        f"{title(table)}, IIR: the error is a floor plus a multiple of the noise's power",
        "identity",
        breaches,
        f"The outer levels predict {listed(fits)}",
        note if breaches else "",
    )


def _low_pass_floor(printed: Printed) -> Check:
    emg, mains = (_line(printed, WHOLE, noise).floor for noise in ("EMG", "50 Hz"))
    gap = _combine((1, -1), (emg, mains))
    return Check(
        "Table 1, IIR: the low-pass has one floor under EMG and 50 Hz noise",
        "identity",
        abs(gap.value) <= gap.tolerance,
        f"The floors are {emg.value:.2f} and {mains.value:.2f}, and rounding and chance allow a "
        f"gap of {gap.tolerance:.2f}.",
    )


def _composite(printed: Printed) -> Check:
    lines = [_line(printed, WHOLE, noise) for noise in SYNTHETIC]
    share = printed.quoted("Composite", "Weight of EMG and 50 Hz").value ** 2
    units = [_unit(line.numbers[0]) / _unit(lines[-1].numbers[0]) for line in lines]
    weights = [w * unit for w, unit in zip((share, share, 1, -1), units, strict=True)]
    gap, slope = _combine(weights, [line.slope for line in lines]), lines[-1].slope.value
    return Check(
        "Table 1, IIR: composite noise adds the error of its three parts",
        "identity",
        abs(gap.value) <= gap.tolerance,
        f"At 100% it adds {slope:.2f} to the floor, and its parts add {slope + gap.value:.2f}. "
        f"Rounding and chance allow a gap of {gap.tolerance:.2f}.",
    )


def _above_floor(printed: Printed, table: str) -> Check:
    floor = _line(printed, table, "Composite").floor
    totals = {noise: _series(printed, table, noise, "IIR")[0] for noise in REAL}
    below = {k: n for k, n in totals.items() if n.value + n.half < floor.value - floor.tolerance}
    shown = listed(f"{number} under {noise}" for noise, number in (below or totals).items())
    return Check(
        f"{title(table)}, IIR: no error under real noise is below the band-pass's floor",
        "bound",
        not below,
        f"Composite noise gives a floor of {floor.value:.1f} ± {floor.tolerance:.1f}, and the "
        f"whole error is {shown}."
        + (" An ECG that was scaled otherwise under real noise would explain it." if below else ""),
    )


def _concave(printed: Printed) -> Check:
    """The least of many straight lines is concave."""
    breaches, fits = [], []
    for noise in SYNTHETIC:
        low, middle, high = numbers = _series(printed, WHOLE, noise, "Wiener")
        a, b = _between(numbers)
        least = a * low.value + b * high.value
        fits.append(f"{middle} against at least {least:.1f} ({noise})")
        if middle.value < least and not middle.near(least, a * low.half + b * high.half):
            breaches.append(f"the middle level has {fits[-1]}")
    name = "Table 1, Wiener: the best linear filter's error is concave in the noise's power"
    return unless(name, "bound", breaches, f"The middle level has {listed(fits)}")


def _additive(printed: Printed) -> Check:
    """Over 30 minutes the product of distortion and noise is negligible: only rounding counts."""
    rows = {tuple(row.split()[:2]): row for row in printed.rows("table_3")}
    breaches, fits = [], []
    for first, second in combinations(dict.fromkeys(record for record, _ in rows), 2):
        pairs = [[printed["table_3", rows[r, n], "IIR"] for r in (first, second)] for n in REAL]
        gaps = [(b.value - a.value, a.half + b.half) for a, b in pairs]
        fits.append(f"record {second} less {first} is {listed(f'{gap:.1f}' for gap, _ in gaps)}")
        if max(gap - half for gap, half in gaps) > min(gap + half for gap, half in gaps):
            breaches.append(fits[-1])
    return Check(
        "Table 3, IIR: the error is a record's part plus a noise's part",
        "identity",
        not breaches,
        f"Under {listed(REAL)}, {'; '.join(breaches or fits)}.",
    )


def _lowest(printed: Printed, table: str, rows: Sequence[str], scope: str) -> Check:
    breaches = [
        f"{method} has {printed[table, row, method]} against EEMD's {ours} at {row}"
        for row in rows
        for method in METHODS
        if (ours := printed[table, row, "EEMD"]).exceeds(printed[table, row, method])
    ]
    name = f"{title(table)}: EEMD has the lowest error {scope}, as the text says"
    return unless(name, "statement", breaches, f"No method is below it in these {len(rows)} rows")


def _figure_6_order(printed: Printed) -> Check:
    def ordered(row: str) -> bool:
        return all(a.exceeds(b) for a, b in pairwise(printed[WHOLE, row, m] for m in METHODS))

    rows, every = printed.rows("caption_6"), printed.rows(WHOLE)
    shown = (f"{row} has {listed(printed[WHOLE, row, m] for m in METHODS)}" for row in rows)
    return Check(
        "Table 1: Figure 6's two conditions rank IIR > Wiener > EMD > EEMD, as the text says",
        "statement",
        all(map(ordered, rows)),
        f"{'; '.join(shown)}. The order is claimed for these only, and holds in "
        f"{sum(map(ordered, every))} of the table's {len(every)} rows.",
    )


def checks(printed: Printed) -> Iterator[Check]:
    for table in (WHOLE, QRS):
        for method in METHODS:
            yield rising(
                f"{title(table)}, {method}: the error grows with the noise's level",
                [_series(printed, table, noise, method) for noise in SYNTHETIC],
                "The method is not linear, so it can do this." if "EMD" in method else "",
            )
        yield _linear(printed, table)
        yield _above_floor(printed, table)
    yield _low_pass_floor(printed)
    yield _composite(printed)
    yield _concave(printed)
    yield _additive(printed)
    captions = [number for place, number in printed.items() if place[0].startswith("caption_")]
    yield repeated(
        "Table 1: k and q are those in the captions of Figures 6, 7 and 9",
        [(printed[WHOLE, number.row, number.column], number) for number in captions],
    )
    yield _figure_6_order(printed)
    real = [row for row in printed.rows(WHOLE) if row.split()[0] in REAL]
    yield _lowest(printed, WHOLE, real, "under real noise")
    slow = [row for row in printed.rows(QRS) if row.startswith(("Baseline", "Composite"))]
    yield _lowest(printed, QRS, slow, "under baseline and composite noise")
    yield _lowest(printed, "table_3", printed.rows("table_3"), "on real records")
