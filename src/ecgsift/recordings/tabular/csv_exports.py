"""The preambles of devices and programs that have a layout of their own."""

import json
import re
from typing import Any

from ecgsift.errors import InputError
from ecgsift.recordings.model import COUNTS, millivolts_per
from ecgsift.recordings.tabular import csv_cells as cells
from ecgsift.recordings.tabular.columns import COUNTER
from ecgsift.recordings.tabular.csv_cells import Row
from ecgsift.recordings.tabular.csv_preamble import Stated, plausible_rate, read_statements

OPENBCI_BOARDS = (16, 8, 4)  # channels
OPENBCI_AUXILIARY = 3  # the columns that follow them at the least


def watch_statement(lines: list[str]) -> tuple[str, str, str] | None:
    """The rate, lead and unit that end an Apple Watch's preamble, in whichever language."""
    pairs = [re.split(r"[\t,;]", line, maxsplit=1) for line in lines if line][-3:]
    if [len(pair) for pair in pairs] != [2, 2, 2]:
        return None
    rate, lead, unit = (value.strip(' "\t') for _, value in pairs)
    hertz = re.fullmatch(r"([45]\d\d(?:[.,]\d+)?)\s*[^\W\d]+", rate)
    is_watch = millivolts_per(unit) and re.search("[I1\N{ROMAN NUMERAL ONE}]", lead)
    return (hertz[1], lead, unit) if hertz and is_watch else None


def _apple_watch(lines: list[str], first: Row, stated: Stated) -> bool:
    if len(first) != 1 or not (statement := watch_statement(lines)):
        return False
    rate, lead, unit = statement
    stated.format, stated.rates = "Apple Watch ECG", plausible_rate(rate)
    stated.names, stated.units = [lead], [unit]
    return True


def _opensignals_columns(device: dict[str, Any]) -> list[tuple[str, str, str]]:
    """The name and unit of each column, and why it is no lead."""
    names, sensors = list(map(str, device["column"])), list(map(str, device["sensor"]))
    unit = "mV" if device.get("convertedValues") else COUNTS
    columns = [(name, "", "is a digital channel") for name in names[: len(names) - len(sensors)]]
    for name, sensor in zip(names[len(columns) :], sensors, strict=True):
        if sensor.upper().startswith("ECG"):
            columns.append((name, unit, ""))
        elif sensor.upper().startswith(("RAW", "CUSTOM")):
            columns.append((name, COUNTS, ""))
        else:
            columns.append((name, "", f"is from a sensor of type {sensor[:20]}"))
    return [(name, unit, COUNTER if name == "nSeq" else why) for name, unit, why in columns]


def _opensignals(lines: list[str], first: Row, stated: Stated) -> bool:
    """A line of JSON describes each device, and their columns stand side by side."""
    header = next((line for line in lines if line.startswith("{") and '"column"' in line), None)
    if header is None:
        return False
    try:
        devices = sorted(json.loads(header).values(), key=lambda device: device.get("position", 0))
        columns = [column for device in devices for column in _opensignals_columns(device)]
        rates = [str(device["sampling rate"]) for device in devices]
    except (ValueError, KeyError, TypeError, AttributeError, RecursionError):
        raise InputError("the OpenSignals header is damaged or incomplete") from None
    if len(columns) != len(first):
        raise InputError(
            f"the OpenSignals header lists {len(columns)} columns, but the rows have {len(first)}"
        )
    stated.format = "OpenSignals text"
    stated.rates = [rate for text in rates for rate in plausible_rate(text)]
    stated.names, stated.units, reasons = map(list, zip(*columns, strict=True))
    stated.roles = {at: reason for at, reason in enumerate(reasons) if reason}
    return True


def _openbci(lines: list[str], first: Row, stated: Stated) -> bool:
    """A sample index, the channels in microvolts, and the rest. Early versions have no headings."""
    if not lines[0].startswith("OpenBCI Raw"):
        return False
    names = next(filter(None, reversed(lines))).split("\t")
    if len(names) != len(first) or not any(name.startswith("EXG") for name in names):
        untimed = next((at for at, cell in enumerate(first) if cells.is_clock(cell)), len(first))
        room = untimed - 1 - OPENBCI_AUXILIARY
        given = re.search(r"Number of channels = (\d{1,3})", "\n".join(lines))
        count = int(given[1]) if given else next((n for n in OPENBCI_BOARDS if n <= room), room)
        if len(names) == len(first) or not 0 < count < len(first):
            stated.unit = stated.unit or "uV"
            return False
        names = ["Sample Index", *(f"EXG Channel {n}" for n in range(count))]
        names += [""] * (len(first) - len(names))
    stated.format, stated.names = "OpenBCI text", names
    stated.units = ["uV" if name.startswith("EXG") else "" for name in names]
    # Its timestamps tell when a packet reached the computer, and not when it was sampled.
    stated.roles = {at: "is no EXG channel" for at, unit in enumerate(stated.units) if not unit}
    return True


def _biopac(lines: list[str], first: Row, stated: Stated) -> bool:
    """After "2 channels" come a label and a unit for each, then CH1, CH2 and their lengths."""
    matches = ((at, re.fullmatch(r"(\d{1,3}) channels?", line)) for at, line in enumerate(lines))
    start, count = next(((at + 1, int(match[1])) for at, match in matches if match), (0, 0))
    described, before = lines[start : start + 2 * count], len(first) - count
    if not count or len(described) < 2 * count or before not in (0, 1):
        return False
    labels = [""] * before + [label.replace("\t", ", ") for label in described[::2]]
    below = [line.split("\t") for line in lines[start + 2 * count :] if line]
    if len(below) > 2 or not (below or any(map(cells.is_any_unit, described[1::2]))):
        return False
    headed = bool(below) and len(below[0]) == len(first) and below[0][-1].startswith("CH")
    stated.format, stated.aliases = "Biopac text", labels
    stated.names = below[0] if headed else labels
    stated.units = [""] * before + described[1::2]
    return True


def read_preamble(lines: list[str], first: Row, timed: bool) -> tuple[Stated, bool]:
    """What the lines state, and whether that describes every column, so that no heading is needed."""
    stated = read_statements(lines, len(first), timed)
    exports = (_opensignals, _openbci, _biopac, _apple_watch)
    return stated, any(lines) and any(export(lines, first, stated) for export in exports)
