"""The rate, unit and lead names that the lines above a table state in so many words.

Nothing else is taken from those lines, so a patient's details go no further.
"""

import re
from dataclasses import dataclass, field

from ecgsift.recordings import signal_names
from ecgsift.recordings.model import COUNTS, is_counts, millivolts_per
from ecgsift.recordings.tabular import csv_cells as cells
from ecgsift.recordings.tabular.csv_cells import Row
from ecgsift.recordings.tabular.gains import gain_of_unit, stated_gain
from ecgsift.recordings.tabular.rates import is_plausible, rate_of_interval

LONGEST_LINE = 2000
_NUMBER = r"(\d+(?:[.,]\d+)*(?:e[+-]?\d+)?)"
_HERTZ = r"k?hz|hertz|hercios|гц|sps|(?:samples?|sa?|1) ?(?:/|per) ?s(?:ec(?:ond)?)?"
_RATE_KEY = (
    r"sampl(?:e|ing)[ _-]?(?:rate|freq(?:uency)?)|sampled at|samples per second|f_?s|srate|sfreq"
    r"|messrate|abtast(?:rate|frequenz)|(?:fréquence|taux) d.échantillonnage"
    r"|(?:frecuencia|tasa) de muestreo|frequenza di campionamento|(?:taxa|frequência) de amostragem"
    r"|(?:sample|bemonsterings)frequentie|частота дискретизации|采样率|サンプリング(?:レート|周波数)"
)
_TO_VALUE = r"(?:[\s:=,;\">]|(?<= )- |\b(?:is|are|was|of)\b)*"
_RATES = [
    rf"(?<![^\W_])(?:{_RATE_KEY})[ _]?(?:[(\[]?(?:in )?({_HERTZ})[)\]]?)?"
    rf"{_TO_VALUE}{_NUMBER}\s*(khz)?",
    # Without the word "sampling", only at the start of a line and not at the mains' 50 or 60 Hz.
    rf"^(?:(?:data|scan|acquisition|recording)[ _]?)?(?:rate|frequency)()"
    rf"{_TO_VALUE}(?![1-9]?\d(?!\d))\b{_NUMBER}\s*({_HERTZ})\b",
    rf"^(){_NUMBER}\s*(sps|samples? ?(?:/|per) ?s(?:ec(?:ond)?)?)\b",
    r"^()([2-9]\d\d|\d{4,5}) ?(hz)$",  # alone on a line, and above a low-pass filter's
]
_INTERVALS = [
    rf"{_NUMBER}\s*(\w+)/sample\b",
    rf"(?:^(?:dt|time[ _]?step)|sampling[ _]?time|(?:^|sampl(?:e|ing)[ _-]?)(?:interval|period))"
    rf"{_TO_VALUE}{_NUMBER}\s*(\w+)",
]
_UNIT_KEY = (
    r"(?:(?:signal|amplitude|voltage|ecg|data|y)_?)?unit(?:s|name)?(?: \(\w+\))?|y_unit_label"
    r"|physical[ _]?dimension|einheit|unité|unidad(?:es)?|unità|unidade|eenheid"
)
_NAME_KEY = (
    r"(?:leads?|channels?)(?:[ _]?(?:names?|titles?|labels?))?|labels|columns|signal names?"
    r"|ableitung|dérivation|derivación|derivazione|derivação|afleiding"
)
_PRIVATE = re.compile(
    r"\W*(?:(?:first|last|full|sur|vor|nach) ?)?(?:name|nom|nombre|nome|naam)\b"
    r"|\W*(?:patient|subject|participant)(?:[ _]?name)?\b"
    r"|\W*(?:date of birth|birth ?date|dob|sex|gender|age)\b",
    re.IGNORECASE,
)


@dataclass
class Stated:
    """`names` and `units` have one entry for each column, or are empty."""

    format: str = ""
    rates: list[float] = field(default_factory=list)
    unit: str | None = None  # of every lead that has none of its own
    gain: float | None = None  # counts per mV
    names: Row = field(default_factory=list)
    units: Row = field(default_factory=list)
    aliases: Row = field(default_factory=list)
    roles: dict[int, str] = field(default_factory=dict)  # why a column is no lead
    rows: set[int] = field(default_factory=set)  # those that said all this, and are no headings


def line_of(row: Row, delimiter: str) -> str:
    """The row as one line, without a comment's mark. Tabs join the cells, since they may hold commas."""
    return (" " if delimiter == " " else "\t").join(row).lstrip("#%/ ").rstrip()


def is_private(line: str) -> bool:
    return bool(_PRIVATE.match(line))


