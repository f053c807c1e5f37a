"""Which PhysioNet records are known, and what each must hash to."""

import csv
from functools import cache
from pathlib import Path

from ecgsift.errors import InputError

VERSION = "1.0.0"  # of all three databases
EXTENSIONS = {"mitdb": ("hea", "dat", "atr"), "nstdb": ("hea", "dat"), "nsrdb": ("hea", "dat")}


@cache
def _pins() -> list[dict[str, str]]:
    with Path(__file__).with_name("pins.csv").open(newline="", encoding="utf-8") as file:
        return list(csv.DictReader(file))


def known_records(database: str) -> list[str]:
    return sorted({pin["record"] for pin in _pins() if pin["record"].startswith(f"{database}/")})


def pins_of(record: str) -> dict[str, str]:
    """SHA-256 by part: a file extension, or `first:<n>` for that many decoded samples.

    Decoded samples are pinned where a mirror's files may rightly differ from PhysioNet's: headers
    with other line ends, or an excerpt of a day-long record.
    """
    pins = {pin["part"]: pin["sha256"] for pin in _pins() if pin["record"] == record}
    if not pins:
        raise InputError(f"{record} is not a record that ecgsift has a pinned hash for")
    return pins


def files_of(record: str) -> list[str]:
    return [f"{record}.{extension}" for extension in EXTENSIONS[record.partition("/")[0]]]
