"""What one cell of a table can be: a number, a gap, a time of day or a unit."""

import re
from collections.abc import Iterable, Sequence
from contextlib import suppress

import numpy as np

from ecgsift.errors import InputError
from ecgsift.recordings.model import is_counts, millivolts_per
from ecgsift.utils.arrays import Floats

Row = list[str]
GAPS = {"", "nan", "na", "n/a", "#n/a", "#nv", "null", "none", "-", "!"}  # "!" is a lead off
SECONDS = {
    **dict.fromkeys(("s", "sec", "secs", "second", "seconds"), 1.0),
    **dict.fromkeys(("ms", "msec", "msecs", "millis", "millisec"), 1e-3),
    **dict.fromkeys(("millisecond", "milliseconds"), 1e-3),
    **dict.fromkeys(("us", "\N{GREEK SMALL LETTER MU}s", "usec", "micros", "microsec"), 1e-6),
    **dict.fromkeys(("microsecond", "microseconds"), 1e-6),
    **dict.fromkeys(("ns", "nsec", "nanoseconds"), 1e-9),
    **dict.fromkeys(("min", "minutes"), 60.0),
    **dict.fromkeys(("hrs", "hours"), 3600.0),
}
LONGEST_CELL = 200  # longer text is no number, time or unit, and is not searched for one
_OTHER_UNIT = re.compile(
    r"(?i:mm ?hg|cm ?h2o|[hk]?pa|m?bar|bpm|rpm|k?hz|[km]?ohms?|nu|a\.? ?u\.?|arb\.?(?: units?)?"
    r"|n\.u\.|no_units|deg(?:rees?)? ?[cf]?|celsius|(?:micro)?(?:siemens|mho)|rad|db|percent)"
    r"|%|°[CF]?|[kM]?[Ω\N{OHM SIGN}]|[mk]?g|m?l|mL|[cm]m|[muµμ]A|[\w°µ]{1,5}/(?:s|sec|min)(?:\^?2|²)?"
)
_NUMBER = re.compile(r"[+-]?(?:(?:\d[\d.,]*|[.,]\d+)(?:e[+-]?\d+)?|inf)", re.IGNORECASE)
_CLOCK = re.compile(
    r"(?:\w{1,9}[-/. ]+\w{1,9}[-/., ]+\d{1,4}[T ,_]+|\d{1,4} days?,? )?"
    r"(?:(\d{1,9}):)?(\d{1,9}):(\d\d(?:[.,]\d+|:\d{3})?)"
    r" ?([AP]M)?(?:Z| ?UTC| ?[+-]\d\d:?\d\d)?(?: \d{1,4}[-/.]\w{1,9}[-/.]\d{1,4})?",
    re.IGNORECASE,
)
_SPACED_THOUSANDS = re.compile(r"[+-]?\d{1,3}(?: \d{3})+(?:[.,]\d+)?")
_TIDY = str.maketrans(
    "\N{MINUS SIGN}\N{NO-BREAK SPACE}\N{NARROW NO-BREAK SPACE}",
    "-  ",
    "\N{LEFT-TO-RIGHT MARK}\N{RIGHT-TO-LEFT MARK}",
)
_NARROW_BRACKETS = str.maketrans(
    "\N{FULLWIDTH LEFT PARENTHESIS}\N{FULLWIDTH RIGHT PARENTHESIS}", "()"
)


def tidy(cell: str) -> str:
    text = (cell if cell.isascii() else cell.translate(_TIDY)).strip().strip("'")
    return text.replace(" ", "") if " " in text and _SPACED_THOUSANDS.fullmatch(text) else text


def is_gap(cell: str) -> bool:
    return cell.casefold() in GAPS


def is_number(cell: str) -> bool:
    return bool(_NUMBER.fullmatch(cell))


def is_clock(cell: str) -> bool:
    return ":" in cell and bool(_CLOCK.fullmatch(cell.strip("[]")))


def is_value(cell: str) -> bool:
    return is_number(cell) or is_clock(cell)


def clock_seconds(cell: str) -> float:
    """Seconds since midnight. The date is ignored, so the order of day and month cannot mislead."""
    if not (match := _CLOCK.fullmatch(tidy(cell).strip("[]"))):
        raise ValueError(cell)
    hours = int(match[1] or 0)
    if match[4]:
        hours = hours % 12 + 12 * (match[4].upper() == "PM")
    return 3600 * hours + 60 * int(match[2]) + float(match[3].replace(",", ".").replace(":", "."))


def number(cell: str, decimal: str) -> float:
    """The cell's value, or NaN for a gap. The mark that is not `decimal` may only group thousands."""
    text, other = tidy(cell), "," if decimal == "." else "."
    if is_gap(text):
        return float("nan")
    grouped = re.fullmatch(rf"[+-]?[1-9]\d{{0,2}}(?:[{other}]\d{{3}})+(?:[{decimal}]\d*)?", text)
    if not is_number(text) or (other in text and not grouped):
        raise ValueError(cell)
    return float(text.replace(other, "").replace(decimal, "."))


