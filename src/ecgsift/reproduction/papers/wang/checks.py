"""Wang's tables against themselves, the text, and a bound on wavelet shrinkage."""

import math
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import combinations, pairwise
from statistics import fmean

import numpy as np
import pywt

from ecgsift.reproduction.papers.wang.shapes import donoho_signals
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

ORACLE = " [sees the clean signal]"
MODES = ("Hard", "Soft")
DB = 10 / math.log(10)  # decibels for a small relative change of power


def _power(db: float) -> float:
    return 10 ** (-db / 10)


def _by_record(printed: Printed, table: str, column: str) -> list[list[Number]]:
    """Rows such as "100 at 6 dB", as one series for each record."""
    series: dict[str, list[Number]] = {}
    for number in printed.column(table, column):
        series.setdefault(number.row.split()[0], []).append(number)
    return list(series.values())


def _same_wavelet(printed: Printed, order: int) -> Check:
    pairs = [[printed["table_2.1", f"{f}{order}", mode] for f in ("db", "sym")] for mode in MODES]
    shown = listed(f"{a} against {b} ({a.column.lower()})" for a, b in pairs)
    same = all(a.equals(b) for a, b in pairs)
    gap = max(abs(a.value - b.value) for a, b in pairs)
    return Check(
        f"Table 2.1: db{order} and sym{order}, which are one wavelet, score the same",
        "methods",
        same,
        f"They score {shown}."
        + ("" if same else f" That is up to {gap:.2f} dB apart, which needs different inputs."),
    )


def _hard_and_soft(printed: Printed, family: str) -> Check:
    name = f"Table 2.1, {family}: hard and soft thresholds score differently"
    every = [[printed["table_2.1", row, m] for m in MODES] for row in printed.rows("table_2.1")]
    pairs = [(hard, soft) for hard, soft in every if hard.row.startswith(family)]
    ties = [(hard, soft) for hard, soft in pairs if hard.equals(soft)]
    if not ties:
        least = min(abs(hard.value - soft.value) for hard, soft in pairs)
        return Check(name, "methods", True, f"All {len(pairs)} differ, by {least:.4f} dB or more.")
    evidence = f"Both score {listed(f'{hard} for {hard.row}' for hard, _ in ties)}."
    others = [(hard.value, soft.value) for hard, soft in every if not hard.equals(soft)]
    if not others:
        return Check(name, "methods", False, evidence)
    # A tied score that is typical of one column only is out of place in the other.
    spans = [(min(values), max(values)) for values in zip(*others, strict=True)]
    at_fault = []
    for tie in ties:
        outside = [n for n, (a, b) in zip(tie, spans, strict=True) if not a <= n.value <= b]
        at_fault += [outside[0].place] if len(outside) == 1 else []
    hards, softs = (f"{low:.2f} to {high:.2f}" for low, high in spans)
    evidence += f" The other wavelets score {hards} when hard, and {softs} when soft."
    return Check(name, "methods", False, evidence, tuple(at_fault))


@cache
def oracle_shrinkage(signal: str, samples: int, snr_db: float) -> tuple[float, float, str]:
    """The best expected SNR, the most that a lucky draw adds to it, and the wavelet that gives it.

    Knowing a clean detail c, the best factor for its noisy copy is c² / (c² + variance). The
    approximation is kept whole, as in Equations 2.13 and 2.14, and every depth is tried.
    """
    clean = donoho_signals(samples)[signal]
    variance = np.mean(clean**2) * _power(snr_db)
    found = []
    for wavelet in (name for family in ("db", "sym", "coif") for name in pywt.wavelist(family)):
        coarse, details = clean, np.empty(0)
        while coarse.size > 1:
            coarse, detail = pywt.dwt(coarse, wavelet, "periodization")
            details = np.append(details, detail)
            kept = np.append(details**2 / (details**2 + variance), np.ones(coarse.size))
            # The error's mean and deviation, in units of the noise's variance.
            deviation = math.sqrt(np.sum(2 * kept**4 + 4 * kept**3 * (1 - kept)))
            found.append((float(kept.sum()), deviation, wavelet))
    error, deviation, wavelet = min(found)
    expected = 10 * math.log10(np.sum(clean**2) / (variance * error))
    # A sum of squares is skewed, but its cube root is nearly normal (Wilson and Hilferty).
    spread = deviation / error / 3
    return expected, -30 * math.log10(1 - spread**2 - SIGMAS * spread), wavelet


