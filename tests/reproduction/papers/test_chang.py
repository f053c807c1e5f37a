import numpy as np
import pytest
import yaml
from scipy.linalg import toeplitz
from scipy.signal import find_peaks, lfilter

from ecgsift.decompose import emd
from ecgsift.errors import InputError
from ecgsift.methods import iir, wiener
from ecgsift.methods.partial_sum import best_partial_sum, error_surface
from ecgsift.methods.result import Denoised
from ecgsift.reproduction.papers.chang.scores import qrs_mse, score, spectral_overlap
from ecgsift.reproduction.papers.chang.signals import (
    REAL_NOISES,
    V1,
    clean_signals,
    noisy_cases,
    synthetic_noise,
)
from ecgsift.signals.cases import Case
from ecgsift.signals.metrics import mse
from ecgsift.signals.records import Source
from ecgsift.signals.rhythms import RHYTHMS, draw_waveform, simulate_rhythm
from ecgsift.signals.standins import write_stand_in
from helpers import ROOT, noisy_ecg

FS = 360
SETTINGS = yaml.safe_load((ROOT / "config/papers/chang/settings.yaml").read_text(encoding="utf-8"))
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


def test_breathing_moves_sinus_arrhythmia_only():
    for name in RHYTHMS:
        slow, fast = (simulate_rhythm(name, 60, FS, breaths_per_minute=n) for n in (12, 30))
        assert np.array_equal(slow.mv, fast.mv) == (name != "sinus_arrhythmia")
    cycles = np.diff(simulate_rhythm("sinus_arrhythmia", 60, FS, breaths_per_minute=30).beats)
    assert len(find_peaks(cycles)[0]) == pytest.approx(30, abs=2)


@pytest.mark.parametrize("seed", range(10))
def test_a_drawn_waveform_is_an_ecg_with_wide_discordant_pvcs(seed):
    waveform = draw_waveform(seed)
    assert waveform == draw_waveform(seed) != draw_waveform(seed + 1)
    (p, q, r, s, t), (wide, _, opposed) = waveform.shapes["sinus"], waveform.shapes["pvc"]
    assert p[0] < q[0] < r[0] < s[0] < t[0] and r[1] > t[1] > 0 > s[1]
    assert wide[2] > 1.5 * r[2] and opposed[1] < 0 < r[1] <= wide[1]
    assert simulate_rhythm("frequent_pvc", 60, FS, waveform=waveform).symbols.count("V") == 24


def test_one_gain_sizes_the_normal_rhythm_and_lets_pvcs_exceed_it():
    for one_gain in (False, True):
        settings = SETTINGS["signals"] | {"records": [], "seconds": 10, "one_gain": one_gain}
        heights = {c.record: np.ptp(c.samples) for c in clean_signals(settings, None, 0)}
        assert heights["simulated/normal"] == pytest.approx(5)
        assert (heights[V1] > 5.01) == one_gain


def test_the_noise_has_a_height_of_its_own():
    plain, own = (
        synthetic_noise("Composite", 3600, SETTINGS["signals"] | {"noise_height_mv": height}, 1)
        for height in (None, 2)
    )
    np.testing.assert_allclose(own, 0.4 * plain, atol=1e-12)


@pytest.mark.parametrize(("measure", "size"), [("peak", lambda x: abs(x).max()), ("range", np.ptp)])
def test_real_noise_and_its_ecg_are_each_scaled(tmp_path, measure, size):
    for record in ("mitdb/101", "nstdb/em", "nstdb/ma", "nstdb/bw"):
        write_stand_in(record, tmp_path, seconds=30, seed=0)
    source = Source(tmp_path, simulated=True)
    settings = SETTINGS["signals"] | {
        "records": [101],
        "seconds": 10,
        "simulated_fs": 1000,
        "runs": 1,
        "noise_channel": 1,
        "noise_size_mv": 2,
        "ecg_size_mv": 3,
        "size_measure": measure,
    }
    cleans = list(clean_signals(settings, source, 0))
    cases = [
        case
        for experiment in ("noises", "records")
        for case in noisy_cases(experiment, cleans, settings, source, 0)
    ]
    real = [case for case in cases if case.tags["noise"] in REAL_NOISES]
    sizes = [(size(case.clean), size(case.noisy - case.clean)) for case in real]
    np.testing.assert_allclose(sizes, [(3, 2)] * 6)
    assert np.ptp(cases[0].clean) == pytest.approx(5)  # synthetic noise leaves V1 as it is


def test_each_calibration_finds_the_low_pass_delay():
    delays = {
        rule: iir.denoise(NOISY, FS, band="lowpass", calibration=rule).details["delay"]
        for rule in ("pulse", "impulse", "input", "none")
    }
    assert delays.pop("none") == 0
    assert list(delays.values()) == pytest.approx([11] * 3, abs=1)
    with pytest.raises(InputError, match="calibration must be"):
        iir.denoise(NOISY, FS, calibration="guess")


def qrs_score(estimate, **changes):
    rhythm = simulate_rhythm("frequent_pvc", 10, FS)
    extras = {"beats": rhythm.beats, "pvcs": np.array(rhythm.symbols) == "V"}
    case = Case(rhythm.mv, rhythm.mv, FS, 0, {}, extras)
    return score(case, Denoised(estimate(rhythm)), SETTINGS["analysis"] | changes)["mse_qrs"]


@pytest.mark.parametrize(
    ("rule", "forgiven"),
    [("clean_peaks", False), ("noisy_peaks", False), ("own_peaks", True), ("first_peak", True)],
)
def test_windows_on_the_outputs_peaks_forgive_a_delay(rule, forgiven):
    assert (qrs_score(lambda r: np.roll(r.mv, 3), qrs_alignment=rule) == 0) == forgiven


def test_the_first_noisy_peak_moves_every_window_except_a_calibrated_filters():
    rhythm = simulate_rhythm("frequent_pvc", 10, FS)
    case = Case(rhythm.mv, np.roll(rhythm.mv, 2), FS, 0, {}, {"beats": rhythm.beats})
    settings = SETTINGS["analysis"] | {"qrs_alignment": "first_noisy_peak"}
    outputs = Denoised(rhythm.mv), Denoised(case.noisy), Denoised(rhythm.mv, {"delay": 9})
    with np.errstate(divide="ignore"):
        errors = [score(case, output, settings)["mse_qrs"] for output in outputs]
    assert errors[0] > 0 and errors[1:] == [0, 0]


def test_the_windows_place_beats_and_divisor():
    def after_pvcs(rhythm):
        estimate = rhythm.mv.copy()
        for beat in rhythm.beats[np.array(rhythm.symbols) == "V"]:
            estimate[beat : beat + 36] += 1
        return estimate

    assert qrs_score(after_pvcs, qrs_beats="normal") == 0
    assert qrs_score(after_pvcs, qrs_beats="pvcs") == pytest.approx(0.5)
    assert qrs_score(after_pvcs, qrs_beats="pvcs", qrs_before=0) == pytest.approx(1)
    assert qrs_score(after_pvcs, qrs_beats="pvcs", qrs_divisor="beats") == pytest.approx(18)
    assert qrs_score(after_pvcs, qrs_divisor="signal") == pytest.approx(4 * 18 / 3600)
