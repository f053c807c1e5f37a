"""The text and numbers in WFDB and EDF headers, which should be ASCII and often are not."""

import math
import re
import unicodedata

from ecgsift.errors import InputError
from ecgsift.recordings.model import Hints, ascii_unit, is_counts, millivolts_per
from ecgsift.recordings.text_encoding import header_encoding

NUMBER = re.compile(r"[+-]?(\d+([.,]\d*)?|[.,]\d+)([eE][+-]?\d+)?", re.ASCII)
THOUSANDS = re.compile(r"[+-]?[1-9]\d{0,2}(,\d{3})+", re.ASCII)
SPELLED = str.maketrans({"\N{DEGREE SIGN}": "deg", "\N{GREEK CAPITAL LETTER OMEGA}": "Ohm"})


def decode(raw: bytes, encoding: str | None = None) -> str:
    """The text of a header, field or note, without a byte-order mark."""
    return raw.decode(encoding or header_encoding(raw), "replace").removeprefix("\ufeff")


def number(text: str, field: str, decimal: str | None = None) -> float:
    """A header's number. A comma marks decimals; one that could group thousands needs `decimal`."""
    if THOUSANDS.fullmatch(text) and decimal != ",":
        if decimal is None:
            raise InputError(
                f"{field} is {text!r}, where the comma may mark decimals or thousands; "
                "pass --decimal , or --decimal ."
            )
        text = text.replace(",", "")
    if not NUMBER.fullmatch(text) or not math.isfinite(value := float(text.replace(",", "."))):
        raise InputError(f"the header is damaged: {field} is {text[:40]!r}, which is no number")
    return value


def whole_number(text: str, field: str, least: int = 0) -> int:
    value = number(text, field, ".")
    if not value.is_integer() or not least <= value < 2**53:
        raise InputError(f"the header is damaged: {field} cannot be {text[:40]!r}")
    return int(value)


def stated_unit(text: str) -> str:
    """The unit as a header gives it, tidied. Empty if a wrong encoding garbled the prefix of a volt."""
    if millivolts_per(bare := re.sub(r"[\s()\[\]_-]", "", unicodedata.normalize("NFKC", text))):
        return ascii_unit(bare)
    return "" if re.fullmatch(r"[^\x20-\x3e\x40-\x7e]+[vV]", text) else text


def ascii_text(text: str) -> str:
    """What is left of the text in printable ASCII, once accents are taken off."""
    return re.sub(r"[^ -~]", "", unicodedata.normalize("NFKD", text))


def unit_stand_in(unit: str, forbidden: str, width: int | None = None) -> str:
    """The unit in the characters that a header allows. Dropping one never changes its meaning."""
    spelled = ascii_unit(unicodedata.normalize("NFKC", unit)).translate(SPELLED)
    short = re.sub(forbidden, "", ascii_text(spelled))[:width].strip()
    if (scale := millivolts_per(unit)) and short != spelled:
        return {1e3: "V", 1.0: "mV", 1e-3: "uV", 1e-6: "nV"}[scale]
    same_kind = (millivolts_per(short), is_counts(short)) == (scale, is_counts(unit))
    return short if short and same_kind else "NU"


def wants_counts(hints: Hints) -> bool:
    return hints.gain is not None or is_counts(hints.units or "")


def plain_decimal(value: float, digits: int = 6) -> str:
    """The value as text, with no exponent and no trailing zeros."""
    return f"{value:.{digits}f}".rstrip("0").rstrip(".")
