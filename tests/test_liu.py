import numpy as np
import pytest
from scipy.signal import periodogram

from ecgsift.errors import InputError
from ecgsift.methods import gsnc
from ecgsift.methods.grey_model import fit_gm11, grey_noise, noise_indicator, predict_gm11
from ecgsift.metrics import gain_db, snr_db
from ecgsift.papers.liu.signals import emg_noise, power_line_noise, two_pvc_start
from ecgsift.signals.noise import at_snr
from ecgsift.study.significance import paired_lead
from helpers import noisy_ecg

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
