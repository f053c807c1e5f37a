from types import SimpleNamespace

import numpy as np
import padasip
import pandas as pd
import pytest
import yaml

from ecgsift.decompose import emd
from ecgsift.methods import cancellation, kalman, smooth_threshold
from ecgsift.methods.adaptive import NLMS_GUARD, Canceller, Diverged
from ecgsift.reproduction.papers.dai.figures import UNIT_NAMES
from ecgsift.reproduction.papers.dai.plan import PLAN
from ecgsift.reproduction.papers.dai.scores import SPANS, score
from ecgsift.reproduction.papers.dai.signals import UNITS, clean_signals, noisy_cases, through_path
from ecgsift.reproduction.papers.dai.summaries import (
    divergences,
    paired_gains,
    searched_spans,
    shortfall_db,
)
from ecgsift.signals.cases import Case
from ecgsift.signals.metrics import gain_db
from ecgsift.signals.records import Source
from ecgsift.signals.standins import write_stand_in
from helpers import ROOT, noisy_ecg

SETTINGS = yaml.safe_load((ROOT / "config/papers/dai/settings.yaml").read_text(encoding="utf-8"))
CLEAN, NOISY = noisy_ecg(10, 0.07)
RNG = np.random.default_rng(1)
REFERENCES = {name: 0.1 * RNG.standard_normal(CLEAN.size) for name in ("pli", "bw", "em", "ma")}
TWO = {name: REFERENCES[name] for name in ("pli", "bw")}
SCHEMES = [
    (cancellation.two_noise, TWO),
    *(
        (scheme, REFERENCES)
        for scheme in (
            cancellation.sdaf,
            cancellation.pdaf,
            cancellation.seaf,
            cancellation.on_imfs,
        )
    ),
]


@pytest.mark.parametrize(
    ("ours", "peer"),
    [
        (Canceller("lms"), padasip.filters.FilterLMS(32, mu=0.1, w="zeros")),
        (Canceller("nlms"), padasip.filters.FilterNLMS(32, mu=0.1, eps=NLMS_GUARD, w="zeros")),
        (Canceller("rls"), padasip.filters.FilterRLS(32, mu=1, eps=1e-3, w="zeros")),
        (
            Canceller("rls", 5, forgetting=0.999),
            padasip.filters.FilterRLS(5, mu=0.999, eps=1e-3, w="zeros"),
        ),
    ],
)
def test_every_sample_agrees_with_padasip(ours, peer):
    reference = REFERENCES["ma"]
    x = CLEAN + np.convolve(reference, [0, 0.7, 0.3])[: CLEAN.size]
    expected = peer.run(
        x, padasip.input_from_history(np.pad(reference, (ours.taps - 1, 0)), ours.taps)
    )[0]
    np.testing.assert_allclose(ours.estimate(x, reference), expected, atol=1e-9)


@pytest.mark.parametrize(("scheme", "reference"), SCHEMES)
@pytest.mark.parametrize("length", [3600, 60, 3])
def test_a_zero_step_returns_the_input_however_few_imfs_there_are(scheme, reference, length):
    x, short = NOISY[:length], {name: signal[:length] for name, signal in reference.items()}
    assert (len(emd(x)) <= 8) == (length < 3600)
    np.testing.assert_array_equal(scheme(x, 360, reference=short, canceller={"step": 0}).signal, x)
    assert np.isfinite(scheme(x, 360, reference=short).signal).all()


def test_the_schemes_follow_equations_1_to_3():
    def cancelled(signal, noise):
        return signal - Canceller().estimate(signal, REFERENCES[noise])

    imf = dict(enumerate(emd(NOISY, max_imfs=8), 1))
    r, slow = imf[9], imf[5] + imf[6] + imf[7] + imf[8]
    first, wander = cancelled(imf[1], "pli"), cancelled(slow, "bw")
    expected = [
        first + imf[2] + imf[3] + imf[4] + wander + r,
        cancelled(cancelled(cancelled(cancelled(NOISY, "bw"), "pli"), "em"), "ma"),
        NOISY - Canceller().estimate(NOISY, sum(REFERENCES.values())),
        cancelled(first + imf[2] + cancelled(imf[3] + imf[4] + wander, "em") + r, "ma"),
        cancelled(
            first + imf[2] + cancelled(imf[3] + imf[4] + slow, "em") + wander + r - slow, "ma"
        ),
    ]
    for (scheme, reference), signal in zip(SCHEMES, expected, strict=True):
        np.testing.assert_allclose(
            scheme(NOISY, 360, reference=reference).signal, signal, atol=1e-12
        )


