"""The benchmark's cases: each record under six noises at each SNR, and under none."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ecgsift.arrays import Floats
from ecgsift.benchmark.split import NOISE_RECORDS, noise_half, records_of
from ecgsift.seeds import derive_seed
from ecgsift.signals.filters import zero_phase
from ecgsift.signals.noise import at_snr, random_start
from ecgsift.signals.records import Source
from ecgsift.study.cases import Case, Clean
from ecgsift.study.plan import Settings

FS = 360
SINGLE_NOISES = ("white", "mains", "bw", "ma", "em")
NOISES = (*SINGLE_NOISES, "mixed")
REFERENCE_NAMES = {"white": "ma", "mains": "pli", "bw": "bw", "ma": "ma", "em": "em"}
LEAD = 3  # a reference is this many samples ahead of its noise, and is filtered


def _mains(length: int, rng: np.random.Generator) -> Floats:
    """50 or 60 Hz, up to 0.1 Hz off, with its amplitude drifting by 10%."""
    time = np.arange(length) / FS
    hz = rng.choice((50, 60)) + rng.uniform(-0.1, 0.1)
    drift = 1 + 0.1 * np.sin(2 * np.pi * (0.05 * time + rng.random()))
    return drift * np.sin(2 * np.pi * (hz * time + rng.random()))


def _source(kind: str, length: int, halves: dict[str, Floats], seed: int) -> Floats:
    rng = np.random.default_rng(seed)
    if kind in halves:
        noise = halves[kind][random_start(halves[kind].size, length, seed) :][:length]
    else:
        noise = _mains(length, rng) if kind == "mains" else rng.standard_normal(length)
    return (noise - noise.mean()) / noise.std()


def _noisy_cases(
    clean: Clean, halves: dict[str, Floats], levels: list[float], seed: int
) -> Iterator[Case]:
    length = clean.samples.size
    silent = clean.case(clean.samples, derive_seed(seed, "none"), noise="none", snr_in=np.inf)
    yield replace(silent, extras=clean.extras | {"reference": {"bw": np.zeros(length)}})
    for noise in NOISES:
        own = derive_seed(seed, noise)
        kinds = SINGLE_NOISES if noise == "mixed" else (noise,)
        sources = {
            kind: _source(kind, length + LEAD, halves, derive_seed(own, kind)) for kind in kinds
        }
        total = np.sum([source[:length] for source in sources.values()], axis=0)
        references: dict[str, Floats] = {}
        for kind, source in sources.items():
            name = REFERENCE_NAMES[kind]
            references[name] = (
                references.get(name, 0) + 0.8 * source[LEAD:] + 0.2 * source[LEAD - 1 : -1]
            )
        for level in levels:
            added = at_snr(total, clean.samples, level)
            scaled = {
                name: signal * added.std() / total.std() for name, signal in references.items()
            }
            case = clean.case(clean.samples + added, own, noise=noise, snr_in=level)
            yield replace(case, extras=clean.extras | {"reference": scaled})


def benchmark_cases(part: str, settings: Settings, source: Source, seed: int) -> Iterator[Case]:
    halves = {}
    for record in NOISE_RECORDS:
        noise = source.read(record).mv
        halves[record.partition("/")[2]] = noise[noise_half(part, noise.size)]
    length = round(settings["seconds"] * FS)
    for record in records_of(part, settings["records_per_part"]):
        own = derive_seed(seed, "benchmark", record)
        reference = zero_phase(source.read(record).mv, FS, 0.5, None, 4)
        start = random_start(reference.size, length, own)
        beats, symbols = source.beats(record)
        inside = (beats >= start) & (beats < start + length)
        annotations = {"beats": beats[inside] - start, "symbols": symbols[inside]}
        clean = Clean(record, reference[start : start + length], FS, start, annotations)
        yield from _noisy_cases(clean, halves, settings["snr_db"], own)
