from types import SimpleNamespace

import numpy as np
import pandas as pd
import pytest
import yaml
from scipy.signal import periodogram

from ecgsift.errors import InputError
from ecgsift.methods import gsnc
from ecgsift.methods.grey_model import fit_gm11, grey_noise, noise_indicator, predict_gm11
from ecgsift.reproduction.papers.liu.plan import PLAN
from ecgsift.reproduction.papers.liu.signals import (
    clean_signals,
    emg_noise,
    noisy_cases,
    power_line_noise,
    two_pvc_start,
)
from ecgsift.reproduction.papers.liu.tables import TABLES
from ecgsift.reproduction.study.significance import paired_lead
from ecgsift.signals.metrics import gain_db, snr_db
from ecgsift.signals.noise import at_snr
from ecgsift.signals.records import Source
from ecgsift.signals.standins import write_stand_in
from helpers import ROOT, noisy_ecg

CLEAN, NOISY = noisy_ecg(10, 0.12)


def direct_gm11(x):
    """Equations 5 to 13, as printed."""
    accumulated = np.cumsum(x)
    design = np.column_stack([-0.5 * (accumulated[1:] + accumulated[:-1]), np.ones(len(x) - 1)])
    a, b = np.linalg.lstsq(design, x[1:])[0]
    return a, b, np.diff((x[0] - b / a) * np.exp(-a * np.arange(len(x))) + b / a)


@pytest.mark.parametrize("size", [4, 5, 9])
def test_gm11_equals_a_direct_least_squares_fit(size):
    subsets = np.random.default_rng(size).uniform(1, 3, (30, size))
    ours = (*fit_gm11(subsets), predict_gm11(subsets))
    for mine, direct in zip(ours, zip(*map(direct_gm11, subsets), strict=True), strict=True):
        np.testing.assert_allclose(mine, direct, rtol=1e-8)


def test_gm11_on_an_exact_exponential():
    rate = 0.05
    x = 2 * np.exp(rate * np.arange(6))[None]
    # The trapezoid in Equation 7 turns the rate r into 2 tanh(r / 2).
    assert fit_gm11(x)[0] == pytest.approx(-2 * np.tanh(rate / 2), rel=1e-10)
    np.testing.assert_allclose(predict_gm11(x), x[:, 1:], rtol=3e-4)


def test_gm11_on_a_flat_stretch():
    np.testing.assert_allclose(predict_gm11(np.full((1, 4), 7.0)), 7)
    assert noise_indicator(np.zeros(100)) == pytest.approx(0, abs=1e-15)


@pytest.mark.parametrize(("size", "length"), [(4, 4), (4, 10), (4, 11), (4, 12), (6, 23)])
def test_subsets_overlap_by_one_and_cover_every_sample(size, length):
    x = np.random.default_rng(0).standard_normal(length)
    lifted, expected = x - x.min() + 1, np.empty(length)
    for start in (length - size, *range(0, length - size + 1, size - 1)):
        subset = lifted[start : start + size]
        expected[start + 1 : start + size] = subset[1:] - direct_gm11(subset)[2]
    expected[0] = expected[1]
    np.testing.assert_allclose(grey_noise(x, subset=size), expected, atol=1e-9)


def test_subsets_need_four_samples():
    with pytest.raises(InputError, match="subset"):
        grey_noise(NOISY, subset=3)
    with pytest.raises(InputError, match="4 samples"):
        grey_noise(NOISY[:3])


def test_gsnc_skips_its_second_stage_when_nothing_is_suspect(monkeypatch):
    monkeypatch.setattr(gsnc, "eemd", lambda *_, **__: pytest.fail("the second stage ran"))
    slow = np.sin(np.arange(3600) / 40)
    np.testing.assert_array_equal(gsnc.denoise(slow, 360).signal, slow)


@pytest.mark.parametrize("method", [gsnc.denoise, gsnc.denoise_emd, gsnc.denoise_eemd])
def test_each_method_removes_white_noise(method):
    assert gain_db(CLEAN, NOISY, method(NOISY, 360).signal) > 2


def share(noise, low, high):
    frequency, power = periodogram(noise, 360, "hann")
    return power[(frequency >= low) & (frequency <= high)].sum() / power.sum()


def test_noise_bands():
    rng = np.random.default_rng(0)
    for form in ("single", "sweep", "comb"):
        assert share(power_line_noise(3600, form, rng), 59.2, 60.8) > 0.99
    assert share(power_line_noise(3600, "per_sample", rng), 0, 90) == pytest.approx(0.5, abs=0.06)
    assert share(emg_noise(3600, False, rng), 35, 180) > 0.99
    assert share(emg_noise(3600, True, rng), 99, 180) > 0.99


def test_noise_is_scaled_exactly():
    assert snr_db(CLEAN, CLEAN + at_snr(NOISY - CLEAN, CLEAN, 5)) == pytest.approx(5)


def test_the_pvc_stretch_has_exactly_two():
    assert two_pvc_start(np.array([100, 5000, 9000, 9900]), 20000, 3600) == 6840
    with pytest.raises(InputError, match="two PVCs"):
        two_pvc_start(np.array([100]), 20000, 3600)


def test_a_lead_must_be_positive_and_consistent():
    scores = np.arange(12.0)
    assert paired_lead(scores + 0.1, scores).significant
    assert not paired_lead(scores, scores + 0.1).significant
    assert not paired_lead(scores + np.tile([1, -0.9], 6), scores).significant
    assert not paired_lead(scores, scores).significant


