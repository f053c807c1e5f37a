import numpy as np
import pytest
import pywt
from scipy.signal.windows import tukey

from ecgsift.methods import emd_flatness, emd_qrs, wavelet_threshold
from ecgsift.methods.shrinkage import noise_deviation, sure_threshold
from ecgsift.metrics import gain_db, snr_db
from ecgsift.papers.wang.shapes import donoho_signals
from ecgsift.papers.wang.signals import _with_artefacts
from ecgsift.signals.qrs import detect_beats
from ecgsift.signals.rhythms import simulate_rhythm
from ecgsift.study.cases import Clean
from helpers import noisy_ecg

CLEAN, NOISY = noisy_ecg(10, 0.07)
RNG = np.random.default_rng(0)
WHITE = RNG.standard_normal(20000)


@pytest.mark.parametrize("name", ["Doppler", "Blocks", "Heavysine", "Bumps"])
def test_donoho_signals_agree_with_pywavelets(name):
    theirs = pywt.data.demo_signal(name.replace("Heavysine", "HeaviSine"), 2048)[:-1]
    assert np.mean(np.isclose(donoho_signals(2048)[name][1:], theirs)) > 0.999


@pytest.mark.parametrize("method", [wavelet_threshold, emd_flatness, emd_qrs])
def test_each_rival_removes_white_noise_in_any_unit(method):
    output = method.denoise(NOISY, 360).signal
    assert gain_db(CLEAN, NOISY, output) > 2
    np.testing.assert_allclose(method.denoise(200 * NOISY, 360).signal, 200 * output, atol=1e-7)


def test_noise_deviation_ignores_sparse_peaks():
    assert noise_deviation(np.where(np.arange(WHITE.size) % 100, 2 * WHITE, 500)) == pytest.approx(
        2, rel=0.03
    )


def test_the_sure_threshold_is_near_the_true_best():
    truth = np.where(np.arange(WHITE.size) % 5, 0, 4.0)

    def risk(threshold):
        return np.mean((pywt.threshold(truth + WHITE, threshold, "soft") - truth) ** 2)

    assert risk(sure_threshold(truth + WHITE, 1)) < 1.01 * min(map(risk, np.linspace(0.1, 3, 60)))


def test_flatness_of_white_noise_and_of_a_tone():
    assert emd_flatness.spectral_flatness(WHITE) == pytest.approx(np.exp(-np.euler_gamma), abs=0.02)
    assert emd_flatness.spectral_flatness(np.sin(np.arange(3600) / 3)) < 0.01


def test_the_protection_is_a_tukey_window():
    np.testing.assert_allclose(
        emd_qrs.protection([(30, 130)], 161, 0.3), tukey(161, 60 / 160), atol=1e-12
    )


@pytest.mark.parametrize("sign", [1, -1])
def test_qrs_bounds_end_at_the_second_zero_crossing(sign):
    fast = sign * np.sinc(np.arange(-100, 101) / 10.5)
    assert emd_qrs.qrs_bounds(fast, np.array([103]), 360) in ([(79, 121)], [(78, 122)])


def test_beats_are_found_and_protected():
    beats = simulate_rhythm("normal", 10, 360).beats
    np.testing.assert_allclose(detect_beats(NOISY, 360), beats, atol=4)
    np.testing.assert_allclose(emd_qrs.denoise(NOISY, 360).signal[beats], NOISY[beats])


def test_the_noise_order_is_the_first_biased_partial_sum():
    modes = np.sin(2 * np.pi * np.outer([90, 40, 20, 10, 5, 2], np.arange(3600) / 360))
    assert emd_qrs.noise_order(modes, 5, 0.01) == 5
    modes[2] += 0.3
    assert emd_qrs.noise_order(modes, 5, 0.01) == 3


def test_both_artefacts_have_equal_power_and_sum_to_the_snr():
    noise, parts = _with_artefacts(
        Clean("r", CLEAN, 360), {"ma": WHITE, "em": 9 * WHITE[::-1]}, 6, 0
    )
    assert np.mean(parts["ma"] ** 2) == pytest.approx(np.mean(parts["em"] ** 2))
    assert snr_db(CLEAN, CLEAN + noise) == pytest.approx(6)
