"""What the name of a signal, column or variable says about its content."""

import logging
import re
from collections.abc import Sequence

_WORD = r"(?<![a-z])({})(?![a-z])"
OTHER_VOLTAGE = re.compile(
    r"e[eom]g|"
    + _WORD.format("chin|[lr]oc|[ps]cg|fp[12z]|[fcpo]z")
    + r"|^[fcptoe]\d ?[-:_/] ?([am][12]|ref|avg?|le|[fpo]\d)$",  # C3 alone is a chest lead too
    re.IGNORECASE,
)
NO_VOLTAGE = re.compile(
    r"(?<![a-z])(resp|press|pulse|snor|accel|gyro|atmung)|pleth|s[ap]o2|co2|flow|"
    r"(thor|abdo?) ?res|^(body ?)?pos(ition)?$|"
    + _WORD.format("[an]?i?bp|art|[pr]ap|cvp|icp|ppg|hr|rri?|ibi|acc[xyz]?|eda|gsr|temp(erature)?"),
    re.IGNORECASE,
)
BOOKKEEPING = re.compile(
    _WORD.format("status|trig(ger)?s?|sti|timestamps?")
    + r"|counter|^(time|samples?|packets?|frames?|markers?|events?|index|idx|n?seq|sequence)"
    + r"[ _]?(no|nr|num|number|count|index|id|marker|channel|\d*)$",
    re.IGNORECASE,
)
_TIME = (
    r"t|ts|tm|(?:date|unix|epoch|up)?times?(?:tamps?|stamps?)?|elapsed|millis|micros"
    r"|zeit(?:stempel)?|temps|tiempo|tempo|tijd|czas|время"
)
_COUNTER = (
    r"sample ?(?:#|no\.?|nr\.?|num(?:ber)?|index|idx|count(?:er)?)|index|idx|n|no\.?|nr\.?|#|row"
    r"|n?seq(?:uence)?|counter|unnamed: 0"
)
_LOOSE_COUNTER = r"samples?|index|idx|counter|counts?|cnt|n?seq|sequence|packet|frame|id|no|num"
_INTERVAL = r"rri?|r r|nn|ibi|intervals?|qtc?|duration|latency|delta|dt"
_RATE = (
    r"fs|sf|sr|srate|sfreq|fsample|freq|frequency|rate"
    r"|sampl(?:e|ing)(?:rate|freq|frequency)|samplespersec(?:ond)?"
)
_ECG = r"ecg|ekg|exg|экг|leads?"
_LEAD = r"(?:ml|d)?i{1,3}|av[rlf]|m?v[1-9]r?|d[1-3]|(?:mcl|cm|cc)\d"
_ECG_LABEL = r"e[ck]g|экг|^(lead[ _]?)?((ml)?i{1,3}|av[rlf]|v[xyz]|(v|mcl|cm|cc|ml)\d?r?)$"
_SIGNAL = r"ch|chan|channel|sig|signal|value|raw|data|voltage|amplitude|adc|sample"
_HEART_RATE = r"hr|bpm|heartrate|rate|pulse"
_LABEL = (
    r"labels?|markers?|events?|triggers?|annotations?|status|flags?|peaks?|rpeaks?|onsets|offsets"
    r"|digital|lead ?off|age|sex|date|year|month"
)
_LOOSE_LABEL = (
    r"class|target|quality|lo|phase|subject|patient|record|session|trial|id|day|hour|minute"
)
# Beside NO_VOLTAGE, in tables.
_OTHER_SIGNAL = (
    r"rsp|breathing|spo|sao|bvp|gyr|[agm][xyz]|mag|magnetometer|battery|rssi|force|humidity"
    r"|impedance|photosensor|mm ?hg|kpa|k?ohms?"
)

log = logging.getLogger(__name__)


def _words(name: str) -> list[str]:
    return re.findall(r"[^\W\d_]+", re.sub(r"(?<=[a-z])(?=[A-Z][a-z])", " ", name))


def _has(pattern: str, name: str) -> bool:
    """Whether the name has the pattern as a word: "elapsedTime2" has "time", and "realtime" not."""
    return bool(re.search(rf"\b(?:{pattern})\b", " ".join(_words(name)), re.IGNORECASE))


def is_lead(name: str) -> bool:
    """Whether this is the name of a standard lead."""
    return bool(re.fullmatch(rf"(?:lead[ _]?)?(?:{_LEAD})", name, re.IGNORECASE))


def says_ecg(name: str) -> bool:
    return _has(_ECG, name) or is_lead(name)


def labels_ecg(name: str) -> bool:
    """Whether a header's label names an ECG. Unlike in a table, V and vx are leads, and lead1 is not."""
    return bool(re.search(_ECG_LABEL, name, re.IGNORECASE))


def may_label_ecg(name: str) -> bool:
    """Whether a label could name an ECG, as "chan 1", "V1-V2" and "mod.V1" could."""
    return labels_ecg(name) or is_familiar(name) or bool(re.search(r"\b[vd]\d\b", name, re.I))


def says_time(name: str) -> bool:
    return _has(_TIME, name)


def is_counter(name: str) -> bool:
    return bool(re.fullmatch(_COUNTER, name.replace("_", " "), re.IGNORECASE))


def may_count(name: str) -> bool:
    """Whether a heading could name a counter. "sample" does as often as it names an ECG."""
    return _has(_LOOSE_COUNTER, name)


def says_interval(name: str) -> bool:
    return _has(_INTERVAL, name)


def is_rate(name: str) -> bool:
    plain = re.sub(r"[\W_]", "", name.casefold()).removesuffix("hz")
    return bool(re.fullmatch(_RATE, plain.removeprefix("ecg").removesuffix("ecg")))


def says_label(name: str) -> bool:
    return _has(_LABEL, name)


def may_label(name: str) -> bool:
    """Whether a heading could name a label. "subject" may also head that subject's ECG."""
    return _has(_LOOSE_LABEL, name)


def says_heart_rate(name: str) -> bool:
    return _has(_HEART_RATE, name)


def says_other_signal(name: str) -> bool:
    spellings = f"{name} {' '.join(_words(name))}"
    return bool(NO_VOLTAGE.search(spellings)) or _has(_OTHER_SIGNAL, name)


def says_no_ecg(name: str) -> bool:
    """Whether a voltage's name says that it is something other than an ECG."""
    if says_ecg(name):
        return bool(NO_VOLTAGE.search(name))
    return says_other_signal(name) or says_label(name) or bool(OTHER_VOLTAGE.search(name))


def says_which_lead(name: str) -> bool:
    """Whether a heading names the column that tells leads apart, where they are stacked in one."""
    return bool(re.fullmatch(r"(?:lead|channel|chan|ch)(?:[ _]?(?:name|id|no))?", name, re.I))


def is_familiar(name: str) -> bool:
    """Whether this looks like the heading of a column, and not like a title or a person's name."""
    return says_ecg(name) or says_time(name) or is_counter(name) or _has(_SIGNAL, name)


def warn_of_strangers(names: Sequence[str]) -> None:
    """Warn of signals that are cleaned beside an ECG, though their names do not say ECG."""
    if names:
        log.warning(
            "%s: by name no ECG, but taken for a lead; choose with --leads", ", ".join(names)
        )
