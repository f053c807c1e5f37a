"""What one cell of a CSV file can be: a number, a gap, a time of day or a unit."""

import re
from collections.abc import Iterable

from ecgsift.errors import InputError
from ecgsift.recordings.model import millivolts_per

GAPS = {"", "nan", "na", "n/a", "#n/a", "#nv", "null", "none", "-"}
SECONDS = {
    **dict.fromkeys(("s", "sec", "secs", "second", "seconds"), 1.0),
    **dict.fromkeys(("ms", "msec", "millis", "millisecond", "milliseconds"), 1e-3),
    **dict.fromkeys(("us", "\N{GREEK SMALL LETTER MU}s", "micros", "microseconds"), 1e-6),
    **dict.fromkeys(("ns", "nanoseconds"), 1e-9),
    "min": 60.0,
}
_NUMBER = re.compile(r"[+-]?(?:(?:\d[\d.,]*|[.,]\d+)(?:e[+-]?\d+)?|inf)", re.IGNORECASE)
_CLOCK = re.compile(
    r"(?:\w{1,9}[-/. ]+\w{1,9}[-/., ]+\d{1,4}[T ,]+)?(?:(\d+):)?(\d+):(\d\d(?:[.,]\d+)?)"
    r" ?([AP]M)?(?:Z| ?UTC|[+-]\d\d:?\d\d)?",
    re.IGNORECASE,
)
_SPACED_THOUSANDS = re.compile(r"[+-]?\d{1,3}(?: \d{3})+(?:[.,]\d+)?")
_TIDY = str.maketrans(
    {"\N{MINUS SIGN}": "-", "\N{NO-BREAK SPACE}": " ", "\N{NARROW NO-BREAK SPACE}": " "}
)


def tidy(cell: str) -> str:
    text = cell.translate(_TIDY).strip().strip("'")
    return text.replace(" ", "") if _SPACED_THOUSANDS.fullmatch(text) else text


def is_gap(cell: str) -> bool:
    return cell.casefold() in GAPS


def is_number(cell: str) -> bool:
    return bool(_NUMBER.fullmatch(cell))


def is_clock(cell: str) -> bool:
    return bool(_CLOCK.fullmatch(cell.strip("[]")))


def clock_seconds(cell: str) -> float:
    """Seconds since midnight. The date is ignored, so the order of day and month cannot mislead."""
    if not (match := _CLOCK.fullmatch(tidy(cell).strip("[]"))):
        raise ValueError(cell)
    hours = int(match[1] or 0)
    if match[4]:
        hours = hours % 12 + 12 * (match[4].upper() == "PM")
    return 3600 * hours + 60 * int(match[2]) + float(match[3].replace(",", "."))


def number(cell: str, decimal: str) -> float:
    """The other mark is allowed only between thousands."""
    text, other = tidy(cell), "," if decimal == "." else "."
    if is_gap(text):
        return float("nan")
    grouped = re.fullmatch(rf"[+-]?[1-9]\d{{0,2}}(?:[{other}]\d{{3}})+(?:[{decimal}]\d*)?", text)
    if not is_number(text) or (other in text and not grouped):
        raise ValueError(cell)
    return float(text.replace(other, "").replace(decimal, "."))


def decimal_mark(cells: Iterable[str], delimiter: str) -> str:
    """From any number that reads only one way. 1,234 alone could be either."""
    doubtful = None
    for cell in filter(is_number, cells):
        marks = re.findall("[.,]", cell)
        if len(set(marks)) == 2:
            return marks[-1]
        if len(marks) == 1 and not re.fullmatch(r"[+-]?[1-9]\d{0,2}[.,]\d{3}", cell):
            return marks[0]
        if "," in marks or (marks and delimiter == ";"):
            doubtful = cell
    if doubtful:
        raise InputError(
            f"{doubtful} may have a decimal or a thousands mark; pass --decimal . or --decimal ,"
        )
    return "."


def bare_unit(cell: str) -> str:
    return cell.strip("()[] ")


def is_unit(cell: str) -> bool:
    unit = bare_unit(cell).casefold()
    return unit in SECONDS or millivolts_per(unit) is not None or "mm:ss" in unit


def name_and_unit(heading: str) -> tuple[str, str | None]:
    """From "II (mV)", "II [mV]", "II/mV", "II in mV", "ecg_mV" or "mV"."""
    if is_unit(heading) and heading != "V":  # a lone V is a chest lead
        return heading, bare_unit(heading)
    match = re.fullmatch(r"(.+?)\s*[(\[]([^()\[\]]+)[)\]]", heading)
    if match and (is_unit(match[2]) or re.fullmatch(r"mmHg|%|bpm|m?g|Ohm|NU", match[2])):
        return match[1], match[2]
    match = re.fullmatch(r"(.+?)(?: in |\s*[_/, ]\s*)(\w{2,}|s)", heading)
    return (match[1], match[2]) if match and is_unit(match[2]) else (heading, None)


def is_comment(row: list[str]) -> bool:
    """A spreadsheet's #N/A or #DIV/0! is data, however bad."""
    return row[0].startswith("#") and not re.fullmatch(r"#[A-Z/0]+[!?]?", row[0])
