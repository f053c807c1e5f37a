"""The verdict on one value. Its bands were set before any result, and are not to be widened."""

import math
from decimal import Decimal

VERDICTS = ("match", "close", "differs")
AGREEING = VERDICTS[:2]
INDEX = "index"  # such as an IMF's number: its band is so wide that it is counted apart
BANDS = (
    ("dB", "within 0.5", "within 2"),
    ("Correlation", "within 0.005", "within 0.02"),
    ("Count or index", "within 1 or 5%", "within 2 or 25%"),
    ("Anything else", "within 5%, or half the last printed digit", "within 25%"),
)


def _limits(published: str, quantity: str) -> tuple[float, float]:
    size = abs(float(published))
    half_digit = 0.5 * 10.0 ** int(Decimal(published).as_tuple().exponent)
    return {
        "db": (0.5, 2.0),
        "correlation": (0.005, 0.02),
        "count": (max(1, 0.05 * size), max(2, 0.25 * size)),
        "other": (max(half_digit, 0.05 * size), 0.25 * size),
    }["count" if quantity == INDEX else quantity]


def verdict(published: str, reproduced: float, quantity: str) -> str:
    """`published` is the text as printed, since its last digit counts."""
    distance = abs(reproduced - float(published))
    for name, limit in zip(VERDICTS, _limits(published, quantity), strict=False):
        if distance <= limit or math.isclose(distance, limit):
            return name
    return "differs"
