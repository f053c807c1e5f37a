"""Nothing that is scored is open to training: no subject, no noise content, no unseen noise."""

import numpy as np
import pytest
from scipy import fft
from scipy.ndimage import uniform_filter1d
from scipy.signal import welch

from ecgsift.benchmark.data.noises import RECORDED, REFERENCE_NAMES, draw, recorded
from ecgsift.benchmark.data.split import (
    KEPT_FOR_SCORING,
    NOISE_RECORDS,
    PARTS,
    SAME_SUBJECT,
    noise_half,
    part_of,
    records_in,
    records_of,
)
from ecgsift.benchmark.data.unseen import UNSEEN
from ecgsift.benchmark.suites import SUITES
from ecgsift.errors import InputError
from ecgsift.reproduction.config.load import load_config
from ecgsift.signals.catalogue import OUTSIDE, known_records
from ecgsift.signals.filters import zero_phase
from ecgsift.signals.records import Source
from ecgsift.signals.standins import write_stand_in
from helpers import ROOT

WINDOW = 600  # 5 s, at a third of the rate
CHANCE = 0.9  # rhythmic movement makes unrelated stretches alike, but less so than this


def fine_structure(noise):
    """2 to 40 Hz at an even level, so that two lone spikes do not pass for a repeat."""
    band = zero_phase(noise, 360, 2, 40, 4)
    return (band / np.sqrt(uniform_filter1d(band**2, 180) + 1e-12))[::3].astype(np.float32)


def best_matches(pieces, whole):
    """For each half-overlapping window of `pieces`, its highest correlation at any lag of `whole`."""
    pieces, whole = fine_structure(pieces), fine_structure(whole)
    size = fft.next_fast_len(whole.size, real=True)
    spectrum = fft.rfft(whole, size)
    norms = np.sqrt(np.convolve(whole**2, np.ones(WINDOW, np.float32), "valid"))
    found = []
    for window in np.lib.stride_tricks.sliding_window_view(pieces, WINDOW)[:: WINDOW // 2]:
        products = fft.irfft(spectrum * fft.rfft(window, size).conj(), size)[: norms.size]
        found.append(np.abs(products / norms).max() / np.linalg.norm(window))
    return np.array(found)


@pytest.fixture(scope="module")
def simulated(tmp_path_factory):
    folder = tmp_path_factory.mktemp("stand-ins")
    for record in NOISE_RECORDS:
        write_stand_in(record, folder, seconds=240, seed=0)
    return Source(folder, simulated=True)


@pytest.mark.parametrize("kind", RECORDED)
def test_no_scoring_noise_recurs_in_the_tuning_noise(real, kind):
    source = real(f"nstdb/{kind}")
    tuning = np.concatenate([recorded(kind, "tuning", 360, source, channel) for channel in (0, 1)])
    scoring = recorded(kind, "scoring", 360, source)
    assert scoring.size > 120 * 360
    assert best_matches(scoring, tuning).max() < CHANCE


@pytest.mark.parametrize("kind", ["bw", "em"])
def test_the_same_search_catches_a_split_by_time(real, kind):
    noise = real(f"nstdb/{kind}").read(f"nstdb/{kind}").mv
    first, second = (noise[noise_half(part, noise.size)] for part in PARTS)
    assert np.mean(best_matches(second[:36_000], first) > CHANCE) > 0.9


def test_a_subject_is_in_one_part():
    assert all(len({part_of(record) for record in group}) == 1 for group in SAME_SUBJECT)
    for record in known_records("qtdb"):
        for database in ("mitdb", "nsrdb"):
            if (origin := record.replace("qtdb/sel", f"{database}/")) in known_records(database):
                assert part_of(record) == part_of(origin), record
    assert {part_of(record) for record in KEPT_FOR_SCORING} == {"scoring"}
    assert all(records_in("mitdb", part) == sorted(records_of(part, 24)) for part in PARTS)
    for database in OUTSIDE:
        assert 0.3 < len(records_in(database, "scoring")) / len(known_records(database)) < 0.7


def test_the_suites_read_scoring_records_but_for_one_that_a_protocol_fixes():
    settings = load_config(ROOT / "config", {})["benchmark"]
    for suite in SUITES.values():
        records = set(suite.load().records(settings)) - set(NOISE_RECORDS)
        tuning = {record for record in records if part_of(record) == "tuning"}
        assert tuning == ({"qtdb/sel233"} if suite.name == "deepfilter" else set())


@pytest.mark.parametrize("name", ["mitdb/999", "nstdb/em", "100"])
def test_only_a_known_ecg_has_a_part(name):
    with pytest.raises(InputError, match=name):
        part_of(name)


@pytest.mark.parametrize("kind", UNSEEN)
def test_unseen_noise_is_refused_for_tuning(simulated, kind):
    with pytest.raises(InputError, match="set aside"):
        draw(kind, "tuning", (3600,), 360, simulated, 0)


@pytest.mark.parametrize("kind", REFERENCE_NAMES)
def test_each_lead_gets_its_own_noise_of_unit_variance(simulated, kind):
    noise = draw(kind, "scoring", (5000, 12), 500, simulated, 1)
    assert noise.std(axis=0) == pytest.approx(np.ones(12))
    np.testing.assert_array_equal(noise, draw(kind, "scoring", (5000, 12), 500, simulated, 1))
    alike = np.abs(np.corrcoef(noise.T)[np.triu_indices(12, 1)])
    assert alike.mean() < (0.8 if kind == "mains" else 0.3)


def test_the_unseen_noises_are_what_they_are_called(simulated):
    drawn = {kind: draw(kind, "scoring", (30_000,), 250, simulated, 2) for kind in UNSEEN}
    hz, power = welch(drawn["pink"], 250, nperseg=1000)
    assert np.polyfit(np.log(hz[4:-1]), np.log(power[4:-1]), 1)[0] == pytest.approx(-1, abs=0.1)
    hz, power = welch(drawn["tremor"], 250, nperseg=1000)
    assert power[(hz >= 4) & (hz <= 6)].sum() > 0.97 * power.sum()
    assert 40 <= np.sum(np.abs(np.diff(drawn["pops"])) > 0.6) <= 120  # 20 pops, and 20 steps of two
    assert 0.1 < np.mean(np.diff(drawn["bursts"]) != 0) < 0.3
