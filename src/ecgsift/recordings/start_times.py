"""When a recording began, in the spellings that headers use."""

import logging
import re
from contextlib import suppress
from datetime import date, datetime, time, timedelta

MONTHS = ("JAN", "FEB", "MAR", "APR", "MAY", "JUN", "JUL", "AUG", "SEP", "OCT", "NOV", "DEC")
EDF_YEARS = range(1985, 2085)  # all that the header's two digits can mean
CLOCK = re.compile(r"(?:(?:(\d\d?):)?(\d\d?):)?(\d\d?)(?:[.,](\d*))?(AM|PM)?", re.ASCII)
DAY = re.compile(r"(\d{1,4})[-/.](\d\d?|[A-Z]{3})[-/.](\d{1,4})", re.ASCII)

Start = tuple[date | None, time | None]

log = logging.getLogger(__name__)


def parse_day(text: str) -> date | None:
    """A date with its day or its four-digit year first, or None."""
    if not (match := DAY.fullmatch(text.upper())):
        return None
    day, month, year = match.groups()
    if len(day) == 4:
        day, year = year, day
    with suppress(ValueError):
        if len(year) == 4:
            number = int(month) if month.isdecimal() else MONTHS.index(month) + 1
            return date(int(year), number, int(day))
    return None


def _parse_clock(text: str) -> time | None:
    """A time of day, or None. As in WFDB, the hours and then the minutes may be left out."""
    if not (match := CLOCK.fullmatch(text.upper())):
        return None
    hour, minute, second = (int(part or 0) for part in match.groups()[:3])
    if match[5] and not (match[1] and 1 <= hour <= 12):
        return None
    if match[5]:
        hour = hour % 12 + 12 * (match[5] == "PM")
    with suppress(ValueError):
        return time(hour, minute, second, int((match[4] or "")[:6].ljust(6, "0")))
    return None


def _leave_out(text: str) -> None:
    if text.strip(" 0./:-Xx"):  # blanks, zeros and crosses are how a start is withheld
        log.warning("%r in the start is no whole date or time, and is left out", text[:40])


def wfdb_start(text: str) -> Start:
    """The end of a record line: a time and a date, in either order."""
    text = re.sub(r"(?i)\s+(?=[AP]M\b)", "", re.sub(r"(?<=\d)T(?=\d)", " ", text))
    words = text.split()
    day, clock = None, None
    for word in words:
        if not day and (day := parse_day(word)):
            continue
        # A bare number is seconds only where the time belongs, and only if nothing else is a time.
        may_be_clock = ":" in word or (word == words[0] and ":" not in text and len(words) < 3)
        if clock is None and may_be_clock and (clock := _parse_clock(word)) is not None:
            continue
        _leave_out(word)
    return day, clock


def edf_start(short_day: str, clock_text: str, recording_field: str) -> Start:
    """The start from EDF's fields. EDF+'s recording field adds the century, or withholds the date."""
    day, clock = None, None
    if len(parts := re.findall(r"[0-9]+", clock_text)) == 3:
        clock = _parse_clock(":".join(parts))
    if clock is None:
        _leave_out(clock_text)
    spelled = re.match(r"Startdate +(\S+)", recording_field)
    if spelled and spelled[1] == "X":
        return None, clock
    if len(parts := re.findall(r"[0-9]+", short_day)) == 3 and len(parts[2]) <= 2:
        year = EDF_YEARS[(int(parts[2]) - EDF_YEARS[0]) % 100]
        day = parse_day(f"{parts[0]}.{parts[1]}.{year}")
    if spelled and (full := parse_day(spelled[1])):
        if day and f"{day:%d%m%y}" != f"{full:%d%m%y}":
            log.warning("the header gives two start dates, %s and %s; the first is kept", full, day)
        return full, clock
    if day is None:
        _leave_out(short_day)
    return day, clock


def timestamp_start(cell: str) -> Start:
    """The start from a table's first time. One without a date may be elapsed time, and gives none."""
    clock = re.search(r"(?<![\d:])\d\d?:\d\d:\d\d(?:[.,:]\d+)?(?: ?[AP]M)?", cell.upper())
    if not (clock and (written := DAY.search(cell.upper()))):
        return None, None
    first, second, _ = written.groups()
    # 05/03/2019 is in March or in May.
    unclear = "." not in written[0] and first != second and second.isdecimal() and int(first) <= 12
    text = re.sub(r"(:\d\d:\d\d):", r"\1.", clock[0].replace(" ", ""))
    return None if unclear else parse_day(written[0]), _parse_clock(text)


def later_by(start: Start, seconds: float) -> Start:
    day, clock = start
    if clock is None:
        return start
    try:
        moment = datetime.combine(day or date(2000, 1, 1), clock) + timedelta(seconds=seconds)
    except OverflowError:
        log.warning("the first sample is %g s from the start, which is left out", seconds)
        return None, None
    return day and moment.date(), moment.time()
