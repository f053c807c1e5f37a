"""Section 4: one record with a known wander added, and one that wanders by itself."""

from collections.abc import Iterator

import numpy as np

from ecgsift.signals.cases import Case, Clean
from ecgsift.signals.records import Source
from ecgsift.utils.arrays import Floats, Settings
from ecgsift.utils.seeds import derive_seed


def wander(length: int, fs: float, first_index: int) -> Floats:
    """Equation 7, in ADC units."""
    t = (np.arange(length) + first_index) / fs
    return 50 * np.sin(np.pi * t) + 40 * np.cos(0.6 * np.pi * t) + 20 * np.cos(0.2 * np.pi * t)


def clean_signals(settings: Settings, source: Source, seed: int) -> Iterator[Clean]:
    for record in (settings["record"], settings["wandering_record"]):
        lead = source.read(record, length=settings["length"])
        yield Clean(record, lead.adc - (lead.adc.mean() if settings["remove_mean"] else 0), lead.fs)


def noisy_cases(
    experiment: str, cleans: list[Clean], settings: Settings, source: Source, seed: int
) -> Iterator[Case]:
    steady, wandering = cleans
    if experiment == "real_wander":
        yield wandering.case(wandering.samples, derive_seed(seed, experiment))
        return
    noisy = steady.samples + wander(steady.samples.size, steady.fs, settings["first_index"])
    for run in range(settings["seeds"]):
        yield steady.case(noisy, derive_seed(seed, experiment, run), run=run)
