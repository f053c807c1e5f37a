"""What the name of a column or variable says about its content."""

import re

_TIME = (
    r"t|ts|tm|(?:date|unix|epoch|up)?times?(?:tamps?|stamps?)?|elapsed|millis|micros"
    r"|zeit(?:stempel)?|temps|tiempo|tempo|tijd|czas|время"
)
_COUNTER = (
    r"sample ?(?:#|no\.?|nr\.?|num(?:ber)?|index|idx|count(?:er)?)|index|idx|n|no\.?|nr\.?|#|row"
    r"|n?seq(?:uence)?|counter|unnamed: 0"
)
_LOOSE_COUNTER = r"samples?|index|idx|counter|counts?|cnt|n?seq|sequence|packet|frame|id|no|num"
_INTERVAL = r"rri?|r r|nn|ibi|intervals?|qtc?|duration|latency"
_RATE = (
    r"fs|sf|sr|srate|sfreq|fsample|freq|frequency|rate"
    r"|sampl(?:e|ing)(?:rate|freq|frequency)|samplespersec(?:ond)?"
)
_ECG = r"ecg|ekg|exg|экг|leads?"
_LEAD = r"(?:ml|d)?i{1,3}|av[rlf]|m?v[1-9]r?"
_SIGNAL = r"ch|chan|channel|signal|value|raw|data|voltage|amplitude|adc|sample"
_NO_ECG = {
    "a rate": r"hr|bpm|heartrate|rate|pulse",
    "a mark or a label": r"labels?|markers?|events?|triggers?|annotations?|class|target|status"
    r"|flags?|peaks?|rpeaks?|onsets|offsets|quality|lead ?off|phase|subject|patient|age|sex",
    "another kind of signal": r"resp|rsp|respiration|breathing|spo|sao|ppg|pleth|bvp|abp|bp|cvp"
    r"|pressure|eda|gsr|temp|temperature|acc|acc[xyz]|accel|accelerometer|acceleration|gyro?"
    r"|gyroscope|magnetometer|battery|rssi",
}


def _has(pattern: str, name: str) -> bool:
    """As a whole word, so that "realtime" is not "time" but "elapsedTime2" is."""
    words = re.findall(r"[^\W\d_]+", re.sub(r"(?<=[a-z])(?=[A-Z][a-z])", " ", name))
    return bool(re.search(rf"\b(?:{pattern})\b", " ".join(words), re.IGNORECASE))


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


def other_kind(name: str) -> str | None:
    """What the name stands for, if that is known to be no ECG."""
    return next((kind for kind, words in _NO_ECG.items() if _has(words, name)), None)


def is_familiar(name: str) -> bool:
    """Whether this looks like the heading of a column, and not like a title or a person's name."""
    return says_ecg(name) or says_time(name) or is_counter(name) or _has(_SIGNAL, name)
