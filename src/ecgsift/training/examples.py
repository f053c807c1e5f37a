"""What the gate is trained on: short runs of frames, from the tuning parts alone."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np
from scipy.ndimage import maximum_filter1d
from scipy.signal import resample_poly

from ecgsift.arrays import Floats, Ints
from ecgsift.benchmark.cases import high_passed
from ecgsift.benchmark.fidelity.strips import SETTLING_S
from ecgsift.benchmark.outside import ADC_LIMIT
from ecgsift.benchmark.split import part_of
from ecgsift.blocks import Samples
from ecgsift.errors import InputError
from ecgsift.methods.auto.bands import HOP, Bank, background_level, brief_level, to_samples
from ecgsift.methods.auto.beats import find_beats
from ecgsift.methods.auto.evidence import Scene
from ecgsift.seeds import derive_seed
from ecgsift.signals.records import Source
from ecgsift.training.changes import random_change
from ecgsift.training.noise import random_noise

FRAMES = 128  # in a run, which is nearly three seconds
SECONDS_PER_RUN = 8  # of a case, so that many cases fit in memory
LENGTHS_S = (1.5, 4, 10, 10, 20, 20, 30, 60, 60, 90)
LOWER_RATES = (100, 128, 200, 250)
CLEAN_SHARE, CHANGED_SHARE = 0.2, 0.4  # of the cases
EMPHASIS = 2  # on ectopic beats and added changes


class Runs(NamedTuple):
    """Signals are in units of the evidence's power, and start half a frame after the features."""

    features: Samples  # (runs, frames, features)
    versions: Samples  # (runs, frames - 1, HOP, versions * bands)
    clean: Samples  # (runs, frames - 1, HOP)
    emphasis: Samples  # (runs, frames - 1), and zero beyond the signal's ends
    power: Samples  # (runs,): that of the clean signal


class Record(NamedTuple):
    leads: Samples  # (leads, samples)
    fs: float
    ectopic: Ints
    lost: Ints  # samples that cudb clipped or lacks


def read_record(record: str, source: Source) -> Record:
    if part_of(record) != "tuning":
        raise InputError(f"{record} is set aside for scoring")
    leads, fs, _ = source.leads(record)
    ectopic = lost = np.empty(0, np.int64)
    if record.startswith("mitdb/"):
        beats, symbols = source.beats(record)
        ectopic = beats[np.isin(symbols, list("VEF"))]
    if record.startswith("cudb/"):
        lost = np.flatnonzero(np.abs(source.read(record).adc) >= ADC_LIMIT)
    return Record(np.nan_to_num(leads).T, fs, ectopic, lost)


def _excerpt(record: Record, rng: np.random.Generator) -> tuple[Floats, float, Floats]:
    """Some of the leads above their baseline, a rate, and a mask of the ectopic beats."""
    count, total = record.leads.shape
    length = min(total, round(rng.choice(LENGTHS_S) * record.fs))
    starts = rng.integers(total - length + 1, size=8)
    start = starts[
        np.diff(np.searchsorted(record.lost, [starts, starts + length]), axis=0).argmin()
    ]
    if record.ectopic.size and rng.random() < 0.3:
        start = np.clip(rng.choice(record.ectopic) - rng.integers(length), 0, total - length)
    taken = rng.choice((1, 1, 1, 1, count, rng.integers(1, count + 1)))
    first = max(0, start - round(SETTLING_S * record.fs))
    wider = slice(first, start + length + round(SETTLING_S * record.fs))
    leads = record.leads[np.sort(rng.choice(count, taken, replace=False)), wider]
    tempo = np.exp(rng.uniform(-0.2, 0.2))  # a false rate changes the heart rate and every band
    leads = np.array(
        [high_passed(lead, tempo * record.fs)[start - first :][:length] for lead in leads]
    )
    marked = np.zeros(length)
    for beat in record.ectopic[(record.ectopic >= start) & (record.ectopic < start + length)]:
        marked[max(0, beat - start - round(0.15 * record.fs)) :][: round(0.6 * record.fs)] = 1
    rate = round(min(record.fs, rng.choice(LOWER_RATES)) if rng.random() < 0.2 else record.fs)
    return resample_poly(leads, rate, round(record.fs), axis=1), tempo * rate, marked


def _beats(leads: Samples, fs: float) -> Ints:
    bank = Bank(leads[leads.std(axis=1).argmax()], fs)
    beats = find_beats(bank.bands, background_level(brief_level(bank.bands)), bank.inside)
    beats = beats[(beats >= bank.inside.start) & (beats < bank.inside.stop)]
    return (beats - bank.inside.start) * bank.padded // bank.size


def _case(record: Record, source: Source, rng: np.random.Generator) -> Iterator[Runs]:
    """One excerpt, perhaps with a change and with noise, as single runs."""
    clean, rate, ectopic = _excerpt(record, rng)
    if clean.std(axis=1).min() < 0.01:  # a lead that has come off
        return
    marked = to_samples(ectopic, clean.shape[1])
    if rng.random() < CHANGED_SHARE and (beats := _beats(clean, rate)).size > 2:
        change = np.array(
            [high_passed(row, rate) for row in random_change(clean, rate, beats, rng)]
        )
        size = np.abs(change).sum(axis=0)
        clean, marked = clean + change, np.maximum(marked, size > 0.3 * size.max())
    noisy = clean + (random_noise(clean, rate, source, rng) if rng.random() > CLEAN_SHARE else 0)
    banks = [Bank(lead, rate) for lead in noisy]
    inside, emphasis = banks[0].frames, np.zeros(banks[0].size // HOP)
    marked = maximum_filter1d(marked, round(0.05 * rate))
    emphasis[inside] = 1 + (EMPHASIS - 1) * to_samples(marked, inside.stop - inside.start)
    count = int(np.ceil(clean.shape[1] / rate / SECONDS_PER_RUN))
    for lead, evidence in zip(clean, Scene(banks, np.ones_like(clean)).evidence(), strict=True):
        if rng.random() > 4 / len(clean):  # twelve leads of one case are much alike
            continue
        target, scale = Bank(lead, rate).bands.sum(axis=0), evidence.power**-0.5
        odds = emphasis / emphasis.sum()
        centres = rng.choice(emphasis.size, count, p=odds)
        latest = max(inside.start, inside.stop - FRAMES + 8)
        for first in np.clip(centres - FRAMES // 2, inside.start - 8, latest):
            samples = slice(first * HOP + HOP // 2, (first + FRAMES) * HOP - HOP // 2)
            versions = evidence.versions[:, :, samples].reshape(-1, FRAMES - 1, HOP)
            yield Runs(
                evidence.features[first : first + FRAMES],
                scale * versions.transpose(1, 2, 0),
                scale * target[samples].reshape(-1, HOP),
                emphasis[first : first + FRAMES - 1],
                np.array(scale**2 * lead.var()),
            )


def joined(parts: Iterable[Iterable[Samples]]) -> Runs:
    return Runs(*map(np.concatenate, zip(*parts, strict=True)))


def record_runs(name: str, source: Source, count: int, seed: int) -> Runs:
    """`count` runs in half precision."""
    record, rng = read_record(name, source), np.random.default_rng(derive_seed(seed, "train", name))
    runs: list[list[Samples]] = []
    for _ in range(20 * count):
        runs += ([field.astype(np.float16) for field in run] for run in _case(record, source, rng))
        if len(runs) >= count:
            return Runs(*map(np.array, zip(*runs[:count], strict=True)))
    raise InputError(f"{name} is too flat to train on")