@pytest.mark.parametrize(("scheme", "reference"), SCHEMES)
def test_divergence_is_reported_and_gets_no_score(scheme, reference):
    with pytest.raises(Diverged):
        Canceller(step=50).estimate(NOISY, reference["bw"])
    result = scheme(NOISY, 360, reference=reference, canceller={"step": 50})
    assert result.details["diverged"]
    assert score(Case(CLEAN, NOISY, 360, 0, {}), result, {}) == {}


def test_a_case_that_diverged_leaves_every_contenders_mean():
    rows = pd.DataFrame(
        {"case": [0, 0, 1, 1], "contender": list("abab"), "gain_db": [1, 2, np.nan, 50], "step": 1}
    )
    assert paired_gains(rows, "step").to_numpy().tolist() == [[1, 2]]
    assert divergences(rows).startswith("1 of 4")


def test_the_added_noise_is_a_shifted_filtered_copy():
    reference, noise = through_path(np.arange(20.0) ** 2, 10, {"delay": 2, "taps": [1, 0.5]})
    np.testing.assert_array_equal(reference, np.arange(10, 20) ** 2)
    np.testing.assert_array_equal(noise, np.arange(8, 18) ** 2 + 0.5 * np.arange(7, 17) ** 2)


@pytest.mark.parametrize(
    "method", [smooth_threshold.denoise_wavelet, smooth_threshold.denoise_eemd, kalman.denoise]
)
def test_each_stand_in_removes_mains_and_wander(method):
    clean, time = CLEAN - CLEAN.mean(), np.arange(CLEAN.size) / 360
    noisy = clean + 0.1 * np.sin(2 * np.pi * 60 * time) + 0.1 * np.sin(2 * np.pi * 0.2 * time)
    assert gain_db(clean, noisy, method(noisy, 360).signal) > 4  # removing only one gains 3 dB


def test_the_smooth_threshold_is_continuous_and_unbiased_far_out():
    shrunk = smooth_threshold.smooth_threshold(np.array([0.5, 1.0001, -20]), 1)
    np.testing.assert_allclose(shrunk, [0, 0, -20], atol=1e-3)


def test_the_smoother_equals_batch_least_squares_when_the_phase_is_known():
    phase, waves = np.arange(150) / 10, np.array([[1.0], [0.5], [0.3]])
    model = kalman._waves(phase, waves)
    observed = model + RNG.standard_normal(150)
    steps = np.diff(np.eye(150), axis=0)
    expected = model + np.linalg.solve(np.eye(150) + steps.T @ steps / 0.04, observed - model)
    ours = kalman.smooth(
        np.column_stack([phase, observed]),
        waves,
        np.array([1e-14, 1]),
        np.array([1e-14, 0.04]),
        0.0,
    )
    np.testing.assert_allclose(ours, expected, atol=1e-6)


def test_a_unit_acts_as_a_step_scaled_by_its_square(tmp_path):
    for record in PLAN.records(SETTINGS["signals"] | {"record_count": 1}, 0):
        write_stand_in(record, tmp_path, seconds=30, seed=0)
    source = Source(tmp_path, simulated=True)

    def first_case(unit):
        settings = SETTINGS["signals"] | {"record_count": 1, "seconds": 10, "unit": unit}
        cleans = list(clean_signals(settings, source, 0))
        return next(noisy_cases("rivals", cleans, settings, source, 0))

    def output(case, step):
        reference = case.extras["reference"]
        return cancellation.pdaf(case.noisy, 360, reference=reference, step=step).signal

    mv, scaled = first_case("mV"), first_case("range")
    size = np.ptp(mv.clean)
    assert np.ptp(scaled.clean) == pytest.approx(1) and scaled.tags["unit"] == "range"
    np.testing.assert_allclose(size * output(scaled, 0.1), output(mv, 0.1 / size**2), atol=1e-9)
    assert set(UNIT_NAMES) == set(UNITS)


def test_only_the_whole_signal_takes_the_residue_into_the_range_search():
    def spans(residue):
        study = SimpleNamespace(settings={"search_residue": residue})
        return [SPANS[name] for name in searched_spans(study)]

    assert len(spans(True)) == 45 and len(spans(False)) == 37
    assert [span for span in spans(False) if span[1] == 9] == [(1, 9)]


@pytest.mark.parametrize(
    ("paper", "rival", "shortfall"),
    [
        ([5, 7], [6, 4], 0),
        ([5, 7], [8, 8], 2),
        ([-1, -3], [-4, -4], 2),  # the least harmful range is still worse than no filter
        ([5, 7], [6, np.nan], 0.5),
        ([8, np.nan], [1, 1], 17),
        ([np.nan, np.nan], [np.nan, np.nan], 40),
    ],
)
def test_neither_harm_nor_divergence_hides_a_shortfall(paper, rival, shortfall):
    assert shortfall_db(pd.DataFrame({"paper": paper, "rival": rival}), "paper") == shortfall
