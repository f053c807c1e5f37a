"""Which columns of a table are leads, which tell the time, and why the others are neither."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from ecgsift.errors import InputError
from ecgsift.recordings import signal_names as names
from ecgsift.recordings.model import (
    Hints,
    Ignored,
    agreed_unit,
    chosen_leads,
    counts_per_unit,
    is_counts,
    millivolts_per,
)
from ecgsift.recordings.tabular import values
from ecgsift.recordings.tabular.csv_cells import SECONDS, is_any_unit
from ecgsift.recordings.tabular.gains import agreed_gain
from ecgsift.utils.arrays import Floats

LEAD, TIME = "lead", "time"  # any other role is the reason why the column is ignored
COUNTER, RATE, TEXT, EMPTY = "counts rows", "states the rate", "holds no numbers", "is empty"
FEW_ROWS = 16  # in fewer, an ECG can look like anything
MOST_UNNAMED_LEADS = 64
NO_UNIT = "a.u."  # of a column that is no ECG, and is asked for all the same


@dataclass(frozen=True)
class Column:
    name: str  # "" if it has none
    unit: str | None  # its own; "clock" if its cells are times of day
    head: Floats  # its first values
    role: str | None = None  # if the file settles it
    alias: str = ""  # a second name for --leads
    gain: float | None = None  # counts per mV, if the file states it and the values may be counts


class Lead(NamedTuple):
    column: int
    name: str
    unit: str
    divisor: float


def _role_by_values(column: Column) -> str | None:
    head, timed = column.head, names.says_time(column.name)
    if values.counts(head) and not timed:
        return COUNTER  # it may as well be milliseconds at 1,000 Hz, so --fs must say
    if values.ticks(head):
        return COUNTER if names.may_count(column.name) and not timed else TIME
    if values.climbs(head) or values.wraps(head):
        return TIME if timed else "climbs like a counter or a clock"
    if values.is_sparse(head):
        return "has a value on only some rows"
    if values.holds_states(head) and not names.says_ecg(column.name):
        return "holds marks or states, and no waveform"
    return None


def _role_by_name(column: Column) -> str | None:
    name = column.name
    if names.is_counter(name):
        return COUNTER
    if names.says_time(name) and not names.says_ecg(name):
        return TIME
    if names.says_heart_rate(name):
        return "is a rate, by its name"
    if names.says_other_signal(name):
        return "is another kind of signal, by its name"
    if names.says_label(name) or (names.may_label(name) and not values.is_waveform(column.head)):
        return "is a mark or a label, by its name"
    return None


def role_of(column: Column, first_of_several: bool = False) -> str:
    """LEAD, TIME or a reason to ignore the column: by its unit, or else its name, or its values."""
    name, unit, known = column.name, column.unit or "", values.known(column.head)
    if column.role or unit == "clock":
        return column.role or TIME
    timing = names.says_time(name) or names.is_counter(name) or names.may_count(name)
    # Some programs write one unit over every column.
    if millivolts_per(unit) and not (timing and values.rises_evenly(column.head)):
        return LEAD
    if names.is_rate(name) and known.size and known.min() == known.max() >= 100:
        return RATE
    if names.says_interval(name) and not values.ticks(column.head):
        return "holds intervals"
    if unit.casefold() in SECONDS:
        ticking = values.ticks(column.head) and not names.says_other_signal(name)  # EDA is in uS
        return TIME if names.says_time(name) or ticking else LEAD
    timing |= first_of_several and not is_any_unit(unit)  # the row of units may start with a key
    if unit and not is_counts(unit) and not (timing and values.climbs(column.head)):
        return LEAD  # which is copied, being no voltage
    judged = first_of_several or column.head.size >= FEW_ROWS
    return _role_by_name(column) or (_role_by_values(column) if judged else None) or LEAD


def roles_of(columns: Sequence[Column]) -> list[str]:
    return [role_of(column, at == 0 < len(columns) - 1) for at, column in enumerate(columns)]


def _without_unitless_columns(columns: Sequence[Column], roles: list[str]) -> list[str]:
    """The roles, where a column with no unit and no ECG's name is no lead beside a voltage."""
    if not any(millivolts_per(column.unit or "") for column in columns):
        return roles
    return [
        "states no unit; if it is a lead, pass --units"
        if role == LEAD and not (column.unit or column.gain or names.says_ecg(column.name))
        else role
        for column, role in zip(columns, roles, strict=True)
    ]


