from itertools import islice

import numpy as np
import pytest
from scipy.signal import hilbert

from ecgsift.decompose import afd
from ecgsift.decompose.quadrature import newton_cotes_weights
from ecgsift.decompose.sampled_fourier import expand_samples, rebuilt_levels
from ecgsift.errors import InputError
from ecgsift.methods.afd import captured_energy, denoise
from ecgsift.signals.metrics import gain_db, snr_db
from helpers import noisy_ecg

CLEAN, NOISY = noisy_ecg(10, 0.07)
SNR = snr_db(CLEAN, NOISY)
TICKS = np.linspace(-1, 1, 101)
SQUARE = (TICKS[:, None] + 1j * TICKS).ravel()
SQUARE = SQUARE[np.abs(SQUARE) < 0.99]
VARIANTS = [(False, True), (True, True), (False, False)]


def evaluator(a, z):
    return np.sqrt(1 - np.abs(a) ** 2) / (1 - np.conj(a) * z)


@pytest.mark.parametrize("n", [2, 5, 7, 12, 3600])
def test_the_weights_integrate_polynomials(n):
    t = np.linspace(0, 1, n)
    for degree in range(min(n, 6)):
        assert newton_cotes_weights(n) @ t**degree == pytest.approx(1 / (degree + 1))


def test_the_weights_are_the_textbook_s_and_raise_white_noise():
    panel = [41, 216, 27, 272, 27, 216]
    np.testing.assert_allclose(1680 * newton_cotes_weights(13), [*panel, 82, *panel[1:], 41])
    assert 3600 * np.sum(newton_cotes_weights(3600) ** 2) == pytest.approx(1.49, abs=0.005)


@pytest.mark.parametrize("n", [90, 401])
@pytest.mark.parametrize(("project", "sampled"), VARIANTS)
def test_every_level_follows_algorithm_1_by_definition(n, project, sampled):
    x = NOISY[:n] + 0.3
    steps = list(islice(expand_samples(x, project=project, sampled=sampled), 25))
    rebuilt = rebuilt_levels(*np.array(steps).T.copy(), n, sampled)
    z = np.exp(1j * np.linspace(0, 2 * np.pi, n, endpoint=sampled))
    weights = newton_cotes_weights(n) if sampled else np.full(n, 1 / n)
    dictionary = evaluator(SQUARE[:, None], z).conj()
    remainder = (hilbert(x) + x.mean()) / 2 if project else x
    blaschke, total = np.ones(n), np.zeros(n)
    for level, (a, coefficient) in enumerate(steps):
        direct = (weights * remainder) @ evaluator(a, z).conj()
        assert coefficient == pytest.approx(direct, rel=1e-8)
        if sampled and level:
            assert np.abs(SQUARE - a).min() < 1e-12
            best = np.abs(dictionary @ (weights * remainder)).max()
            assert abs(direct) == pytest.approx(best, rel=1e-4)
        total = total + direct * evaluator(a, z) * blaschke
        np.testing.assert_allclose(rebuilt[level], 2 * total.real - steps[0][1].real, atol=1e-8)
        factor = (z - a) / (1 - np.conj(a) * z)
        remainder, blaschke = (remainder - direct * evaluator(a, z)) / factor, blaschke * factor


def test_the_first_levels_of_a_smooth_signal_need_no_projection():
    steps = np.array(list(islice(expand_samples(CLEAN, project=False, sampled=False), 10)))
    np.testing.assert_allclose(steps[:, 1], afd(CLEAN, levels=10).coefficients, atol=1e-4)


def test_the_stop_rule_uses_the_weighted_energy():
    details = denoise(NOISY, 360, snr_db=SNR, project=False, sampled=True).details
    ratios = newton_cotes_weights(NOISY.size) @ NOISY**2 / captured_energy(details["coefficients"])
    assert ratios[-1] <= 1 + 10 ** (-SNR / 10) < ratios[-2]


def test_the_author_s_numerics_denoise_less_than_the_default():
    exact, sampled = (
        gain_db(CLEAN, NOISY, denoise(NOISY, 360, snr_db=SNR, **options).signal)
        for options in ({}, {"project": False, "sampled": True})
    )
    assert 2 < sampled < exact


@pytest.mark.parametrize(("project", "sampled"), VARIANTS)
def test_any_unit_and_a_flat_signal(project, sampled):
    options = {"snr_db": SNR, "project": project, "sampled": sampled, "levels": 20}
    output = denoise(NOISY, 360, **options).signal
    np.testing.assert_allclose(denoise(2.0**200 * NOISY, 360, **options).signal, 2.0**200 * output)
    assert not denoise(np.zeros(50), 360, **options).signal.any()


def test_bad_input_is_named():
    with pytest.raises(InputError, match="max_radius"):
        denoise(NOISY, 360, snr_db=10, sampled=True, max_radius=1)
    with pytest.raises(InputError, match="samples"):
        denoise(NOISY[:1], 360, snr_db=10, sampled=True)
