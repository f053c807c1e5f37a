import tracemalloc
from itertools import pairwise

import numpy as np
import pytest
from scipy.signal import resample_poly

import ecgsift
from ecgsift.benchmark.data.noises import with_references
from ecgsift.benchmark.data.split import NOISE_RECORDS
from ecgsift.errors import InputError
from ecgsift.methods import auto
from ecgsift.methods.apply import denoise_lead
from ecgsift.methods.blocks import spans_of
from ecgsift.methods.table import METHODS
from ecgsift.signals.filters import zero_phase
from ecgsift.signals.metrics import correlation, gain_db, snr_db
from helpers import noisy_ecg

QUICK = {
    "eemdcan": {"pairs": 2},
    **{name: {"trials": 8} for name in ("eemd-oracle", "eemd-grey", "eemd-threshold", "gsnc")},
}


def ecg(seconds=60, fs=360, deviation=0.1):
    clean, noisy = noisy_ecg(seconds, deviation, fs, "sinus_arrhythmia")
    return clean - clean.mean(), noisy - clean.mean()


CLEAN, NOISY = ecg()


@pytest.mark.parametrize("name", METHODS)
def test_every_method_keeps_shape_gaps_flat_leads_and_its_input(name):
    x = np.column_stack([NOISY[:4400], np.full(4400, 2.0)])
    x[1000:1040, 0] = np.nan
    before = x.copy()
    known = {
        "clean": np.column_stack([CLEAN[:4400]] * 2),
        "snr_db": 6,
        "reference": {"bw": (NOISY - CLEAN)[:4400]},
    }
    needs = METHODS[name].needs
    output = ecgsift.denoise(
        x, 360, name, **QUICK.get(name, {}), **({needs: known[needs]} if needs else {})
    )
    np.testing.assert_array_equal(x, before)
    np.testing.assert_array_equal(np.isfinite(output), np.isfinite(x))
    np.testing.assert_array_equal(output[:, 1], 2)
    assert correlation(CLEAN[1100:4400], output[1100:, 0]) > 0.7


@pytest.mark.parametrize("fs", [100, 128, 257.5, 360, 1000, 2048, 8000])
def test_auto_removes_white_noise_at_any_rate(fs):
    clean, noisy = ecg(40, fs)
    assert gain_db(clean, noisy, ecgsift.denoise(noisy, fs)) > 6


@pytest.mark.parametrize(
    ("fs", "hz"), [(360, 50), (360, 60.2), (1000, 49.8), (128, 60), (100, 60), (100, 50), (250, 50)]
)
def test_auto_finds_mains_by_itself_even_when_it_is_aliased(fs, hz):
    clean, noisy = ecg(40, fs, 0.002)
    hum = 0.2 * np.cos(2 * np.pi * hz * np.arange(clean.size) / fs + 0.4)
    assert auto.denoise(noisy, fs).details["mains_hz"].size == 0
    result = auto.denoise(noisy + hum, fs)
    assert result.details["mains_hz"] == pytest.approx([min(hz, fs - hz)], abs=0.05)
    assert gain_db(clean, noisy + hum, result.signal) > 18


def test_auto_is_deterministic_and_indifferent_to_gain_sign_and_offset():
    output = ecgsift.denoise(NOISY, 360)
    np.testing.assert_array_equal(ecgsift.denoise(NOISY, 360), output)
    np.testing.assert_allclose(ecgsift.denoise(3 - 40 * NOISY, 360) / -40, output, atol=1e-6)


@pytest.mark.parametrize("name", ["auto", "butterworth"])
@pytest.mark.parametrize("width", [1, 20, 200, 2000])
def test_a_gap_does_not_spoil_its_neighbours(name, width):
    start = 9000 + int(np.argmax(CLEAN[9000:9400]))  # from an R peak, the worst place
    holed = NOISY + 5
    holed[start : start + width] = np.nan
    whole, output = (ecgsift.denoise(x, 360, name) for x in (NOISY + 5, holed))
    near = np.r_[start - 360 : start - 8, start + width + 8 : start + width + 360]
    assert np.isnan(output).sum() == width
    assert np.std((output - whole)[near]) < 0.03


def test_scattered_gaps_and_short_stretches(caplog):
    holed = NOISY.copy()
    holed[::97] = holed[:500] = holed[600:1500] = holed[-9:] = np.nan
    output, known = ecgsift.denoise(holed, 360), np.isfinite(holed)
    np.testing.assert_array_equal(np.isfinite(output), known)
    assert gain_db(CLEAN[known], holed[known], output[known]) > 7
    assert "left as they are" in caplog.text
    assert np.isnan(ecgsift.denoise(np.full(999, np.nan), 360)).all()


@pytest.mark.parametrize("seconds", [1, 2])
def test_a_very_short_recording_is_still_improved(seconds):
    clean, noisy = ecg(seconds)
    assert gain_db(clean, noisy, ecgsift.denoise(noisy, 360)) > 2


@pytest.mark.parametrize(
    "x", [np.arange(900.0), np.eye(900)[450], np.sign(np.sin(np.arange(900) / 50)), NOISY - CLEAN]
)
def test_auto_survives_signals_without_beats(x):
    assert np.abs(ecgsift.denoise(x, 360)).max() < 2 * np.ptp(x)