def _label(columns: Sequence[Column], at: int) -> str:
    return columns[at].name or f"column {at + 1}"


def _chosen(columns: Sequence[Column], leads: dict[int, str], hints: Hints) -> list[int]:
    """The columns to read. --leads may also name an alias, or a column that would be ignored."""
    if not hints.leads:
        return list(leads)
    indices, taken = list(leads), {name.casefold() for name in leads.values()}
    chosen = []
    for wanted in hints.leads:
        others = [
            at
            for at, column in enumerate(columns)
            if wanted.casefold() in {column.name.casefold(), column.alias.casefold()} - taken - {""}
            and column.role != TEXT
            and column.unit != "clock"
        ]
        one = replace(hints, leads=[wanted])
        chosen += others or [indices[at] for at in chosen_leads(list(leads.values()), one)]
    return list(dict.fromkeys(chosen))


def _lead(at: int, name: str, column: Column, unit: str | None, hints: Hints) -> Lead:
    stated = column.unit or unit
    in_counts = column.gain and (not stated or is_counts(stated) or millivolts_per(stated))
    if column.gain and in_counts and (gain := agreed_gain(name, column.gain, stated, hints)):
        return Lead(at, name, agreed_unit(name, "mV", replace(hints, gain=None)), gain)
    return Lead(at, name, agreed_unit(name, stated, hints), counts_per_unit(stated, hints))


def not_ecg(columns: Sequence[Column], leads: list[Lead]) -> list[str]:
    """The leads that have an ECG's unit and are none. Those that are only doubtful get a warning."""
    beside_ecg = any(names.says_ecg(columns[lead.column].name) for lead in leads)
    others, strangers = [], []
    for lead in leads:
        if not (millivolts_per(lead.unit) or is_counts(lead.unit)):
            continue
        column = columns[lead.column]
        name = column.alias or column.name
        if names.says_no_ecg(name) or (
            not names.says_ecg(name) and values.rises_evenly(column.head)
        ):
            others.append(lead.name)
        elif beside_ecg and not (column.unit or names.is_familiar(column.name)):
            strangers.append(lead.name)
    names.warn_of_strangers(strangers)
    return others


def leads_and_ignored(
    columns: Sequence[Column], roles: list[str], clock: int | None, unit: str | None, hints: Hints
) -> tuple[list[Lead], list[Ignored]]:
    """Sort the columns. `clock` is the time column, and `unit` what the file states for all leads."""
    if not (unit or hints.units or hints.gain):
        roles = _without_unitless_columns(columns, roles)
    found = [at for at, role in enumerate(roles) if role == LEAD]
    named = {at: columns[at].name or f"lead{place}" for place, at in enumerate(found, 1)}
    if not found:
        reasons = (
            f"{_label(columns, at)} {'tells the time' if role == TIME else role}"
            for at, role in enumerate(roles[:5])
        )
        raise InputError(f"the file has no column of samples: {'; '.join(reasons)}")
    unnamed = len(found) - len(
        {name for at in found if re.search(r"[^\W\d]", name := columns[at].name)}
    )
    if unnamed > MOST_UNNAMED_LEADS and not hints.leads:
        raise InputError(
            f"there are {unnamed} unnamed columns, as if each row held a beat or a recording; "
            "if they are leads, choose among them with --leads"
        )
    leads = []
    for at in _chosen(columns, named, hints):
        if at in named:
            leads.append(_lead(at, named[at], columns[at], unit, hints))
        else:
            stated = columns[at].unit
            if not stated or is_counts(stated) or millivolts_per(stated):
                stated = NO_UNIT
            leads.append(Lead(at, _label(columns, at), stated, 1.0))
    used = {clock, *(lead.column for lead in leads)}
    reasons_of = {LEAD: "is not among --leads", TIME: "tells the time, and is not needed for it"}
    return leads, [
        Ignored(named.get(at) or _label(columns, at), reasons_of.get(role, role))
        for at, role in enumerate(roles)
        if at not in used
    ]
