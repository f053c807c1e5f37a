"""The benchmark's cases on mitdb: each record under each noise at each SNR, and under none."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

import numpy as np

from ecgsift.benchmark.data.noises import NOISES, with_references
from ecgsift.benchmark.data.split import records_of
from ecgsift.signals.cases import Case, Clean
from ecgsift.signals.filters import zero_phase
from ecgsift.signals.noise import random_start
from ecgsift.signals.records import Source
from ecgsift.utils.arrays import Floats, Settings
from ecgsift.utils.seeds import derive_seed

FS = 360


def high_passed(lead: Floats, fs: float) -> Floats:
    """Remove baseline wander below 0.5 Hz. Every clean signal of the benchmark is made this way."""
    return zero_phase(lead, fs, 0.5, None, 4)


def excerpt(record: str, seconds: float, source: Source, seed: int) -> Clean:
    """A seeded stretch of the first lead of a mitdb record, with its annotated beats."""
    length = round(seconds * FS)
    clean = high_passed(source.read(record).mv, FS)
    start = random_start(clean.size, length, derive_seed(seed, "benchmark", record))
    beats, symbols = source.beats(record)
    inside = (beats >= start) & (beats < start + length)
    annotations = {"beats": beats[inside] - start, "symbols": symbols[inside]}
    return Clean(record, clean[start : start + length].copy(), FS, start, annotations)


def noisy_cases(
    clean: Clean, noises: Iterable[str], levels: list[float], part: str, source: Source, seed: int
) -> Iterator[Case]:
    """Each noise at each level. The noise "none" makes one case."""
    for name in noises:
        own = derive_seed(derive_seed(seed, "benchmark", clean.record), name)
        if name == "none":
            silent = clean.case(clean.samples, own, noise=name, snr_in=np.inf)
            yield replace(silent, extras=clean.extras | {"reference": {"bw": 0 * clean.samples}})
            continue
        noise = with_references(name, part, clean.samples.shape, clean.fs, source, own)
        for level in levels:
            added = noise.at(level, clean.samples)
            case = clean.case(clean.samples + added.samples, own, noise=name, snr_in=level)
            yield replace(case, extras=clean.extras | {"reference": added.references})


def benchmark_cases(part: str, settings: Settings, source: Source, seed: int) -> Iterator[Case]:
    """The cases that every method runs in full. `settings` is the config's `benchmark.cases`."""
    for record in records_of(part, settings["records_per_part"]):
        clean = excerpt(record, settings["seconds"], source, seed)
        yield from noisy_cases(clean, ("none", *NOISES), settings["snr_db"], part, source, seed)
