import numpy as np
import pandas as pd
import pytest
from scipy.signal import butter, filtfilt

from ecgsift import denoise
from ecgsift.benchmark import deepfilter
from ecgsift.benchmark.deepfilter.beats import (
    NOISE,
    PERCENT_OF_RANGE,
    RECORDS,
    beat_spans,
    framed,
    protocol_beats,
)
from ecgsift.benchmark.deepfilter.scores import SCORES, beat_scores, quoted
from ecgsift.benchmark.denoiser import Failed, builtin
from ecgsift.signals.cases import Case
from ecgsift.signals.records import Source
from ecgsift.signals.standins import write_stand_in

SMALL = {"deepfilter": {"records": 2, "cases": 40, "sampled_cases": 10}}


@pytest.fixture(scope="module")
def beats(real):
    return protocol_beats(RECORDS, real(*RECORDS, NOISE), 0)


def authors_iir(x):
    for hz, kind in ((0.67, "highpass"), (150, "lowpass")):
        x = filtfilt(*butter(4, hz, kind, fs=360), x)
    return x


@pytest.fixture(scope="module")
def iir_scores(beats):
    """On every case."""
    x = authors_iir(beats.noisy(np.arange(beats.count)))
    return pd.DataFrame(beat_scores(np.tile(beats.clean, (2, 1)), x, beats.clean.mean()))


@pytest.fixture(scope="module")
def simulated(tmp_path_factory):
    folder = tmp_path_factory.mktemp("stand-ins")
    for record in deepfilter.records(SMALL):
        write_stand_in(record, folder, seconds=30, seed=0)
    return Source(folder, simulated=True)


def run(denoiser, source, sampled=False, settings=SMALL):
    rows = deepfilter.rows(denoiser, settings, source, 0, sampled=sampled)
    return pd.DataFrame(rows).assign(method="mine")


def test_the_protocol_has_the_published_number_of_beats(beats):
    assert beats.clean.shape == (13316, 512)
    assert set(beats.records) == set(RECORDS)


def test_the_authors_iir_filter_gives_its_published_scores(iir_scores):
    published = quoted().set_index("method").loc["DeepFilter's IIR filter"]
    for score in SCORES:
        # From one draw of the noise sizes to the next, theirs included, SSD has a deviation of 1%.
        tolerance = 0.03 if score == "ssd" else 0.01
        assert iir_scores[score].mean() == pytest.approx(published[score], rel=tolerance), score


def test_over_all_draws_its_ssd_is_within_1_percent_of_the_published(beats):
    # The filter is linear, so the mean over every pairing of beat, frame and size has a closed form.
    distortion = authors_iir(beats.clean) - beats.clean
    left = authors_iir(beats.wander).reshape(-1, 512)
    shares, ranges = np.arange(*PERCENT_OF_RANGE) / 100, np.ptp(beats.clean, axis=1)
    expected = np.mean(
        np.vecdot(distortion, distortion)
        + 2 * shares.mean() * ranges * (distortion @ left.mean(axis=0))
        + np.mean(shares**2) * ranges**2 * np.vecdot(left, left).mean()
    )
    published = quoted().set_index("method").loc["DeepFilter's IIR filter", "ssd"]
    assert expected == pytest.approx(published, rel=0.01)


def test_a_large_sample_stands_for_the_whole(beats, iir_scores):
    cases = deepfilter.chosen_cases(beats, [3000], 0)
    assert len(set(cases)) == 3000
    np.testing.assert_allclose(iir_scores.iloc[cases].mean(), iir_scores.mean(), rtol=0.04)