def numbers(column: Sequence[str], decimal: str, clock: bool, lines: Sequence[int] = ()) -> Floats:
    """The column's values. A bad cell is an error that names its line or, without `lines`, a gap."""
    text = "\n".join(column)
    if not clock and "_" not in text and (decimal == "." or "." not in text):
        plain = text.replace(decimal, ".").split("\n")
        with suppress(ValueError):  # plain numbers, which is nearly always
            return np.array(plain, dtype=float).reshape(len(column))
        with suppress(ValueError):
            return np.array([cell or "nan" for cell in plain], dtype=float).reshape(len(column))
    values = np.full(len(column), np.nan)
    for index, cell in enumerate(column):
        try:
            values[index] = clock_seconds(cell) if clock else number(cell, decimal)
        except ValueError:
            if lines and not is_gap(tidy(cell)):
                kind = "time" if clock else "number"
                raise InputError(f"line {lines[index]}: {cell[:40]!r} is not a {kind}") from None
    return values


def decimal_mark(cells: Iterable[str], delimiter: str) -> str:
    """The decimal mark, from any number that reads only one way. 1,234 alone could be either."""
    doubtful, unmarked, signs = None, False, set()
    for cell in filter(is_number, cells):
        marks = re.findall("[.,]", cell)
        unmarked |= len(marks) != 1
        signs.add((cell.startswith("-"), *marks))
        if len(set(marks)) == 2:
            return marks[-1]
        if len(marks) == 1 and not re.fullmatch(r"[+-]?[1-9]\d{0,2}[.,]\d{3}", cell):
            return marks[0]
        if "," in marks or (marks and delimiter == ";"):
            doubtful = cell
    if not unmarked and signs == {(True, ","), (False, ",")}:
        return ","  # with thousands marks, a signal that crosses zero would have small numbers too
    if doubtful:
        raise InputError(
            f"{doubtful} may have a decimal or a thousands mark; pass --decimal . or --decimal ,"
        )
    return "."


def bare_unit(cell: str) -> str:
    return cell.strip("()[] ")


def is_unit(cell: str) -> bool:
    """Whether it is a unit of time or of an ECG. "raw" and "count" are taken for headings."""
    unit = bare_unit(cell).casefold()
    return (
        unit in SECONDS
        or millivolts_per(unit) is not None
        or "mm:ss" in unit
        or (is_counts(unit) and not re.fullmatch("raw|count|cnt|adc|bit|digit", unit))
    )


def is_any_unit(cell: str) -> bool:
    return is_unit(cell) or bool(_OTHER_UNIT.fullmatch(bare_unit(cell)))


def bracketed(heading: str) -> tuple[str, str] | None:
    """The text before and in the brackets that end a heading."""
    plain = heading.translate(_NARROW_BRACKETS)
    match = re.fullmatch(r"(.+?)\s*[(\[]((?:[^()\[\]]|\([^()]*\))+)[)\]]", plain)
    return (heading[: match.end(1)], match[2].strip()) if match else None


def name_and_unit(heading: str) -> tuple[str, str | None]:
    """The two parts of "II (mV)", "II [mV]", "II/mV", "II in mV", "ecg_mV" or "mV"."""
    heading = " ".join(heading[:LONGEST_CELL].split())
    if is_unit(heading) and heading != "V":  # a lone V is a chest lead
        return heading, bare_unit(heading)
    parts = bracketed(heading)
    if parts and (is_any_unit(parts[1]) or (is_counts(parts[1]) and parts[1].lower() != "raw")):
        return parts
    match = re.fullmatch(r"(.+?)(?: in |\s*[_/, ]\s*)(\w{2,}|s)", heading)
    return (match[1], match[2]) if match and is_unit(match[2]) else (heading, None)


def voltage_within(name: str) -> str | None:
    """The unit in "uV_II", "II [uV] filtered" or "ecgMicrovolts", but not in "10 mm/mV" or MV1."""
    parted = re.sub(r"(?<=[a-z]{2})(?=[A-Z][a-z])", " ", name[:LONGEST_CELL])
    words = re.findall(r"(?<![^\W_])(?<![*/])(?<!\d )[^\W\d_]{2,}(?![^\W_]| ?[*/])", parted)
    of_ecg = re.search("e[ck]g", name, re.IGNORECASE)  # elsewhere, "mv" may be a moving mean
    found = {
        word
        for word in words
        if millivolts_per(word) and (of_ecg or re.search("[^A-Z]V$|.volt", word))
    }
    return found.pop() if len(found) == 1 else None


def is_error(cell: str) -> bool:
    """Whether it is a spreadsheet's error, such as #DIV/0!, which starts like a comment and is none."""
    return bool(re.fullmatch(r"#[A-Z/0]+[!?]|#N/A|#NV|#N/D", cell))


def is_comment(row: list[str]) -> bool:
    return row[0].startswith(("#", "%")) and not is_error(row[0])
