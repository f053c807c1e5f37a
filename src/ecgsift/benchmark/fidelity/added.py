"""Changes that are added to a quiet minute."""

from collections.abc import Iterator

import numpy as np

from ecgsift.benchmark.fidelity.strips import Strip, bump, median_beat, repeated
from ecgsift.utils.arrays import Floats

# Seconds from the R peak.
BEFORE, AFTER = 0.35, 0.7
ST_CORNERS = (0.04, 0.07, 0.18, 0.26)
P_SEARCH, P_HALF_WIDTH = (-0.26, -0.1), 0.07
QRS_ONSET, T_ONSET = -0.06, 0.1
T_END_AT_60_BPM = 0.45  # it scales with the root of the cycle, as in Bazett's formula
QT_DELAY_S, ALTERNANS_MV, ALTERNANS_WIDTH_S, ASYSTOLE_S = 0.06, 0.05, 0.2, 5
FEWEST_BEATS = 6


def _beat_spread(strip: Strip) -> float:
    """How far the beats stray from their median, as a share of the signal."""
    before, after = strip.samples(0.25), strip.samples(0.45)
    beats = strip.beats[(strip.beats >= before) & (strip.beats + after <= strip.x.size)]
    spread = strip.x[beats[:, None] + np.arange(-before, after)] - median_beat(strip, before, after)
    return float(spread.std() / strip.x.std())


def quiet_strips(whole: Strip, seconds: float) -> Iterator[Strip]:
    """The stretches with the fewest annotations other than normal beats, steadiest first."""
    length = whole.samples(seconds)
    count = whole.x.size // length
    others = np.bincount(whole.marks[whole.symbols != "N"] // length, minlength=count)[:count]
    calmest = np.flatnonzero(others == min(others, default=0))
    strips = (whole.cut(int(index) * length, length) for index in calmest)
    yield from sorted((s for s in strips if s and s.beats.size >= FEWEST_BEATS), key=_beat_spread)


def changes(strip: Strip) -> dict[str, Floats]:
    """Each change in mV, in the middle of the strip. One that needs more beats is left out."""
    beats, size, samples = strip.beats, strip.x.size, strip.samples
    r_peak = samples(BEFORE)
    beat = median_beat(strip, r_peak, samples(AFTER))
    time = (np.arange(beat.size) - r_peak) / strip.fs
    cycle_s = min(float(np.median(np.diff(beats))) / strip.fs, 1.5)
    t_end = samples(T_END_AT_60_BPM * cycle_s**0.5)

    # The waves come from the median beat, so that a change holds none of the record's own noise.
    t_wave = bump(beat, r_peak + samples(T_ONSET), r_peak + t_end)
    # At a fast rate, the search for P must not reach the T wave before it.
    earliest = max(samples(P_SEARCH[0]), t_end - samples(cycle_s - P_HALF_WIDTH))
    latest = samples(P_SEARCH[1])
    peaks = range(r_peak + min(earliest, latest), r_peak + latest + 1)
    half, qrs = samples(P_HALF_WIDTH), r_peak + samples(QRS_ONSET)
    p_waves = (bump(beat, peak - half, min(peak + half, qrs)) for peak in peaks)
    p_wave = max(p_waves, key=lambda wave: wave.sum())
    st_segment = np.interp(time, ST_CORNERS, (0, 1, 1, 0))
    episodes = {
        f"st_{mv}mv_{count}_beats": (-mv * st_segment, count)
        for mv in (0.1, 0.2)
        for count in (10, 30)
    }
    episodes["qt_longer"] = (np.roll(t_wave, samples(QT_DELAY_S)) - t_wave, 10)
    episodes["p_absent"] = (-p_wave, 10)
    made = {
        name: repeated(wave, beats[(beats.size - count) // 2 :][:count] - r_peak, size)
        for name, (wave, count) in episodes.items()
        if beats.size >= count + 2
    }

    from_peak = (time - time[np.abs(t_wave).argmax()]) / ALTERNANS_WIDTH_S
    swing = ALTERNANS_MV / 2 * np.cos(np.pi * from_peak) ** 2 * (np.abs(from_peak) < 0.5)
    even, odd = (repeated(swing, beats[first::2] - r_peak, size) for first in (0, 1))
    made["alternans"] = even - odd

    # These two take out the recorded beats themselves: a median would leave a stump of each.
    middle = int(beats[beats.size // 2])
    made["dropped_qrs"] = -bump(strip.x, middle + samples(QRS_ONSET), middle + t_end)
    last_heard, last_lost = (
        int(beats[np.abs(beats - middle - side * samples(ASYSTOLE_S / 2)).argmin()])
        for side in (-1, 1)
    )
    made["asystole"] = -bump(strip.x, last_heard + t_end, last_lost + t_end)
    return made