def test_blocks_leave_no_seams():
    clean, noisy = ecg(400)
    np.testing.assert_allclose(ecgsift.denoise(noisy, 360, "none"), noisy, atol=1e-12)
    np.testing.assert_allclose(
        ecgsift.denoise(noisy, 360, "butterworth"), zero_phase(noisy, 360, 0.5, 40, 4), atol=1e-3
    )
    by_second = (ecgsift.denoise(noisy, 360) - clean).reshape(-1, 360).std(axis=1)
    spans = spans_of(0, clean.size, round(METHODS["auto"].block_s * 360))
    seams = np.concatenate(
        [by_second[b.start // 360 - 1 : a.stop // 360 + 2] for a, b in pairwise(spans)]
    )
    assert seams.max() < 2 * np.median(by_second) and seams.mean() < 1.1 * by_second.mean()


def test_working_memory_hardly_grows_with_length():
    def peak(minutes):
        lead = np.tile(NOISY, minutes)
        tracemalloc.start()
        denoise_lead(lead, 360, METHODS["auto"], {})
        try:
            return tracemalloc.get_traced_memory()[1]
        finally:
            tracemalloc.stop()

    peak(1)
    assert peak(15) < 1.3 * peak(4)


def lone_pvcs(source, record):
    """Annotated PVCs with none other in the minute around them, and the normal beats of that minute."""
    beats, symbols = source.beats(record)
    for pvc in beats[(symbols == "V") & (beats > 10800) & (beats < 639000)]:
        near = np.abs(beats - pvc) < 10800
        if np.sum(symbols[near] == "V") == 1:
            yield pvc, beats[(np.abs(beats - pvc) < 10000) & (symbols == "N")] - pvc + 10800


@pytest.mark.parametrize("noise", ["none", "white", "ma", "em"])
@pytest.mark.slow
def test_a_lone_pvc_is_not_pulled_toward_its_neighbours(real, noise):
    records = [
        "mitdb/105",
        "mitdb/114",
        "mitdb/116",
        "mitdb/123",
        "mitdb/205",
        "mitdb/234",
    ]  # of the scoring part
    source, window, pulls = real(*records, *NOISE_RECORDS), np.arange(-36, 144), []
    for record in records:
        reference = zero_phase(source.read(record).mv, 360, 0.5, None, 4)
        for pvc, normals in lone_pvcs(source, record):
            clean = noisy = reference[pvc - 10800 : pvc + 10800]
            if noise != "none":
                added = with_references(noise, "scoring", clean.shape, 360, source, len(pulls))
                noisy = clean + added.at(6, clean).samples
            error = (ecgsift.denoise(noisy, 360) - clean)[10800 + window]
            towards = clean[normals[:, None] + window].mean(axis=0) - clean[10800 + window]
            pulls.append(error @ towards / (towards @ towards))  # 1 would be a normal beat
    print(noise, len(pulls), np.round(np.percentile(pulls, [50, 90, 100]), 3))
    assert len(pulls) >= 15
    assert np.median(pulls) < 0.1 and np.max(pulls) < 0.5


def test_a_clean_record_comes_back_at_another_rate(real):
    clean = resample_poly(
        zero_phase(real("mitdb/103").read("mitdb/103", length=21600).mv, 360, 0.5, None, 4), 25, 9
    )
    assert snr_db(clean, ecgsift.denoise(clean, 1000)) > 25


def test_a_notch_that_the_rate_cannot_hold_is_left_out(caplog):
    clean, noisy = ecg(10, 100)
    assert correlation(clean, ecgsift.denoise(noisy, 100, "butterworth-notch")) > 0.85
    assert "too low for a notch" in caplog.text


@pytest.mark.parametrize(
    ("arguments", "options", "cause"),
    [
        ((NOISY, 50), {}, "100 to 8000 Hz"),
        ((NOISY, 70, "butterworth"), {}, "rate above 80"),
        ((NOISY, 0), {}, "fs"),
        ((NOISY[:100], 360), {}, "under the 1 s"),
        (([NOISY, NOISY], 360), {}, "transpose"),
        (([], 360), {}, "shape"),
        ((["a"] * 999, 360), {}, "real numbers"),
        ((np.append(NOISY, np.inf), 360), {}, "sample 21600 is infinite"),
        ((NOISY, 360, "magic"), {}, "unknown method"),
        ((NOISY, 360), {"level": 3}, "no option level"),
        ((NOISY, 360, "afd"), {}, "needs the option snr_db"),
        ((NOISY, 360, "wiener"), {"clean": CLEAN[:9]}, "shape"),
        ((NOISY, 360, "pdaf"), {"reference": NOISY[:9]}, "21600 samples"),
        ((NOISY, 360, "pdaf"), {"reference": NOISY, "step": 90}, "diverged"),
    ],
)
def test_bad_calls_are_named(arguments, options, cause):
    with pytest.raises(InputError, match=cause):
        ecgsift.denoise(*arguments, **options)
