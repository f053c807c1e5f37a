"""Huang et al.'s two tables against themselves and the text."""

import math
from collections.abc import Iterator

from ecgsift.reproduction.study.checks import Check, Printed, listed, rising

SCORES = "table_2"


def _removed(printed: Printed) -> Check:
    limit = printed.quoted("Wander", "ZCR limit")
    first = printed.quoted("Wander", "First IMF removed")
    rates = printed.column("table_1", "ZCR")
    below = [rate for rate in rates if rate.value < limit.value]
    return Check(
        "Table 1: the IMFs below the limit are those that the text removes",
        "statement",
        below == rates[int(first.value) - 1 :],
        f"Below {limit} lie {listed([f'{rate.row} ({rate})' for rate in below] or ['none'])}. "
        f"The text removes IMF {first} and all after it.",
    )


def _one_signal(printed: Printed) -> Check:
    """SNR = 20 log(signal RMS / RMSE), and the three methods share the signal."""
    lows, highs, shown = [], [], []
    for method in printed.columns(SCORES):
        snr, rmse = printed[SCORES, "SNR (dB)", method], printed[SCORES, "RMSE", method]
        lows.append((rmse.value - rmse.half) * 10 ** ((snr.value - snr.half) / 20))
        highs.append((rmse.value + rmse.half) * 10 ** ((snr.value + snr.half) / 20))
        shown.append(f"{rmse.value * 10 ** (snr.value / 20):.4f} ({method})")
    return Check(
        "Table 2: every method's SNR and RMSE imply the same clean signal",
        "identity",
        max(lows) <= min(highs),
        f"They give it an RMS of {listed(shown)}. "
        f"Rounding moves each by up to {(highs[0] - lows[0]) / 2:.4f}.",
    )


def _correlation(printed: Printed, method: str) -> Check:
    """Even at its best gain, an output leaves 1 - PCC² of the signal's variance as error."""
    snr, pcc = printed[SCORES, "SNR (dB)", method], printed[SCORES, "PCC", method]
    left = 1 - (pcc.value + pcc.half) ** 2
    most = -10 * math.log10(left) if left > 0 else math.inf
    return Check(
        f"Table 2, {method}: the SNR is no more than the correlation allows",
        "bound",
        snr.value - snr.half <= most and pcc.value <= 1,
        f"A correlation of {pcc} allows {most:.2f} dB if the clean signal has no offset, "
        f"and {snr} is printed.",
    )


def checks(printed: Printed) -> Iterator[Check]:
    rates = printed.column("table_1", "ZCR")
    yield rising("Table 1: the zero-crossing rate falls with the IMF's order", [rates[::-1]])
    yield _removed(printed)
    yield _one_signal(printed)
    for method in printed.columns(SCORES):
        yield _correlation(printed, method)
