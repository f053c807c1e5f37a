import numpy as np
import pytest
from exhaustive import all_products, ring_weights

from ecgsift.decompose import afd
from ecgsift.decompose.fourier import basis, hardy_series, reconstructions
from ecgsift.errors import InputError
from ecgsift.methods.afd import denoise
from ecgsift.signals.metrics import gain_db, snr_db
from helpers import noisy_ecg

CLEAN, NOISY = noisy_ecg(10, 0.07)
FINE = 1 << 15  # enough angles for sums on the circle to equal integrals


def projection(x, samples):
    return np.fft.ifft(hardy_series(x), samples, norm="forward")


def test_energy_identity():
    points, coefficients, _ = afd(NOISY, levels=80)
    whole = projection(NOISY, FINE)
    remainder = whole - coefficients @ basis(points, FINE)
    parts = np.sum(abs(coefficients) ** 2) + np.mean(abs(remainder) ** 2)
    assert parts == pytest.approx(np.mean(abs(whole) ** 2), rel=1e-10)


def test_energy_identity_holds_closely_on_the_signals_own_samples():
    _, coefficients, components = afd(NOISY, levels=100)
    whole = projection(NOISY, NOISY.size)
    parts = np.sum(abs(coefficients) ** 2) + np.mean(abs(whole - components.sum(axis=0)) ** 2)
    assert parts == pytest.approx(np.mean(abs(whole) ** 2), rel=1e-3)


def test_the_basis_is_orthonormal():
    functions = basis(afd(NOISY, levels=60).points, FINE)
    np.testing.assert_allclose(functions @ functions.conj().T / FINE, np.eye(60), atol=1e-10)


@pytest.mark.parametrize("n", [64, 65])
def test_points_at_zero_give_the_fourier_series(n):
    x = np.random.default_rng(0).standard_normal(n)
    points, coefficients, _ = afd(x, levels=33, max_radius=0)
    assert not points.any()
    np.testing.assert_allclose(coefficients[:32], np.fft.fft(x)[:32] / n, atol=1e-12)
    np.testing.assert_allclose(reconstructions(points, coefficients, n)[-1], x, atol=1e-12)


def test_phase_derivatives_are_not_negative():
    phases = np.unwrap(np.angle(basis(afd(NOISY, levels=40).points, FINE)))
    assert np.diff(phases).min() >= -1e-12


def test_equation_3_13_converges_far_faster_than_its_fourier_series():
    z = np.exp(2j * np.pi * np.arange(1024) / 1024)
    x = ((0.0247 * z**4 + 0.0355 * z**3) / ((1 - 0.9048 * z) * (1 - 0.3679 * z))).real
    adaptive, fourier = (
        2 * afd(x, levels=10, max_radius=r).components.sum(axis=0).real for r in (0.99, 0)
    )
    assert snr_db(x, adaptive) > 30 > 10 > snr_db(x, fourier)


def worst_ratio_to_exhaustive(x, levels):
    """Follows the chosen points on a fine circle, by Equation 3.5 as printed."""
    z = np.exp(2j * np.pi * np.arange(FINE) / FINE)
    remainder, weights, ratios = projection(x, FINE), ring_weights(x.size), []
    for a, coefficient, _ in zip(*afd(x, levels=levels), strict=True):
        evaluator = np.sqrt(1 - abs(a) ** 2) / (1 - np.conj(a) * z)
        assert coefficient == pytest.approx(
            np.mean(remainder * evaluator.conj()), abs=1e-9 * abs(x).max()
        )
        spectrum = np.fft.fft(remainder, norm="forward")[: x.size]
        ratios.append(abs(coefficient) / abs(all_products(spectrum, weights)).max())
        remainder = (remainder - coefficient * evaluator) * (1 - np.conj(a) * z) / (z - a)
    return min(ratios[1:])


@pytest.mark.parametrize(
    "x",
    [NOISY, NOISY[:768], NOISY - CLEAN, np.sin(np.arange(900) / 3), np.tile(NOISY, 2)[:5001]],
    ids=["ecg", "short", "noise", "tone", "long"],
)
def test_the_search_is_within_one_percent_of_brute_force(x):
    assert worst_ratio_to_exhaustive(x, 100) > 0.99


@pytest.mark.parametrize("record", ["mitdb/101", "mitdb/203"])
def test_the_search_is_within_one_percent_on_real_ecg(real, record):
    assert worst_ratio_to_exhaustive(real(record).read(record, length=3600).adc, 200) > 0.99


def test_the_exhaustive_search_equals_inner_products_by_definition():
    z = np.exp(2j * np.pi * np.arange(3600) / 3600)
    whole, a = projection(NOISY, 3600), 0.99 * 40 / 49 * z[1234]
    direct = np.mean(whole * np.conj(np.sqrt(1 - abs(a) ** 2) / (1 - np.conj(a) * z)))
    assert all_products(np.fft.fft(whole) / 3600, ring_weights(3600))[40, 1234] == pytest.approx(
        direct
    )


@pytest.mark.parametrize("x", [[2.0], [0.0] * 9, [5] * 40])
def test_a_constant_is_its_first_component(x):
    np.testing.assert_allclose(afd(x, levels=3).components.sum(axis=0), x, atol=1e-12)


@pytest.mark.parametrize("option", [{"levels": 0}, {"max_radius": 1}, {"radii": 1}])
def test_bad_options_are_named(option):
    with pytest.raises(InputError, match=next(iter(option))):
        afd(NOISY, **{"levels": 3, **option})


def test_algorithm_1_stops_at_the_first_level_that_meets_equation_4_9():
    snr = snr_db(CLEAN, NOISY)
    result = denoise(NOISY, 360, snr_db=snr)
    rebuilt = reconstructions(result.details["points"], result.details["coefficients"], NOISY.size)
    before, after = np.mean(NOISY**2) / np.mean(rebuilt[-2:] ** 2, axis=1)
    assert before > 1 + 10 ** (-snr / 10) >= after
    assert gain_db(CLEAN, NOISY, result.signal) > 4
    longer = denoise(NOISY, 360, snr_db=snr, to_cap=True)
    np.testing.assert_array_equal(longer.signal, result.signal)
    assert len(longer.details["points"]) == 200
    assert denoise(NOISY, 360, snr_db=60).details["level"] == 200