def _below_oracle(printed: Printed, signal: str) -> Check:
    score = printed["table_3.1", "Wavelet", signal]
    samples, level = (printed.quoted("Table 3.1", name) for name in ("Samples", "Input dB"))
    best, luck, wavelet = oracle_shrinkage(signal, int(samples.value), level.value)
    passes = score.value - score.half <= best + luck
    return Check(
        f"Table 3.1, {signal}: the wavelet score is no higher than oracle shrinkage",
        "bound",
        passes,
        f"{score} dB is printed; shrinkage that knows the clean signal expects {best:.1f} dB, "
        f"and a lucky draw adds up to {luck:.1f}. This assumes {samples} samples, white noise at "
        f"{level} dB, and that only the details of a decimated orthogonal transform are shrunk "
        f"({wavelet} does best).",
        () if passes else (score.place,),
    )


def _through(a: Number, b: Number) -> tuple[float, float]:
    """d and g of 1/SNR out = d + g/SNR in, from two rows of Table 5.3."""
    g = (_power(a.value) - _power(b.value)) / (_noise(a) - _noise(b))
    return _power(a.value) - g * _noise(a), g


def _noise(number: Number) -> float:
    return _power(float(number.row.split()[2]))


def _predicted(number: Number, others: Sequence[Number]) -> float:
    d, g = _through(*others)
    return -10 * math.log10(d + g * _noise(number))


def _butterworth(printed: Printed) -> Check:
    name = "Table 5.3, Butterworth: 1/SNR out = d + g/SNR in, as for any linear filter"
    gaps, breaches, at_fault = [], [], []
    for series in _by_record(printed, "table_5.3", "Butterworth"):
        low, middle, high = series
        expected = _predicted(middle, (low, high))
        # The prediction is a weighted mean, so it moves no further than its inputs' rounding.
        if middle.near(expected, max(low.half, high.half)):
            gaps.append(abs(middle.value - expected))
            continue
        # Any two values fix d and g, but both are powers. If only one pair keeps them positive,
        # the value outside that pair is the wrong one.
        possible = [pair for pair in combinations(series, 2) if min(_through(*pair)) >= 0]
        odd, pair, reason = middle, (low, high), ""
        if len(possible) == 1:
            pair = possible[0]
            odd = next(number for number in series if number not in pair)
            at_fault.append(odd.place)
            reason = ", which needs a negative d or g with either of them"
        breaches.append(
            f"{listed(pair)} predict {_predicted(odd, pair):.2f} for {odd.row}, not {odd}{reason}"
        )
    fits = (
        f"{len(gaps)} records the outer levels predict the middle one to {max(gaps or [0]):.3f} dB"
    )
    rest = f" On the other {fits}." if gaps else ""
    evidence = f"{'; '.join(breaches)}.{rest}" if breaches else f"On all {fits}."
    return Check(name, "identity", not breaches, evidence, tuple(at_fault))


def _run_scatter(levels: float) -> float:
    """The deviation in dB of one run's error: it has two degrees of freedom for each level."""
    return DB / math.sqrt(levels)


def _one_run_and_mean(printed: Printed) -> Check:
    breaches, fits = [], []
    for one in printed.column("table_5.4", "MSE at selected N"):
        mean = printed["table_5.2", one.row, "AFD"]
        allowed = SIGMAS * _run_scatter(printed["table_5.4", one.row, "Selected N"].value)
        fits.append(f"{one} against {mean} (record {one.row}, {allowed:.1f} dB allowed)")
        if abs(10 * math.log10(one.value / mean.value)) > allowed:
            breaches.append(fits[-1])
    name = "Tables 5.4 and 5.2: AFD's error is the same, within the scatter of one run"
    note = "This takes Table 5.4 as one run at Table 5.2's noise level."
    return unless(name, "repeat", breaches, listed(fits), note)


def _record_103(printed: Printed) -> Check:
    level, mse = printed.quoted("Table 5.2", "Input dB"), printed["table_5.2", "103", "AFD"]
    power = printed.quoted("Record 103", "Variance")
    implied = 10 * math.log10(power.value / mse.value)
    points = [(float(n.row.split()[0]), n) for n in printed.column("table_5.1", "AFD")]
    (x0, a), (x1, b) = min(pairwise(points), key=lambda p: sum(abs(x - level.value) for x, _ in p))
    share = (level.value - x0) / (x1 - x0)
    between = a.value + share * (b.value - a.value)
    # No level is printed for this record, so those of Table 5.4 stand in.
    levels = fmean(number.value for number in printed.column("table_5.4", "Selected N"))
    allowed = a.half + SIGMAS * _run_scatter(levels) * math.hypot(share, 1 - share)
    return Check(
        "Tables 5.1 and 5.2: AFD scores the same on record 103",
        "repeat",
        abs(between - implied) <= allowed,
        f"At {level} dB in, Table 5.1 implies {between:.1f} dB and Table 5.2's {mse} implies "
        f"{implied:.1f}, where single runs allow a gap of {allowed:.1f}. This assumes the first "
        f"10 s with the mean removed, whose variance is {power}.",
    )