def plausible_rate(text: str, scale: float = 1) -> list[float]:
    """Whichever reading of 512,414 or 1,000 is a rate that an ECG can have."""
    readings = cells.numbers([text], ".", False)[0], cells.numbers([text], ",", False)[0]
    return [float(scale * value) for value in readings if is_plausible(scale * value)][:1]


def stated_rates(line: str) -> list[float]:
    rates = []
    line = re.sub(r"(?<=\d)\t(?=\d+ ?k?h(?:ert)?z)", ",", line, flags=re.I)  # 1,000 Hz is one cell
    for pattern in _RATES:
        for match in re.finditer(pattern, line, re.IGNORECASE):
            before, text, after = match.groups("")
            owner = re.split(r"[\t,;:]", line[: match.start()])[-1]  # as in "Accel sample rate"
            if signal_names.says_ecg(owner) or not signal_names.says_other_signal(owner):
                rates += plausible_rate(text, 1e3 if "khz" in (before + after).lower() else 1)
    for pattern in _INTERVALS:
        for text, unit in re.findall(pattern, line, re.IGNORECASE):
            interval = cells.numbers([text], "," if "," in text else ".", False)[0]
            rates.append(rate_of_interval(interval, cells.SECONDS.get(unit.casefold(), 0)))
    return list(filter(is_plausible, rates))


def _is_ecg_unit(text: str) -> bool:
    return cells.is_unit(text) and bool(millivolts_per(text) or is_counts(text))


def stated_unit(line: str) -> str | None:
    """From "Unit: mV", "values in microvolts", or a line that is a unit and no more."""
    found = re.findall(
        rf"(?:\b(?:{_UNIT_KEY})(?!\w){_TO_VALUE}|^(?:scale|y[ _-]?axis) ?[:=]+\s*"
        r"|(?:\b(?:data|values|amplitudes?|signals?|samples|ecg|voltages?)|hz)[,\t]? ?(?:is |are )?in )"
        r"[(\[]?((?:adc )?\w+)(?![\w/])",
        line,
        re.IGNORECASE,
    )
    return next(filter(_is_ecg_unit, [*found, cells.bare_unit(line)]), None)


def _listed(key: str, line: str) -> Row:
    """The values after a key that starts the line."""
    if not (match := re.match(rf"(?:{key}) ?(?:[:=]+|[\t,;])\s*(.+)", line, re.IGNORECASE)):
        return []
    return [part.strip(' "') for part in re.split(r"[\t,;]", match[1])]


def _by_column(listed: Row, width: int, timed: bool) -> Row:
    """The list with an entry for each column, or empty if it does not fit. It may omit the time."""
    if len(listed) == 1 and width - timed > 1:
        listed = listed[0].split()
    fits = listed and len(listed) in (width, width - timed)
    return [""] * (width - len(listed)) + listed if fits else []


def read_statements(lines: list[str], width: int, timed: bool) -> Stated:
    """What the lines state. `timed` says whether the first column times or counts the rows."""
    stated = Stated()
    for at, line in enumerate(line[:LONGEST_LINE] for line in lines):
        rates, unit = stated_rates(line), stated_unit(line)
        names = _by_column(_listed(_NAME_KEY, line), width, timed)
        units = _by_column(_listed(_UNIT_KEY, line), width, timed)
        ranges = _by_column(_listed("range", line), width, timed)
        if ranges and not stated.units:  # such as "10.000 mV"
            units = [re.sub(r"^[\d\s.,±+/-]*", "", cell) for cell in ranges]
        if any(map(cells.is_number, names)) or any(map(stated_rates, names)):
            names = []  # "Channels: 2"
        if not timed and line.count("\t") == width - 1 > 0 and not re.search("[:=]", line):
            names = []  # the heading "lead,value"
        step = gain_of_unit(" ".join(_listed(_UNIT_KEY, line)).strip())  # "Unit: 4.88 uV"
        unit, gain = COUNTS if step else unit, step or stated_gain(line)
        stated.gain = gain or stated.gain
        if any(map(cells.is_any_unit, units)) and not any(map(cells.is_number, units)):
            earlier = stated.units or [""] * width
            stated.units = [
                old if new in ("*", "-") else new for old, new in zip(earlier, units, strict=True)
            ]
        elif unit and len(set(_listed(_UNIT_KEY, line)) - {""}) < 2:
            stated.unit = unit
        stated.rates += rates
        stated.names = names or stated.names
        alone = (unit and "\t" not in line) or (gain and not cells.bracketed(line))
        if rates or names or ranges or alone or _listed(_UNIT_KEY, line):
            stated.rows.add(at)
    return stated