def test_an_even_step_meets_both_channels(beats):
    cases = deepfilter.chosen_cases(beats, [beats.count // 8], 0)
    assert np.mean(cases < 13316) == pytest.approx(0.5, abs=0.05)


def test_noise_is_a_fifth_to_twice_a_beats_range(beats):
    noise = beats.noisy(np.arange(13316)) - beats.clean
    shares = np.ptp(noise, axis=1) / np.ptp(beats.clean, axis=1)
    assert (shares.min(), shares.max()) == pytest.approx((0.2, 1.99))


def test_beats_are_cut_before_p_onsets_unless_two_qrs_lie_between():
    symbols = np.array(list("(p)(N)" + "(p)(N)(N)" + "(p)(N)" + "(p)"))
    spans = beat_spans(100 + 20 * np.arange(symbols.size), symbols, 250)
    assert spans.tolist() == [[90, 210], [390, 510]]


def test_a_frame_holds_its_beat_at_360_hz_among_zeros():
    bump = np.exp(-(((np.arange(200) - 100) / 10) ** 2))
    (frame,) = framed([bump + 3], 250)
    assert frame.argmax() == 16 + 144 + 1
    assert frame.max() == pytest.approx(1, abs=0.01)
    assert not frame[:16].any() and not frame[16 + 288 :].any()


def test_scores_of_a_worked_example():
    scores = beat_scores(np.array([3.0, 4.0]), np.array([4.0, 0.0]), 1.0)
    assert scores == pytest.approx({"ssd": 17, "mad": 4, "prd": 100 * 1.7**0.5, "cosine": 0.6})
    assert beat_scores(np.array([3.0, 4.0]), np.zeros(2), 1.0)["cosine"] == 0


def test_a_method_gets_single_frames_and_a_slow_one_a_subset(simulated):
    given = set()

    def oracle(case):
        given.add((case.noisy.shape, case.fs))
        return case.clean

    usual, few = run(oracle, simulated), run(oracle, simulated, sampled=True)
    assert given == {((512,), 360)}
    assert (len(usual), len(few), len(usual.merge(few))) == (40, 10, 10)
    assert usual["ssd"].max() == 0


def test_every_method_is_also_scored_on_the_sample(simulated):
    usual, few = (
        deepfilter.summary(run(lambda case: case.noisy, simulated, sampled), 0).iloc[0]
        for sampled in (False, True)
    )
    for score in SCORES:
        assert usual[f"sample_{score}"] == few[score] != usual[score]


@pytest.mark.parametrize("name", ["butterworth-notch", "median", "wavelet-smooth"])
def test_a_frame_that_skips_the_checks_is_cleaned_as_by_denoise(simulated, name):
    beats = protocol_beats(RECORDS[:1], simulated, 0)
    case = Case(beats.clean[0], beats.noisy(0), 360, 0, {}, {"plain": True})
    np.testing.assert_array_equal(builtin(name, {}, {})(case), denoise(case.noisy, 360, name))


def test_the_summary_tells_measured_from_quoted_and_a_sample_from_the_whole(simulated):
    whole = {"deepfilter": SMALL["deepfilter"] | {"cases": None}}
    for settings, sampled in ((SMALL, True), (whole, False)):
        rows = run(lambda case: case.clean + 0.5, simulated, settings=settings)
        table = deepfilter.summary(rows, 0).set_index("method")
        assert table.loc["mine", ["origin", "sampled"]].tolist() == ["measured", sampled]
        assert table.loc["mine", "ssd"] == pytest.approx(128)
    others = table.drop("mine")
    assert set(others["origin"]) == {"quoted"}
    assert others["source"].notna().all() and others["cases"].isna().all()


@pytest.mark.parametrize("channels", [(1,), (0, 1)])
def test_failed_cases_are_counted_and_enter_no_mean(simulated, channels):
    def denoiser(case):
        if case.tags["channel"] in channels:
            raise Failed("no")
        return case.clean + 0.5

    rows = run(denoiser, simulated)
    row = deepfilter.summary(rows, 0).iloc[0]
    assert row["failed"] == rows["channel"].isin(channels).sum() > 0
    assert row["mad"] == pytest.approx(0.5 if channels == (1,) else np.nan, nan_ok=True)
