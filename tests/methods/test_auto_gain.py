"""`auto` against the best plain filters, run on real records under the benchmark's noises."""

import numpy as np
import pytest

import ecgsift
from ecgsift.benchmark.data.mitdb import benchmark_cases
from ecgsift.benchmark.data.split import NOISE_RECORDS, records_of
from ecgsift.methods.auto import evidence
from ecgsift.signals.metrics import gain_db, snr_db

SETTINGS = {"seconds": 60, "records_per_part": 8, "snr_db": [6]}
RIVALS = ("butterworth-notch", "wavelet-invariant")
# About two thirds of the lead on these cases, where it is 2.3, 1.4 and 1.2 dB. Under white noise
# it is 0.3 dB, since auto spends the rest on fidelity.
LEAST_LEAD_DB = {"ma": 1.5, "em": 0.9, "mixed": 0.8, "white": 0}


@pytest.fixture(scope="module")
def cases(real):
    """Of the tuning part, so that no scoring record steers the method through a test."""
    source = real(*records_of("tuning", SETTINGS["records_per_part"]), *NOISE_RECORDS)
    by_noise = {}
    for case in benchmark_cases("tuning", SETTINGS, source, 0):
        by_noise.setdefault(case.tags["noise"], []).append(case)
    return by_noise


def lead_db(cases):
    def mean_gain(method):
        return np.mean(
            [gain_db(c.clean, c.noisy, ecgsift.denoise(c.noisy, c.fs, method)) for c in cases]
        )

    return mean_gain("auto") - max(map(mean_gain, RIVALS))


@pytest.mark.parametrize("noise", LEAST_LEAD_DB)
def test_auto_leads_the_filters(cases, noise):
    assert lead_db(cases[noise]) >= LEAST_LEAD_DB[noise]


def test_the_lead_is_lost_if_no_beat_is_found(cases, monkeypatch):
    monkeypatch.setattr(evidence, "find_beats", lambda *_: np.empty(0, np.int64))
    assert lead_db(cases["em"]) < LEAST_LEAD_DB["em"]


def test_auto_leaves_a_clean_record_alone(cases):
    snrs = [snr_db(case.clean, ecgsift.denoise(case.clean, case.fs)) for case in cases["none"]]
    assert np.median(snrs) >= 25
