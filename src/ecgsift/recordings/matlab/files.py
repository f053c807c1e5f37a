"""MATLAB files: which variables hold the leads, and which their rate, names and units."""

import logging
import re
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from ecgsift.errors import InputError
from ecgsift.recordings import signal_names as names
from ecgsift.recordings.matlab.limits import check_values
from ecgsift.recordings.matlab.variables import Variables, opened
from ecgsift.recordings.model import COUNTS, Hints, Ignored, Recording, millivolts_per
from ecgsift.recordings.tabular.array_tables import Series, array_table, series_of
from ecgsift.recordings.tabular.columns import LEAD, role_of, roles_of
from ecgsift.recordings.tabular.csv_cells import SECONDS, name_and_unit
from ecgsift.recordings.tabular.csv_preamble import plausible_rate
from ecgsift.recordings.tabular.rates import is_plausible, rate_of_interval
from ecgsift.recordings.tabular.tables import failing_as, read_table
from ecgsift.recordings.tabular.values import are_whole

SHORTEST = 50  # samples; a shorter array describes the recording
MOST_LISTED = 12
_LABELS = r"labels?|titles|leads?|channels?|(?:lead|channel|chan|ch|sig|signal)_?(?:names?|labels?)"
_UNITS = r"(?:\w+_)?units?|unittext"
_INTERVAL = r"isi|dt|ts|(?:sampl(?:e|ing)_?)?(?:interval|period)"

log = logging.getLogger(__name__)


def _leaf(name: str) -> str:
    return name.rpartition(".")[2]


def _parent(name: str) -> str:
    return name.rpartition(".")[0]


def _is_array(value: Any) -> bool:
    return hasattr(value, "shape")


def _is_long(value: Any) -> bool:
    return _is_array(value) and max(value.shape, default=0) >= SHORTEST


def _nearest(variables: Variables, owner: str, found: list[str]) -> list[str]:
    """Of the names found, the owner's own attributes or those in the innermost struct around it.

    If there are none, all that do not belong to another signal.
    """
    scopes = [owner]
    while scopes[-1]:
        scopes.append(_parent(scopes[-1]))
    for scope in scopes:
        if near := [name for name in found if _parent(name) == scope]:
            return near
    signals = {name for name, value in variables.items() if _is_long(value)}
    signals |= set(map(_parent, signals))
    return [name for name in found if _parent(name) not in signals]


def _descriptions_of(variables: Variables, owner: str, pattern: str, kind: type) -> dict[str, Any]:
    """The small variables near the owner whose names match: text for `list`, numbers for `float`."""
    found = [
        name
        for name, value in variables.items()
        if re.fullmatch(pattern, _leaf(name), re.IGNORECASE)
        and (isinstance(value, list) if kind is list else _is_array(value) and not _is_long(value))
    ]
    return {name: variables[name] for name in _nearest(variables, owner, found)}


def _numbers(value: Any) -> list[float]:
    return np.unique(np.asarray(value, float)).tolist() if value.size < SHORTEST else []


def _rates(variables: Variables, owner: str) -> dict[str, list[float]]:
    """The rates stated for an array, by variable: one such as fs, or an interval such as Biopac's isi."""
    keys = [re.escape(_leaf(name)) for name in variables if names.is_rate(_leaf(name))]
    keys.append(rf"{re.escape(_leaf(owner))}_fs|fs_{re.escape(_leaf(owner))}")
    rates = {
        name: [rate for rate in _numbers(value) if is_plausible(rate)]
        for name, value in _descriptions_of(variables, owner, "|".join(keys), float).items()
    }
    for name, lines in _descriptions_of(variables, owner, "|".join(keys), list).items():
        rates[name] = plausible_rate(lines[0].lower().removesuffix("hz").strip())
    for name, value in _descriptions_of(variables, owner, _INTERVAL, float).items():
        unit = variables.get(f"{name}_units")
        seconds = SECONDS.get(unit[0].casefold(), 0) if isinstance(unit, list) else 1
        found = [rate_of_interval(interval, seconds) for interval in _numbers(value)]
        rates[name] = rates[f"{name}_units"] = list(filter(is_plausible, found))
    # A bare "rate" or "freq" that is below any ECG's is the heart's or the mains'.
    vague = [name for name in rates if re.fullmatch("rate|freq.*", _leaf(name), re.IGNORECASE)]
    rates = {n: hz for n, hz in rates.items() if hz and (n not in vague or hz[0] >= 100)}
    for name in rates.keys() & vague:
        log.warning("the variable %s is taken for the sampling rate", name)
    return rates


def _holds_leads(name: str, value: Any) -> bool:
    if sum(size > 1 for size in value.shape) > 2 or sorted((1, *value.shape))[-2] > SHORTEST:
        return True  # it is refused with its shape, if it is the one
    named = (one._replace(name=_leaf(name)) for one in series_of(value))
    return any(role_of(one.column()) == LEAD for one in named)


def _chosen(variables: Variables, wanted: list[str]) -> list[str]:
    long = [name for name, value in variables.items() if _is_long(value)]
    listed = ", ".join([name for name, value in variables.items() if value is None] + long)
    chosen: list[str] = []
    for name in wanted:
        inside = [own for own in long if own == name or own.startswith(f"{name}.")]
        if not (inside := inside or [own for own in long if _leaf(own) == name]):
            raise InputError(
                f"--variable names {name!r}, which is no array of samples; the file has {listed}"
            )
        chosen += inside if len(inside) == 1 else _only_signal(variables, inside)
    return chosen or _only_signal(variables, long)


