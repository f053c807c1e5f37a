"""Section 4: one record with a known wander added, and one that wanders by itself."""

from collections.abc import Collection, Iterator

import numpy as np

from ecgsift.signals.cases import Case, Clean
from ecgsift.signals.records import Source
from ecgsift.utils.arrays import Floats, Settings
from ecgsift.utils.seeds import derive_seed


def wander(length: int, fs: float, first_index: int) -> Floats:
    """Equation 7, in ADC units."""
    t = (np.arange(length) + first_index) / fs
    return 50 * np.sin(np.pi * t) + 40 * np.cos(0.6 * np.pi * t) + 20 * np.cos(0.2 * np.pi * t)


def clean_signals(
    settings: Settings, source: Source, seed: int, only: Collection[str] | None = None
) -> Iterator[Clean]:
    for record in (settings["record"], settings["wandering_record"]):
        if only is not None and record not in only:
            continue
        lead = source.read(record, length=settings["length"])
        yield Clean(record, lead.adc - (lead.adc.mean() if settings["remove_mean"] else 0), lead.fs)


def noisy_cases(
    experiment: str, cleans: list[Clean], settings: Settings, source: Source, seed: int
) -> Iterator[Case]:
    record = settings["wandering_record" if experiment == "real_wander" else "record"]
    clean = next((clean for clean in cleans if clean.record == record), None)
    if clean is None:
        return
    if experiment == "real_wander":
        yield clean.case(clean.samples, derive_seed(seed, experiment))
        return
    noisy = clean.samples + wander(clean.samples.size, clean.fs, settings["first_index"])
    for run in range(settings["seeds"]):
        yield clean.case(noisy, derive_seed(seed, experiment, run), run=run)
