"""What a clinician reads from an ECG, measured at the database's annotated beats."""

import warnings
from bisect import bisect_left

import numpy as np
from neurokit2 import ecg_findpeaks
from numpy.typing import NDArray

from ecgsift.benchmark.data.wave_bounds import PEAK, interval_errors, mean_over_leads
from ecgsift.benchmark.gain.delineate import delineate
from ecgsift.signals.cases import Case
from ecgsift.utils.arrays import Floats, Ints

# Seconds from the R peak.
PEAK_SEARCH, PQ_LEVEL, ST_LEVEL, WHOLE_BEAT = (
    (-0.03, 0.03),
    (-0.09, -0.07),
    (0.10, 0.12),
    (-0.1, 0.4),
)
MATCH_S = 0.15  # the tolerance of ANSI/AAMI EC57
ECTOPIC = list("VEFAaJSje")


def _windows(beats: Ints, span_s: tuple[float, float], fs: float) -> Ints:
    return beats[:, None] + np.arange(round(span_s[0] * fs), round(span_s[1] * fs) + 1)


def detection_f1(annotated: Ints, detected: Ints, tolerance: float) -> float:
    """The F1 score of beat detection. Each detection matches one annotated beat at most."""
    hits = next_free = 0
    found = detected.tolist()
    for beat in annotated.tolist():
        next_free = bisect_left(found, beat - tolerance, next_free)
        if next_free < len(found) and found[next_free] <= beat + tolerance:
            hits, next_free = hits + 1, next_free + 1
    return 2 * hits / (len(annotated) + len(detected))


def _detected(x: Floats, fs: float) -> Ints:
    """NeuroKit2's default detector, which shares no code with any method that finds beats."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", RuntimeWarning)
        return np.asarray(
            ecg_findpeaks(x, sampling_rate=fs)["ECG_R_Peaks"] if np.ptp(x) else [], np.int64
        )


def _is_whole(annotated: Ints, length: int, fs: float) -> NDArray[np.bool_]:
    """Which beats are clear of both ends."""
    return (annotated > 0.2 * fs) & (annotated < length - 0.5 * fs)


def _peaks(clean: Floats, annotated: Ints, fs: float) -> Ints:
    near = _windows(annotated, PEAK_SEARCH, fs)
    return near[np.arange(len(near)), np.abs(clean[near]).argmax(axis=1)]


def _amplitude_errors(error: Floats, peaks: Ints, leads: Ints, fs: float) -> dict[str, float]:
    """R and ST errors in µV. The leads lie end to end in `error`; `leads` has that of each peak."""
    if not peaks.size:
        return {}
    level, st = (error[_windows(peaks, span, fs)].mean(axis=1) for span in (PQ_LEVEL, ST_LEVEL))
    return {
        "r_error_uv": 1000 * mean_over_leads(np.abs(error[peaks] - level), leads),
        "st_error_uv": 1000 * mean_over_leads(np.abs(st - level), leads),
    }


def _correlations(first: Floats, second: Floats) -> Floats:
    """The Pearson correlation of each pair of rows; NaN for a flat row."""
    first, second = (rows - rows.mean(axis=1, keepdims=True) for rows in (first, second))
    norms = np.sqrt(np.vecdot(first, first) * np.vecdot(second, second))
    return np.vecdot(first, second) / np.where(norms > 0, norms, np.nan)


def clinical_scores(case: Case, output: Floats) -> dict[str, float]:
    """The R and ST errors, the beat F1 score, and the correlation of ectopic beats.

    Amplitudes are taken from the PQ level, and their errors are mean absolute, in microvolts.
    """
    fs, annotated = case.fs, case.extras["beats"]
    whole = _is_whole(annotated, case.clean.size, fs)
    if not whole.any():
        return {}
    peaks = _peaks(case.clean, annotated[whole], fs)
    scores = _amplitude_errors(output - case.clean, peaks, np.zeros_like(peaks), fs)
    scores["beat_f1"] = detection_f1(annotated, _detected(output, fs), MATCH_S * fs)
    ectopic = _windows(peaks[np.isin(case.extras["symbols"][whole], ECTOPIC)], WHOLE_BEAT, fs)
    if len(ectopic):
        scores["ectopic_correlation"] = _correlations(case.clean[ectopic], output[ectopic]).mean()
    return scores


def scores_at_bounds(
    clean: Floats, output: Floats, bounds: list[Floats], fs: float
) -> dict[str, float]:
    """The errors of amplitudes and intervals in (leads, samples) whose waves the experts marked."""
    beats, length = [marked[:, PEAK].astype(np.int64) for marked in bounds], clean.shape[1]
    found = [delineate(lead, fs, own) for lead, own in zip(output, beats, strict=True)]
    leads = np.repeat(np.arange(len(beats)), [own.size for own in beats])
    annotated = np.concatenate(beats)
    whole = _is_whole(annotated, length, fs)
    peaks = _peaks(clean.ravel(), (annotated + length * leads)[whole], fs)
    return {
        **_amplitude_errors((output - clean).ravel(), peaks, leads[whole], fs),
        **interval_errors(np.concatenate(found), np.concatenate(bounds), leads, fs),
    }