def _optimum(name: str, pairs: Sequence[tuple[Number, Number]]) -> Check:
    """In each pair the first must not exceed the second."""

    def shown(a: Number, b: Number) -> str:
        return f"{a} ({a.column}) against {b} ({b.column}) for {a.row}".replace(ORACLE, "")

    closest = min(pairs, key=lambda pair: pair[1].value - pair[0].value)
    breaches = [shown(a, b) for a, b in pairs if a.exceeds(b)]
    return unless(name, "bound", breaches, f"The closest of {len(pairs)} is {shown(*closest)}")


def _differences(name: str, triples: Sequence[tuple[Number, Number, Number]]) -> Check:
    def shown(a: Number, b: Number, gap: Number) -> str:
        return f"{a} less {b} is printed as {gap}"

    breaches = [
        shown(a, b, gap)
        for a, b, gap in triples
        if not gap.near(a.value - b.value, a.half + b.half)
    ]
    agree = f"All {len(triples)} agree within rounding: {shown(*triples[0])}, for one"
    return unless(name, "identity", breaches, agree)


def _artificial(printed: Printed) -> Iterator[Check]:
    figures = ("figure_5.2", "figure_5.6")
    inputs = [printed.quoted(title(figure), "Input dB") for figure in figures]
    yield _differences(
        "Figures 5.2 and 5.6: the improvement is the output's SNR less the input's",
        [
            (printed[figure, "SNR (dB)", "AFD"], level, printed.quoted(level.row, "Improvement dB"))
            for figure, level in zip(figures, inputs, strict=True)
        ],
    )
    ratios = [(level, printed.quoted(level.row, "Energy ratio")) for level in inputs]
    yield Check(
        "Figures 5.3 and 5.7: the energy ratio is 1 + 1/SNR",
        "identity",
        all(r.near(1 + _power(n.value), _power(n.value) * n.half / DB) for n, r in ratios),
        "; ".join(f"{n} dB gives {1 + _power(n.value):.4f} against {r}" for n, r in ratios) + ".",
    )
    total = inputs[1]
    each, samples = (printed.quoted("Figure 5.4", name) for name in ("Each noise dB", "Samples"))
    correlation = _power(total.value - each.value) / 2 - 1
    # White noise scatters least, so this allowance is the strictest that could be asked.
    allowed = SIGMAS / math.sqrt(samples.value)
    yield Check(
        "Figure 5.4: the two noises add as independent noises do",
        "identity",
        abs(correlation) <= allowed,
        f"Two noises at {each} dB sum to {total} if their correlation is {correlation:.3f}. "
        f"Chance allows at least {allowed:.3f} over {samples} samples.",
    )


def checks(printed: Printed) -> Iterator[Check]:
    yield from (_same_wavelet(printed, order) for order in (2, 3))
    yield from (_hard_and_soft(printed, family) for family in ("db", "sym"))
    yield from (_below_oracle(printed, signal) for signal in printed.columns("table_3.1"))
    grows = "the output's SNR grows with the input's"
    for table in ("table_2.2", "table_5.1"):
        series = [printed.column(table, column) for column in printed.columns(table)]
        yield rising(f"{title(table)}: {grows}", series)
    yield _record_103(printed)
    for column in printed.columns("table_5.3"):
        yield rising(f"Table 5.3, {column}: {grows}", _by_record(printed, "table_5.3", column))
    yield _butterworth(printed)

    yield _one_run_and_mean(printed)
    errors = (
        printed.column("table_5.4", f"MSE at {n}") for n in (f"optimal N{ORACLE}", "selected N")
    )
    yield _optimum(
        "Table 5.4: the optimal level's error is not above the selected level's",
        list(zip(*errors, strict=True)),
    )

    selected, optimal, gaps = (
        printed.column("table_5.5", column)
        for column in ("Selected", f"Optimal{ORACLE}", f"Difference{ORACLE}")
    )
    yield repeated(
        "Tables 5.5 and 5.3: the selected column repeats AFD's",
        [(number, printed["table_5.3", number.row, "AFD"]) for number in selected],
    )
    yield _optimum(
        "Table 5.5: the optimal level's SNR is not below the selected level's",
        list(zip(selected, optimal, strict=True)),
    )
    yield _differences(
        "Table 5.5: the difference is the optimal SNR less the selected",
        list(zip(optimal, selected, gaps, strict=True)),
    )
    yield rising(
        f"Table 5.5, Optimal: {grows}", _by_record(printed, "table_5.5", optimal[0].column)
    )
    yield from _artificial(printed)
