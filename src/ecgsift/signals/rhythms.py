"""Simulated lead-II rhythms, built beat by beat from ECGSYN's Gaussian waves."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from ecgsift.errors import InputError
from ecgsift.utils.arrays import Floats, Ints

Wave = tuple[float, float, float]  # seconds from the R peak, height in mV, deviation in seconds

_P: Wave = (-0.16, 0.13, 0.021)
_QRS: list[Wave] = [(-0.026, -0.1, 0.007), (0, 1.1, 0.01), (0.027, -0.24, 0.008)]
SHAPES: dict[str, list[Wave]] = {
    "sinus": [_P, *_QRS, (0.24, 0.29, 0.043)],
    # An ectopic atrial focus inverts the P wave, and the fast rate shortens QT.
    "atrial": [(-0.11, -0.11, 0.016), *_QRS, (0.17, 0.24, 0.027)],
    # Ventricular beats have no P wave, a wide QRS and a T wave that opposes it.
    "pvc": [(0, 1.35, 0.028), (0.066, -0.38, 0.021), (0.26, -0.5, 0.055)],
    "pvc_other_focus": [(-0.055, 0.22, 0.015), (0, -1.15, 0.029), (0.26, 0.48, 0.055)],
    # Left bundle branch block: no Q wave, a broad notched R wave and a discordant T wave.
    "lbbb": [
        (-0.19, 0.13, 0.021),
        (-0.026, 0.72, 0.018),
        (0.026, 0.85, 0.019),
        (0.26, -0.28, 0.052),
    ],
}
SYMBOLS = {"sinus": "N", "atrial": "A", "pvc": "V", "pvc_other_focus": "V", "lbbb": "L"}
COUPLING = 0.62  # a PVC comes this far into the sinus cycle
BREATHS_PER_MINUTE = 12


@dataclass(frozen=True)
class Waveform:
    """The beats that a rhythm is built from."""

    shapes: Mapping[str, list[Wave]]
    coupling: float


TYPICAL = Waveform(SHAPES, COUPLING)


@dataclass(frozen=True)
class _Pattern:
    shape: str = "sinus"
    rate_factor: float = 1
    breathing_depth: float = 0
    pvcs_per_minute: int = 0
    foci: tuple[str, ...] = ("pvc",)


RHYTHMS = {
    "normal": _Pattern(),
    "unifocal_pvc": _Pattern(pvcs_per_minute=6),
    "multifocal_pvc": _Pattern(pvcs_per_minute=12, foci=("pvc", "pvc_other_focus")),
    "atrial_tachycardia": _Pattern(shape="atrial", rate_factor=2),
    "sinus_arrhythmia": _Pattern(breathing_depth=0.18),
    "frequent_pvc": _Pattern(pvcs_per_minute=24),
    "lbbb": _Pattern(shape="lbbb"),
}


@dataclass(frozen=True)
class Rhythm:
    mv: Floats
    beats: Ints  # the sample at the centre of each QRS complex
    symbols: list[str]  # as in MIT-BIH annotations


def draw_waveform(seed: int) -> Waveform:
    """A sinus beat and a PVC drawn evenly from usual lead-II ranges. Other beats stay typical.

    A wave lasts about five deviations. The sinus beat has a PR interval of 120 to 200 ms, a QRS of
    70 to 110 ms and a QT of 320 to 420 ms. The PVC has a QRS of 120 to 200 ms, up to twice the
    height, and a T wave that opposes it.
    """
    draw = np.random.default_rng(seed).uniform
    height, qrs, p_width = draw(0.7, 1.7), draw(0.07, 0.11), draw(0.08, 0.11) / 5
    t_width = draw(0.16, 0.25) / 5
    sinus = [
        (2.5 * p_width - qrs / 2 - draw(0.12, 0.2), draw(0.05, 0.25), p_width),
        (-0.29 * qrs, -draw(0, 0.2) * height, 0.08 * qrs),
        (0, height, 0.11 * qrs),
        (0.3 * qrs, -draw(0.05, 0.4) * height, 0.09 * qrs),
        (draw(0.32, 0.42) - qrs / 2 - 2.5 * t_width, draw(0.15, 0.5), t_width),
    ]
    tall, wide = draw(1, 2) * height, draw(0.12, 0.2)
    pvc = [
        (0, tall, 0.17 * wide),
        (0.4 * wide, -draw(0, 0.4) * tall, 0.13 * wide),
        (draw(0.22, 0.3), -draw(0.2, 0.6) * tall, draw(0.2, 0.35) / 5),
    ]
    return Waveform(SHAPES | {"sinus": sinus, "pvc": pvc}, draw(0.55, 0.75))


def _schedule(
    pattern: _Pattern, seconds: float, heart_rate: float, breaths: float, coupling: float
) -> list[tuple[float, str]]:
    cycle = 60 / (heart_rate * pattern.rate_factor)
    beats: list[tuple[float, str]] = []
    time, pvcs = cycle / 2, 0
    while time < seconds:
        if beats and time * pattern.pvcs_per_minute / 60 >= pvcs + 0.5:
            # The sinus node keeps its pace and one beat is blocked: a full compensatory pause.
            beats.append((time - (1 - coupling) * cycle, pattern.foci[pvcs % len(pattern.foci)]))
            pvcs += 1
        else:
            beats.append((time, pattern.shape))
        breath = np.sin(2 * np.pi * time * breaths / 60)
        time += cycle * (1 + pattern.breathing_depth * breath)
    return beats


def simulate_rhythm(
    name: str,
    seconds: float,
    fs: float,
    *,
    heart_rate: float = 80,
    breaths_per_minute: float = BREATHS_PER_MINUTE,
    waveform: Waveform = TYPICAL,
) -> Rhythm:
    """One of RHYTHMS. `heart_rate` is the sinus rate per minute; atrial tachycardia doubles it.

    Breathing moves the beats of sinus arrhythmia only.
    """
    if name not in RHYTHMS:
        raise InputError(f"unknown rhythm {name!r}; choose from {', '.join(RHYTHMS)}")
    schedule = _schedule(RHYTHMS[name], seconds, heart_rate, breaths_per_minute, waveform.coupling)
    time = np.arange(round(seconds * fs)) / fs
    mv = np.zeros_like(time)
    for peak, shape in schedule:
        near = slice(*np.searchsorted(time, (peak - 1, peak + 1)))
        for delay, height, width in waveform.shapes[shape]:
            mv[near] += height * np.exp(-0.5 * ((time[near] - peak - delay) / width) ** 2)
    beats = np.array([min(round(peak * fs), time.size - 1) for peak, _ in schedule])
    return Rhythm(mv, beats, [SYMBOLS[shape] for _, shape in schedule])
