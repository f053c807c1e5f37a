"""Clean signals from qtdb, ludb and cudb, each at its own rate."""

import numpy as np

from ecgsift.benchmark.data.mitdb import high_passed
from ecgsift.benchmark.data.wave_bounds import expert_bounds
from ecgsift.errors import InputError
from ecgsift.signals.cases import Clean
from ecgsift.signals.records import Source
from ecgsift.utils.seeds import derive_seed

MARGIN_S = 1.0  # between a marked beat and either end, which leaves room for its P and T waves
ADC_LIMIT = 2047  # of cudb, whose signal is lost or clipped there


def _qtdb(record: str, seconds: float, source: Source, seed: int) -> Clean:
    """The stretch of the first lead in which the experts marked the most beats."""
    lead = source.read(record)
    length, margin = min(round(seconds * lead.fs), lead.adc.size), round(MARGIN_S * lead.fs)
    bounds = expert_bounds(*source.annotations(record, "q1c")[:2], lead.fs)
    beats = bounds[:, 0]
    counts = np.searchsorted(beats, beats + length - 2 * margin) - np.arange(beats.size)
    start = int(np.clip(beats[counts.argmax()] - margin, 0, lead.adc.size - length))
    inside = (beats >= start + margin) & (beats < start + length - margin)
    samples = high_passed(lead.mv, lead.fs)[start : start + length].copy()
    return Clean(record, samples, lead.fs, start, {"bounds": [bounds[inside] - start]})


def _ludb(record: str, seconds: float, source: Source, seed: int) -> Clean:
    """All ten seconds of all twelve leads, each with its own bounds."""
    leads, fs, names = source.leads(record)
    bounds = [expert_bounds(*source.annotations(record, name)[:2], fs) for name in names]
    samples = np.array([high_passed(lead, fs) for lead in leads.T]).T  # each lead is contiguous
    return Clean(record, samples, fs, 0, {"bounds": bounds})


def _cudb(record: str, seconds: float, source: Source, seed: int) -> Clean:
    """A seeded stretch, in any rhythm, among those with the fewest samples lost."""
    lead = source.read(record)
    length = min(round(seconds * lead.fs), lead.adc.size)
    lost_before = np.cumsum(np.r_[0, np.abs(lead.adc) >= ADC_LIMIT])
    lost = lost_before[length:] - lost_before[:-length]
    rng = np.random.default_rng(derive_seed(seed, "benchmark", record))
    start = int(rng.choice(np.flatnonzero(lost == lost.min())))
    samples = high_passed(lead.mv, lead.fs)[start : start + length].copy()
    return Clean(record, samples, lead.fs, start)


def outside_excerpt(record: str, seconds: float, source: Source, seed: int) -> Clean:
    """A clean excerpt. `extras["bounds"]` holds each lead's wave bounds, if the experts marked any."""
    cut = {"qtdb": _qtdb, "ludb": _ludb, "cudb": _cudb}.get(record.partition("/")[0])
    if cut is None:
        raise InputError(f"{record} is not in qtdb, ludb or cudb")
    return cut(record, seconds, source, seed)
