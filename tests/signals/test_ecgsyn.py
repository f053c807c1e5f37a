import numpy as np
import pytest
from scipy.integrate import solve_ivp
from scipy.signal import find_peaks, periodogram

from ecgsift.signals.ecgsyn import ANGLES, STRENGTHS, WIDTHS, ecgsyn, rr_intervals, trajectory


def test_matches_the_three_differential_equations():
    omega = 2 * np.pi

    def model(_, state):
        x, y, z = state
        alpha = 1 - np.hypot(x, y)
        offsets = np.angle(np.exp(1j * (np.arctan2(y, x) - ANGLES)))
        drive = np.sum(STRENGTHS * offsets * np.exp(-(offsets**2) / (2 * WIDTHS**2)))
        return alpha * x - omega * y, alpha * y + omega * x, -drive - z

    time = np.arange(4096) / 2048
    z = solve_ivp(model, (0, 2), (-1, 0, 0), t_eval=time, rtol=1e-8, atol=1e-10, max_step=0.005).y[
        2
    ]
    np.testing.assert_allclose(trajectory(np.pi + omega * time, 1 / 2048), z, atol=1e-3 * np.ptp(z))


@pytest.mark.parametrize("rate", [60, 90])
def test_rate_and_range(rate):
    ecg = ecgsyn(60 * 256, 256, heart_rate=rate)
    assert len(find_peaks(ecg, height=0.8)[0]) == pytest.approx(rate, abs=1)
    assert (ecg.min(), ecg.max()) == pytest.approx((-0.4, 1.2))


def test_rr_spectrum_has_twice_the_power_at_the_breathing_rate():
    frequency, power = periodogram(rr_intervals(2048, 60, 1, np.random.default_rng(0)))
    low, high = (power[abs(frequency - centre) < 0.05].sum() for centre in (0.1, 0.25))
    assert low / high == pytest.approx(0.5, rel=0.01)
