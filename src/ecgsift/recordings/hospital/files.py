"""A hospital's export as a recording: its rhythm leads, rate and start, and nothing else."""

import logging
import math
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ecgsift.errors import InputError
from ecgsift.recordings.channels import Channel, choose, settle
from ecgsift.recordings.hospital.kinds import DICOM, HL7, ISHNE, SCP, Kind, kind_of
from ecgsift.recordings.hospital.parsing import CUT_SHORT, parse
from ecgsift.recordings.model import COUNTS, Hints, Ignored, Recording, allocate, millivolts_per
from ecgsift.recordings.tabular.rates import rate_of_interval

LEAD_FAULT = -32768  # marks a missing sample, and ecgdatakit leaves it as a number

log = logging.getLogger(__name__)


def _rate(record: Any, kind: Kind) -> float:
    """ecgdatakit rounds it to whole hertz, and keeps the file's own figure elsewhere."""
    stated, lead = record.raw_metadata, record.leads[0]
    if kind is HL7:
        return rate_of_interval(1 / stated["rhythm_time"]["sampling_rate_exact"], 1)
    if kind is SCP:
        return rate_of_interval(stated["rhythm_sample_interval_us"], 1e-6)
    if kind is DICOM:
        return next(
            group["sampling_frequency"]
            for group in stated["multiplex_groups"]
            if group["samples"] == lead.samples.size
            and round(group["sampling_frequency"]) == lead.sampling_rate
        )
    return lead.sampling_rate


def _scale(lead: Any) -> tuple[str, float, float]:
    """The unit, and in that unit the size of a count and the value of the count 0."""
    unit, step, zero = lead.adc_resolution_unit, lead.adc_resolution, lead.offset
    if lead.resolution_unit:
        unit, step = lead.resolution_unit, lead.resolution
    else:  # ecgdatakit scales only voltages
        step *= float(lead.annotations.get("sensitivity_correction_factor", 1))
        zero += float(lead.annotations.get("channel_baseline", 0))
    # Where the file gives a unit and no size of a count, ecgdatakit takes that to be 1.
    if not (unit and lead.adc_resolution and 1e-20 < abs(step) < 1e20 and math.isfinite(zero)):
        return COUNTS, 1.0, 0.0
    scale = millivolts_per(unit)
    return ("mV", step * scale, zero * scale) if scale else (unit, step, zero)


def _signals(leads: list[Any]) -> NDArray[np.floating[Any]]:
    """SCP-ECG may record its leads one after another. Each is a gap while it is not recorded."""
    starts = [int(lead.annotations.get("start_sample", 1)) for lead in leads]
    starts = [start - min(starts) for start in starts]
    stops = [start + lead.samples.size for start, lead in zip(starts, leads, strict=True)]
    signals = allocate(len(leads), max(stops))
    for signal, lead, start, stop in zip(signals, leads, starts, stops, strict=True):
        _, step, zero = _scale(lead)
        samples, lead.samples = lead.samples, None  # so that a long recording is not held twice
        if np.fmin.reduce(samples) == LEAD_FAULT:  # lower values mean more than 16 bits
            samples[samples == LEAD_FAULT] = np.nan
        samples *= step
        samples += zero
        signal[:start], signal[start:stop], signal[stop:] = np.nan, samples, np.nan
    return signals


def _is_cut_short(record: Any) -> bool:
    """ISHNE's writers state the samples of one lead, of all, or the most that they could record."""
    stated, stored = record.raw_metadata["ecg_size"], record.leads[0].samples.size
    return stored < stated != stored * len(record.leads)


def read(path: Path, hints: Hints) -> Recording:
    if not path.stat().st_size:
        raise InputError("the file is empty")
    if not (kind := kind_of(path)):
        raise InputError("it is no GE MUSE, Philips, HL7 aECG, DICOM, ISHNE or SCP-ECG file")
    record = parse(path, kind)
    if not any(lead.samples.size for lead in record.leads):
        raise InputError("the file holds no rhythm leads")
    if not 1 <= (fs := float(_rate(record, kind))) < 1e9:
        raise InputError(f"the file is damaged: the sampling rate cannot be {fs:g} Hz")
    if kind is ISHNE and _is_cut_short(record):
        log.warning(CUT_SHORT)
    channels = [Channel(lead.label, _scale(lead)[0], fs) for lead in record.leads]
    chosen, ignored = choose(channels, hints)
    leads = [channels[at] for at in chosen]
    if (unscaled := [lead.name for lead in leads if lead.unit == COUNTS]) and hints.gain is None:
        log.warning("the file gives no scale for %s; --gain sets one", ", ".join(unscaled))
    if record.median_beats:
        ignored.append(Ignored("the median beats", "are no part of the rhythm"))
    start = record.recording.date
    recording = Recording(
        _signals([record.leads[at] for at in chosen]),
        fs,
        [],
        [],
        [path],
        start and start.date(),
        start and start.time(),
        format=kind.name,
        ignored=ignored,
    )
    return settle(recording, leads, hints)
