import numpy as np
import pytest
from scipy.linalg import toeplitz
from scipy.signal import find_peaks, lfilter

from ecgsift.decompose import emd
from ecgsift.methods import iir, wiener
from ecgsift.methods.partial_sum import best_partial_sum, error_surface
from ecgsift.metrics import mse
from ecgsift.papers.chang.scores import qrs_mse, spectral_overlap
from ecgsift.papers.chang.signals import synthetic_noise
from ecgsift.signals.rhythms import simulate_rhythm
from helpers import noisy_ecg

FS = 360
CLEAN, NOISY = noisy_ecg(20, 0.1)
TIME = np.arange(CLEAN.size) / FS


def qrs_ms(rhythm, index):
    """From the first to the last steep sample near a beat."""
    beat = rhythm.beats[index]
    slope = np.abs(np.diff(rhythm.mv[beat - 36 : beat + 40])) * FS
    steep = np.flatnonzero(slope > 4.5)
    return (steep[-1] - steep[0]) / FS * 1000


@pytest.mark.parametrize(
    ("name", "rate", "pvcs", "wide"),
    [
        ("normal", 80, 0, 0),
        ("unifocal_pvc", 80, 6, 6),
        ("multifocal_pvc", 80, 12, 12),
        ("atrial_tachycardia", 160, 0, 0),
        ("sinus_arrhythmia", 80, 0, 0),
        ("frequent_pvc", 80, 24, 24),
        ("lbbb", 80, 0, 80),
    ],
)
def test_rate_ectopic_count_and_qrs_width(name, rate, pvcs, wide):
    rhythm = simulate_rhythm(name, 60, FS)
    peaks = find_peaks(np.abs(rhythm.mv), height=0.7, distance=0.2 * FS)[0]
    assert len(peaks) == pytest.approx(rate, abs=2)
    assert rhythm.symbols.count("V") == pvcs
    widths = np.array([qrs_ms(rhythm, index) for index in range(len(rhythm.beats))])
    assert np.sum(widths >= 120) == wide
    assert np.all((widths >= 120) | ((widths > 60) & (widths < 100)))


def test_pvcs_are_early_lack_a_p_wave_and_are_fully_compensated():
    rhythm = simulate_rhythm("multifocal_pvc", 60, FS)
    pvcs = np.flatnonzero(np.array(rhythm.symbols) == "V")
    for before, pvc, after in (rhythm.beats[index - 1 : index + 2] for index in pvcs):
        assert pvc - before < 0.7 * 270
        assert after - before == pytest.approx(2 * 270, abs=1)
        assert len(find_peaks(rhythm.mv[pvc - 72 : pvc - 36])[0]) == 0
        assert len(find_peaks(rhythm.mv[after - 72 : after - 36])[0]) == 1
    assert set(np.sign(rhythm.mv[rhythm.beats[pvcs]])) == {-1, 1}


def test_only_sinus_arrhythmia_varies_its_cycle():
    spread = {
        name: np.ptp(np.diff(simulate_rhythm(name, 60, FS).beats)) / FS
        for name in ("normal", "sinus_arrhythmia")
    }
    assert spread["normal"] < 0.01 and spread["sinus_arrhythmia"] > 0.12


def test_noise_sizes_and_equation_3():
    settings = {"peak_to_peak_mv": 5, "simulated_fs": 360, "mains_amplitude": "per_sample"}
    emg, mains, baseline, composite = (
        synthetic_noise(kind, 21600, settings, 1)
        for kind in ("EMG", "50 Hz", "Baseline", "Composite")
    )
    assert (emg.std(), mains.max(), baseline.max()) == pytest.approx((5 / 8, 5 / 4, 5), rel=0.02)
    np.testing.assert_allclose(composite, 0.5 * (emg + mains) + baseline)


def test_the_error_surface_equals_rebuilding_every_pair():
    modes = emd(NOISY)
    rebuilt = [
        [mse(CLEAN, modes[k : q + 1].sum(axis=0)) if k <= q else np.inf for q in range(len(modes))]
        for k in range(len(modes))
    ]
    np.testing.assert_allclose(error_surface(modes, CLEAN), rebuilt, rtol=1e-9)


@pytest.mark.parametrize(
    ("band", "levels"), [("bandpass", (2, 3)), ("lowpass", (2, 4)), ("highpass", (1, 3))]
)
def test_the_search_respects_the_band(band, levels):
    modes = np.sin(2 * np.pi * np.outer([50, 10, 5, 0.5], TIME))
    details = best_partial_sum(modes, modes[1] + modes[2], band, False).details
    assert (details["k"], details["q"]) == levels


def test_wiener_is_the_least_squares_fit():
    design = toeplitz(np.pad(NOISY, (0, 30)), np.zeros(31))
    taps = np.linalg.lstsq(design, np.pad(CLEAN, (0, 30)))[0]
    np.testing.assert_allclose(
        wiener.denoise(NOISY, FS, clean=CLEAN, order=30).signal, lfilter(taps, 1, NOISY), atol=1e-9
    )


@pytest.mark.parametrize("band", ["lowpass", "highpass", "bandpass"])
def test_the_blind_delay_is_within_a_sample_of_one_fitted_to_the_clean_signal(band):
    output = iir.denoise(CLEAN, FS, band=band).signal
    assert abs(min(range(-20, 21), key=lambda lag: mse(CLEAN, np.roll(output, lag)))) <= 1


@pytest.mark.parametrize("hz", [1, 35])
def test_cut_offs_are_3_db_down_causally_and_6_db_at_zero_phase(hz):
    tone = np.sin(2 * np.pi * hz * TIME)
    gains = [
        iir.denoise(tone, FS, zero_phase=both).signal[1800:-1800].std() / tone.std()
        for both in (False, True)
    ]
    assert gains == pytest.approx([0.5**0.5, 0.5], abs=0.005)


def test_qrs_mse_sees_only_whole_windows():
    error = np.full(100, 9.0)
    error[48:52] = 2
    assert qrs_mse(np.zeros(100), error, np.array([1, 50, 99]), 4) == 4


def test_overlap_runs_from_zero_to_one():
    low, high = np.sin(2 * np.pi * np.outer([5, 50], TIME))
    assert spectral_overlap(np.array([low, high]), FS) == pytest.approx(0, abs=1e-3)
    assert spectral_overlap(np.array([low, 3 * low]), FS) == pytest.approx(1)
