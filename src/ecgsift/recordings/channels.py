"""Which signals of a file with a header are read, and which of them are ECG leads."""

import logging
import math
import re
from collections.abc import Sequence
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ecgsift.errors import InputError
from ecgsift.recordings import signal_names
from ecgsift.recordings.model import (
    COUNTS,
    Hints,
    Ignored,
    Recording,
    agreed_rate,
    agreed_unit,
    chosen_leads,
    counts_per_unit,
    is_counts,
    millivolts_per,
)
from ecgsift.recordings.signal_names import BOOKKEEPING, NO_VOLTAGE, OTHER_VOLTAGE
from ecgsift.recordings.tabular.values import rises_evenly

NO_UNIT = "NU"  # WFDB's word for it
VAGUE_UNIT = re.compile(r"n\.?u\.?|a\.?u\.?|n/?a|none|unknown|[?.-]+", re.IGNORECASE)
GARBLED = re.compile(r"[\xc0-\xff]{2}")  # rare in Western words, and usual in others read as such

log = logging.getLogger(__name__)


class Channel(NamedTuple):
    name: str
    unit: str  # as the header states it; empty if it does not
    fs: float
    fault: str = ""  # why its samples cannot be scaled
    counts_up: bool = False  # known once its samples are read

    @property
    def named_ecg(self) -> bool:
        return signal_names.labels_ecg(self.name) and not self.named_no_voltage

    @property
    def named_no_voltage(self) -> bool:
        return bool(NO_VOLTAGE.search(self.name)) or self.bookkeeping

    @property
    def named_no_ecg(self) -> bool:
        return not self.named_ecg and (
            self.named_no_voltage or bool(OTHER_VOLTAGE.search(self.name))
        )

    @property
    def bookkeeping(self) -> bool:
        """Whether it is a counter, status or trigger. A voltage named as an ECG never is."""
        is_lead = signal_names.labels_ecg(self.name) and millivolts_per(self.unit)
        return self.counts_up or (bool(BOOKKEEPING.search(self.name)) and not is_lead)

    @property
    def may_be_lead(self) -> bool:
        if self.unit and not is_counts(self.unit):
            return bool(millivolts_per(self.unit)) and not self.bookkeeping
        return not self.named_no_voltage


def _likeness_to_ecg(channel: Channel) -> tuple[bool, bool, bool, float]:
    return channel.may_be_lead, channel.named_ecg, not channel.named_no_ecg, channel.fs


def _flag_for(index: int, channels: Sequence[Channel]) -> str:
    name = channels[index].name
    plain = re.fullmatch(r"\w[\w .+-]*", name) and [c.name for c in channels].count(name) == 1
    return f"--leads {(repr(name) if ' ' in name else name) if plain else index + 1}"


def _reason_to_leave(index: int, channels: Sequence[Channel], best: Channel) -> str:
    channel = channels[index]
    if not math.isclose(channel.fs, best.fs):
        return (
            f"at {channel.fs:g} Hz, while {best.name} is at {best.fs:g} Hz; "
            f"{_flag_for(index, channels)} reads it"
        )
    return "" if channel.named_ecg or channel is best else channel.fault


def choose(channels: Sequence[Channel], hints: Hints) -> tuple[list[int], list[Ignored]]:
    """The signals to read, and the rest: by --leads, or all at the rate of the likeliest ECG."""
    if not channels:
        raise InputError("the file holds no signals")
    if hints.leads:
        chosen = chosen_leads([channel.name for channel in channels], hints)
        reasons = dict.fromkeys(range(len(channels)), "not named by --leads")
    else:
        best = max(channels, key=_likeness_to_ecg)
        reasons = {at: _reason_to_leave(at, channels, best) for at in range(len(channels))}
        chosen = [at for at, reason in reasons.items() if not reason]
    leads = [channels[at] for at in chosen]
    if not all(math.isclose(lead.fs, leads[0].fs) for lead in leads):
        rates = ", ".join(f"{lead.name} at {lead.fs:g} Hz" for lead in leads)
        raise InputError(f"choose leads of one rate with --leads; these are {rates}")
    if fault := next((lead.fault for lead in leads if lead.fault), ""):
        raise InputError(fault)
    agreed_rate(leads[0].fs, hints)
    left = sorted(reasons.keys() - set(chosen))
    return chosen, [Ignored(channels[at].name, reasons[at]) for at in left]


