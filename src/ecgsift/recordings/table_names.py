"""What the name of a column or variable says about its content."""

import re

from ecgsift.recordings.channels import NO_VOLTAGE, OTHER_VOLTAGE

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
_SIGNAL = r"ch|chan|channel|signal|value|raw|data|voltage|amplitude|adc|sample"
_HEART_RATE = r"hr|bpm|heartrate|rate|pulse"
_LABEL = (
    r"labels?|markers?|events?|triggers?|annotations?|status|flags?|peaks?|rpeaks?|onsets|offsets"
    r"|digital|lead ?off|age|sex|date|year|month"
)
_LOOSE_LABEL = (
    r"class|target|quality|lo|phase|subject|patient|record|session|trial|id|day|hour|minute"
)
# Beside those that WFDB and EDF files have.
_OTHER_SIGNAL = (
    r"rsp|breathing|spo|sao|bvp|gyr|[agm][xyz]|mag|magnetometer|battery|rssi|force|humidity"
    r"|impedance|photosensor|mm ?hg|kpa|k?ohms?"
)


def _words(name: str) -> list[str]:
    return re.findall(r"[^\W\d_]+", re.sub(r"(?<=[a-z])(?=[A-Z][a-z])", " ", name))


def _has(pattern: str, name: str) -> bool:
    """As a whole word, so that "realtime" is not "time" but "elapsedTime2" is."""
    return bool(re.search(rf"\b(?:{pattern})\b", " ".join(_words(name)), re.IGNORECASE))


def is_lead(name: str) -> bool:
    """One of the standard leads."""
    return bool(re.fullmatch(rf"(?:lead[ _]?)?(?:{_LEAD})", name, re.IGNORECASE))


def says_ecg(name: str) -> bool:
    return _has(_ECG, name) or is_lead(name)


def says_time(name: str) -> bool:
    return _has(_TIME, name)


def is_counter(name: str) -> bool:
    return bool(re.fullmatch(_COUNTER, name.replace("_", " "), re.IGNORECASE))


def may_count(name: str) -> bool:
    """Such as "sample", which heads an ECG as often as a counter."""
    return _has(_LOOSE_COUNTER, name)


def says_interval(name: str) -> bool:
    return _has(_INTERVAL, name)


def is_rate(name: str) -> bool:
    plain = re.sub(r"[\W_]", "", name.casefold()).removesuffix("hz")
    return bool(re.fullmatch(_RATE, plain.removeprefix("ecg").removesuffix("ecg")))


def says_label(name: str) -> bool:
    return _has(_LABEL, name)


def may_label(name: str) -> bool:
    """Such as "subject", which may as well head that subject's ECG."""
    return _has(_LOOSE_LABEL, name)


def says_heart_rate(name: str) -> bool:
    return _has(_HEART_RATE, name)


def says_other_signal(name: str) -> bool:
    spellings = f"{name} {' '.join(_words(name))}"
    return bool(NO_VOLTAGE.search(spellings)) or _has(_OTHER_SIGNAL, name)


def says_no_ecg(name: str) -> bool:
    """Of a column that is, or may be, a voltage."""
    other_voltage = OTHER_VOLTAGE.search(name) or says_label(name)
    return says_other_signal(name) or bool(other_voltage and not says_ecg(name))


def says_which_lead(name: str) -> bool:
    """As in a table with a row for each sample of each lead."""
    return bool(re.fullmatch(r"(?:lead|channel|chan|ch)(?:[ _]?(?:name|id|no))?", name, re.I))


def is_familiar(name: str) -> bool:
    """Whether this looks like the heading of a column, and not like a title or a person's name."""
    return says_ecg(name) or says_time(name) or is_counter(name) or _has(_SIGNAL, name)