def _only_signal(variables: Variables, long: list[str]) -> list[str]:
    """The one array that can be the ECG, or the standard leads in an array each."""
    signals = [name for name in long if _holds_leads(name, variables[name])]
    if not signals:
        raise InputError("no variable holds a signal of real numbers")
    ecgs = [name for name in signals if any(map(names.says_ecg, name.split(".")))]
    longest = max(max(variables[name].shape) for name in signals)
    # A much shorter one may be a template, or a value for each beat.
    if len(signals) == 1 or (len(ecgs) == 1 and 4 * max(variables[ecgs[0]].shape) >= longest):
        return ecgs or signals
    if all(names.is_lead(_leaf(name)) for name in signals):
        return signals
    listed = ", ".join(signals[:MOST_LISTED]) + ", ..." * (len(signals) > MOST_LISTED)
    raise InputError(f"several variables may hold the ECG ({listed}); choose with --variable")


def _for_leads(unit: str, series: list[Series], labels: list[str]) -> list[str]:
    """The array's one unit for each of its leads, and none for a time or a counter in it."""
    named = (one._replace(name=label) for one, label in zip(series, labels, strict=True))
    return [unit if role == LEAD else "" for role in roles_of([one.column() for one in named])]


def _series(variables: Variables, name: str, used: set[str]) -> list[Series]:
    """The array's columns, with the labels and units that go with it."""
    check_values(variables[name].size)
    series = series_of(variables[name])
    labels = [_leaf(name)] if len(series) == 1 else [""] * len(series)
    units = [""] * len(series)
    for key, lines in _descriptions_of(variables, name, _LABELS, list).items():
        if len(lines) == len(series) and not names.is_lead(_leaf(name)):
            labels = lines
            used.add(key)
    for key, lines in _descriptions_of(variables, name, _UNITS, list).items():
        owner = _leaf(key).rpartition("_")[0].casefold()
        if len(lines) in (1, len(series)) and owner in ("", "signal", _leaf(name).casefold()):
            units = lines if len(lines) == len(series) else _for_leads(lines[0], series, labels)
            used.add(key)
    # Beside a gain, the unit is that of the values once they are divided by it.
    raw = (
        _descriptions_of(variables, name, "(adc_?)?gain|scale_factor", float)
        and all(are_whole(one.column().head) for one in series)
        and all((millivolts_per(unit) or 1) >= 1 for unit in units)  # microvolts may be whole
    )
    return [
        one._replace(name=label, unit=COUNTS if raw else unit or own)
        for one, (label, own), unit in zip(series, map(name_and_unit, labels), units, strict=True)
    ]


def _times(variables: Variables, owner: str, length: int) -> list[str]:
    found = [
        name
        for name, value in variables.items()
        if _is_long(value) and value.size == max(value.shape) == length
        if names.says_time(_leaf(name))
    ]
    return _nearest(variables, owner, found)


def _unused(variables: Variables, unused: list[str], by_name: bool) -> list[Ignored]:
    other = "is another array; --variable chooses it"
    if not by_name:
        count = sum(_is_long(variables[name]) for name in unused)
        return [
            Ignored(f"{count} more array{'s' * (count > 1)}", "not chosen by --variable")
        ] * bool(count)
    ignored = [
        Ignored(name, other if _is_long(variables[name]) else "is not used") for name in unused
    ]
    if len(ignored) > MOST_LISTED:
        ignored.sort(key=lambda one: not _is_long(variables[one.name]))
        rest = ignored[MOST_LISTED:]
        ignored[MOST_LISTED:] = [Ignored(f"{len(rest)} more variables", "are not used")]
    return ignored


def read_variables(
    kind: str,
    variables: Variables,
    wanted: list[str],
    path: Path,
    hints: Hints,
    *,
    name_unused: bool = True,
) -> Recording:
    """`kind` is the format in words, and `wanted` the names that --variable gives."""
    if getattr(variables.get("datastart"), "size", 0) > 1:
        raise InputError(
            "LabChart has put the channels and blocks end to end in one array; export them as text"
        )
    chosen = _chosen(variables, wanted)
    used = set(chosen)
    series = [one for name in chosen for one in _series(variables, name, used)]
    if len({one.length for one in series}) > 1:
        raise InputError(f"{', '.join(chosen)} differ in length; choose one with --variable")
    for name in set(_times(variables, chosen[0], series[0].length)) - used:
        label, unit = name_and_unit(_leaf(name))
        series.append(series_of(variables[name])[0]._replace(name=label, unit=unit))
        used.add(name)
    rates = {key: found for name in chosen for key, found in _rates(variables, name).items()}
    unused = [name for name in variables if name not in used and name not in rates]
    ignored = _unused(variables, unused, name_unused)
    stated = [rate for found in rates.values() for rate in found]
    table = array_table(series, kind)
    table = replace(table, rates=stated, ignored=table.ignored + ignored)
    return read_table(table, path, hints)


def read(path: Path, hints: Hints) -> Recording:
    wanted = [name.strip() for name in hints.variable.split(",")] if hints.variable else []
    with failing_as("the file is damaged, or no binary MATLAB file"), opened(path, wanted) as found:
        return read_variables(*found, wanted, path, hints)