@pytest.mark.parametrize("length", [3599, 3600])
def test_the_indicator_is_the_deviation_of_the_spectrum(length):
    x = NOISY[:length]
    spectrum = np.abs(np.fft.fft(grey_noise(x))) / length
    assert noise_indicator(x, alpha=3) == pytest.approx(3 * spectrum.std(), rel=1e-12)
    doubled = 2 * spectrum[: length // 2 + 1]
    assert noise_indicator(x, one_sided=True) == pytest.approx(doubled.std(), rel=1e-12)


@pytest.mark.parametrize(
    ("options", "kept"),
    [
        ({}, [1, 3]),
        ({"leading_only": True}, [1, 2, 3]),
        ({"drop_first": 3}, [3]),
        ({"drop_first": 9}, [3]),
        ({"first_imf_only": True}, [1, 2, 3]),
    ],
)
def test_which_modes_each_rule_keeps(monkeypatch, options, kept):
    loud_quiet_loud_residue = np.array([[1], [1e-6], [1], [1]])
    modes = np.random.default_rng(0).standard_normal((4, 400)) * loud_quiet_loud_residue
    monkeypatch.setattr(gsnc, "emd", lambda *_, **__: modes)
    result = gsnc.denoise_emd(modes.sum(axis=0), 360, **options)
    np.testing.assert_allclose(result.signal, modes[kept].sum(axis=0), atol=1e-12)


def test_a_fixed_count_holds_in_both_stages():
    details = gsnc.denoise(NOISY, 360, drop_first=3, trials=4).details
    assert details == {"suspects": 3, "discarded": 3}
    with pytest.raises(InputError, match="drop_first"):
        gsnc.denoise_emd(NOISY, 360, drop_first=0)


@pytest.mark.parametrize("method", [gsnc.denoise, gsnc.denoise_emd, gsnc.denoise_eemd])
def test_stopping_after_six_modes_changes_nothing(method):
    short, whole = (method(NOISY, 360, max_imfs=limit).signal for limit in (6, None))
    np.testing.assert_allclose(short, whole, atol=1e-9)


def test_a_random_amplitude_leaves_three_quarters_in_the_tone():
    noise = power_line_noise(3600, "random_amplitude", np.random.default_rng(0))
    assert share(noise, 59.2, 60.8) == pytest.approx(0.75, abs=0.03)


@pytest.fixture(scope="module")
def cases(tmp_path_factory):
    """cases(experiment, **settings), on one stand-in record."""
    source = Source(tmp_path_factory.mktemp("liu"), simulated=True)
    for record in ("mitdb/100", "mitdb/114"):
        write_stand_in(record, source.folder, seconds=120, seed=0)
    written = yaml.safe_load((ROOT / "config/papers/liu/settings.yaml").read_text())["signals"]
    small = {
        "records": [100],
        "six_records": [100, 114],
        "pvc_record": 100,
        "indicator_segments": 4,
    }

    def build(experiment, **changes):
        settings = written | small | changes
        cleans = list(clean_signals(settings, source, 0))
        return list(noisy_cases(experiment, cleans, settings, source, 0))

    return build


def test_the_first_stretch_repeats_with_new_noise(cases):
    repeats = cases("emg", first_stretch=True)
    assert [(case.tags["start"], case.tags["segment"]) for case in repeats] == [
        (0, 0),
        (0, 1),
        (0, 2),
    ]
    assert len({case.noisy.tobytes() for case in repeats}) == 3
    assert len({case.tags["start"] for case in cases("indicator", first_stretch=True)}) == 4


@pytest.mark.parametrize(
    ("experiment", "changes", "expected"),
    [
        ("emg", {"white_emg": True}, 5),
        ("emg", {"amplitude_snr": ["EMG"]}, 10),
        ("power_line", {"amplitude_snr": ["EMG"]}, 5),
        ("emg", {"resample_emg": True, "snr_before_resampling": True}, 5 + 10 * np.log10(5)),
    ],
)
def test_the_true_snr_of_each_reading(cases, experiment, changes, expected):
    case = cases(experiment, **changes)[0]
    assert snr_db(case.clean, case.noisy) == pytest.approx(expected)


def test_a_causal_band_pass_delays_the_same_stretch(cases):
    centred, late = (cases("emg", band_causal=causal)[0].clean for causal in (False, True))
    assert 2 <= np.correlate(late, centred, "full").argmax() - (centred.size - 1) <= 6


def test_short_segments_leave_the_pvc_stretch_whole(cases):
    assert cases("emg", segment_samples=1000)[0].clean.size == 1000
    assert cases("pvc", segment_samples=1000)[0].clean.size == 3600


def test_figure_5_can_take_one_record(cases):
    chosen = cases("ensemble_noise", ensemble_record=114, always_mlii=True)
    assert {case.tags["record"] for case in chosen} == {"mitdb/114"}


@pytest.mark.parametrize("name", [name for name in TABLES if not name.startswith("extra")])
def test_a_table_of_what_did_not_run_is_empty(name):
    study = SimpleNamespace(plan=PLAN, rows=lambda *_, **__: pd.DataFrame(), title=str)
    assert list(TABLES[name](study)) == []