def _with_vague_units_replaced(leads: Sequence[Channel], hints: Hints) -> list[Channel]:
    """Let --units or --gain replace a unit such as "a.u.", on an ECG or if all units are vague."""
    given = hints.units if hints.gain is None else COUNTS
    vague = [bool(VAGUE_UNIT.fullmatch(lead.unit)) for lead in leads]
    return [
        lead._replace(unit=given)
        if given and is_vague and (lead.named_ecg or (all(vague) and not lead.named_no_ecg))
        else lead
        for lead, is_vague in zip(leads, vague, strict=True)
    ]


def _is_counter(lead: Channel, signal: NDArray[np.floating[Any]]) -> bool:
    return (not lead.unit or is_counts(lead.unit)) and not lead.named_ecg and rises_evenly(signal)


def _units(leads: Sequence[Channel], hints: Hints, default: str = "") -> list[str]:
    """Each lead's unit. `default` is what the format means where it states none."""
    some_in_volts = any(lead.may_be_lead and millivolts_per(lead.unit) for lead in leads)
    flags_speak = bool(hints.units) or hints.gain is not None
    units = []
    for lead in leads:
        stated = lead.unit or default
        vouched_for = lead.named_ecg or flags_speak or millivolts_per(stated)
        if not lead.may_be_lead:
            would_be_cleaned = millivolts_per(lead.unit) or is_counts(lead.unit)
            units.append(NO_UNIT if would_be_cleaned or not lead.unit else lead.unit)
        elif some_in_volts and not vouched_for:
            log.warning(
                "%s has no unit of voltage, unlike the other leads, and is not taken for one; "
                "choose it with --leads and --units if it is",
                lead.name,
            )
            units.append(NO_UNIT)
        else:
            units.append(agreed_unit(lead.name, stated, hints))
    return units


def _at_agreed_rate(stored: Recording, hints: Hints) -> Recording:
    """The recording at the rate of --fs, with each annotation still at its sample."""
    if (fs := agreed_rate(stored.fs, hints)) == stored.fs:
        return stored
    log.warning("--fs replaces the file's %.10g Hz by %.10g Hz", stored.fs, fs)
    ratio = stored.fs / fs
    annotations = [
        a._replace(onset_s=a.onset_s * ratio, duration_s=a.duration_s and a.duration_s * ratio)
        for a in stored.annotations
    ]
    return replace(stored, fs=fs, annotations=annotations)


def settle(
    stored: Recording, leads: Sequence[Channel], hints: Hints, default: str = ""
) -> Recording:
    """Apply the flags to a recording that was read as stored, and name its leads and units."""
    leads = [
        lead._replace(counts_up=not hints.leads and _is_counter(lead, signal))
        for lead, signal in zip(
            _with_vague_units_replaced(leads, hints), stored.signals, strict=True
        )
    ]
    texts = (text for lead in leads for text in (lead.name, lead.unit))
    if not hints.encoding and (garbled := next(filter(GARBLED.search, texts), None)):
        log.warning("if %r is garbled, name the header's encoding with --encoding", garbled)
    units = _units(leads, hints, default)
    not_ecg: list[str] = []
    cleaned: list[str] = []
    for signal, lead, unit in zip(stored.signals, leads, units, strict=True):
        if lead.may_be_lead and (gain := counts_per_unit(lead.unit or default, hints)) != 1:
            signal /= gain
        if lead.may_be_lead and unit != NO_UNIT and not hints.leads:
            other = lead.named_no_ecg or (not lead.named_ecg and rises_evenly(signal))
            (not_ecg if other else cleaned).append(lead.name)
    if any(lead.named_ecg for lead in leads):
        signal_names.warn_of_strangers([n for n in cleaned if not signal_names.may_label_ecg(n)])
    names = [lead.name for lead in leads]
    return replace(_at_agreed_rate(stored, hints), names=names, units=units, not_ecg=not_ecg)
