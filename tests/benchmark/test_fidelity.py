import shutil
from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
import scipy

from ecgsift.benchmark import fidelity
from ecgsift.benchmark.data.split import NOISE_RECORDS, part_of
from ecgsift.benchmark.denoiser import Failed, builtin
from ecgsift.benchmark.fidelity import added, found
from ecgsift.benchmark.fidelity.features import ADDED, FEATURES, FOUND
from ecgsift.benchmark.fidelity.sites import sites
from ecgsift.benchmark.fidelity.strips import Strip
from ecgsift.benchmark.leaderboard_page import read_leaderboard, write_leaderboard_page
from ecgsift.errors import InputError
from ecgsift.reproduction.config.load import merged, read_yaml
from ecgsift.signals.metrics import gain_db
from ecgsift.signals.records import Source
from ecgsift.signals.rhythms import simulate_rhythm
from ecgsift.signals.standins import write_stand_in
from helpers import ROOT

DEFAULTS = read_yaml(ROOT / "config/config.yaml")["benchmark"]
HOSTILE = '<b>$x^$ & "y"'


def settings(**own):
    return merged(DEFAULTS, {"fidelity": {"quiet_stretches": 2, "finds": 2, **own}})


def measured(clean, source, *, sampled=False, name="tried", **own):
    rows = fidelity.rows(clean, settings(**own), source, 0, sampled=sampled)
    return pd.DataFrame(rows).assign(method=name)


def medians(rows, noise):
    table = fidelity.summary(rows, 0)
    return table[table["noise"] == noise].set_index("feature")["median_kept"]


def simulated(name):
    rhythm = simulate_rhythm(name, 60, 500, heart_rate=60)
    symbols = np.array(rhythm.symbols)
    return Strip("mitdb/0", 0, 0, 500, rhythm.mv, rhythm.beats, symbols, np.full(symbols.size, ""))


def average_beat(case):
    """A method that replaces every beat by the average one."""
    x = case.noisy
    size = np.abs(case.clean)
    beats = scipy.signal.find_peaks(size, size.max() / 2, distance=0.4 * case.fs)[0]
    offsets = np.arange(-round(0.3 * case.fs), round(0.5 * case.fs))
    at = beats[(beats + offsets[0] >= 0) & (beats + offsets[-1] < x.size), None] + offsets
    output = x.copy()
    output[at] = x[at].mean(axis=0)
    return output


@pytest.fixture(scope="module")
def source(real):
    return real(*fidelity.records(settings()))


def test_only_scoring_records_are_used():
    used = set(fidelity.records(DEFAULTS)) - set(NOISE_RECORDS)
    assert {part_of(record) for record in used} == {"scoring"} and "ludb/34" in used
    assert DEFAULTS["fidelity"]["features"] == list(FEATURES)


def test_added_changes_are_what_their_names_say():
    strip = simulated("normal")
    x, beats, changes = strip.x, strip.beats, added.changes(strip)
    assert list(changes) == list(ADDED)
    for mv, count in ((0.1, 10), (0.1, 30), (0.2, 10), (0.2, 30)):
        levels = changes[f"st_{mv}mv_{count}_beats"][beats + 55]
        assert levels[levels != 0] == pytest.approx([-mv] * count)

    t_waves = beats[:, None] + np.arange(40, 240)
    delays = (x + changes["qt_longer"])[t_waves].argmax(axis=1) - x[t_waves].argmax(axis=1)
    assert 2 * delays[delays != 0] == pytest.approx([60] * 10, abs=2)
    p_peaks = (x + changes["p_absent"])[beats - 80]
    assert np.sum(np.abs(p_peaks) < 0.01) == 10 and np.sum(p_peaks > 0.12) == 50
    assert np.abs(np.diff(changes["alternans"][beats + 120])) == pytest.approx(0.05, abs=0.001)

    dropped, flat = x + changes["dropped_qrs"], x + changes["asystole"]
    assert np.sum(dropped[beats] < 0.05) == 1 and dropped[beats - 80].min() > 0.12
    assert 5 <= np.diff(np.flatnonzero(np.abs(flat) > 0.05)).max() / 500 <= 7


def test_a_pvc_is_lone_only_when_no_other_is_near():
    strip = simulated("unifocal_pvc")
    assert not list(found.lone_pvc(strip, 10))
    symbols = np.where(strip.marks == strip.marked("V")[2], "V", "N")
    ((cut, part),) = found.lone_pvc(replace(strip, symbols=symbols), 10)
    assert cut.start + 2500 == strip.marked("V")[2]
    at = np.arange(-40, 200)
    assert np.corrcoef((cut.x - part)[2500 + at], strip.x[strip.marks[1] + at])[0, 1] > 0.98


def test_no_filter_keeps_all_and_a_scaled_one_keeps_its_scale(source):
    for scale in (1, 0.5):
        rows = measured(lambda case, scale=scale: scale * case.noisy, source)
        assert rows["kept"].to_numpy() == pytest.approx(scale)
    table = fidelity.summary(rows, 0)
    conditions = [("none", np.inf)] + [
        (n, s) for n in ("white", "ma", "em", "all") for s in (12, 6)
    ]
    assert set(zip(table["feature"], table["noise"], table["snr_in"], strict=True)) == {
        (feature, *condition) for feature in FEATURES for condition in conditions
    }


def test_the_butterworth_filter_keeps_what_its_response_predicts(source):
    rows = measured(builtin("butterworth", {}, {}), source, noises=["em"], snr_db=[6])
    kept = medians(rows, "em")
    assert kept.drop("pacing_spikes").min() > 0.9 and kept["pacing_spikes"] < 0.7
    for group in sites(settings(), source).values():
        site, fs = group[0], group[0].strip.fs
        own = rows[(rows["record"] == site.strip.record) & (rows["start"] == site.strip.start)]
        sos = scipy.signal.butter(4, (0.5, 40), "bandpass", fs=fs, output="sos")
        response = scipy.signal.sosfreqz(sos, np.fft.rfftfreq(site.base.size, 1 / fs), fs=fs)[1]
        for feature in site.changes.keys() - {"ventricular_fibrillation"}:  # which is in pieces
            power = np.abs(np.fft.rfft(site.changes[feature])) ** 2
            expected = np.average(np.abs(response) ** 2, weights=power)
            shares = own.loc[own["feature"] == feature, "kept"].tolist()
            assert shares == pytest.approx([expected] * 2, abs=0.01), feature


def test_cases_have_the_stated_snr(source):
    seen = []

    def listen(case):
        seen.append((case.tags["snr_in"], case.clean, case.noisy - case.clean))
        return case.noisy

    measured(listen, source, features=["p_absent"], quiet_stretches=1, noises=["ma"])
    for (level, clean, noise), (_, changed, same) in zip(seen[2::2], seen[3::2], strict=True):
        assert 10 * np.log10(np.mean(clean**2) / np.mean(noise**2)) == pytest.approx(level)
        assert np.allclose(noise, same) and not np.allclose(clean, changed)
    assert [level for level, *_ in seen[::2]] == [np.inf, 12, 6]


def test_averaging_beats_gains_snr_and_is_caught(source):
    gains = []

    def scored(case):
        output = average_beat(case)
        if case.tags["noise"] != "none":
            gains.append(gain_db(case.clean, case.noisy, output))
        return output

    kept = medians(measured(scored, source, features=list(ADDED), noises=["white"]), "white")
    assert np.median(gains) > 3
    assert kept[["st_0.2mv_10_beats", "qt_longer", "p_absent", "alternans"]].max() < 0.3


def test_a_narrow_filter_loses_every_found_feature(source):
    narrow = builtin("butterworth", {"high_hz": 1.5}, {})
    kept = medians(measured(narrow, source, features=list(FOUND), snr_db=[6]), "none")
    assert list(kept.index) == list(FOUND) and kept.max() < 0.5


def test_the_sample_is_a_subset_that_meets_every_feature(source):
    clean = builtin("median", {}, {})
    whole, sample = (measured(clean, source, sampled=sampled) for sampled in (False, True))
    keys = ["feature", "record", "start", "window", "noise", "snr_in", "kept"]
    assert len(sample.merge(whole, on=keys)) == len(sample) < len(whole)
    assert len(sample.groupby(["feature", "noise", "snr_in"])) == 7 * len(FEATURES)
    whole, sample = (fidelity.summary(rows, 0) for rows in (whole, sample))
    assert sample["sampled"].all() and not whole["sampled"].any()
    assert whole["sample_median_kept"].tolist() == sample["median_kept"].tolist()


def test_a_failed_case_is_counted_and_enters_no_figure(source):
    def fussy(case):
        if case.tags["noise"] == "em":
            raise Failed("too rough")
        return case.noisy

    rows = measured(fussy, source, features=["p_absent"], snr_db=[6])
    assert set(rows["failure"].dropna()) == {"too rough"}
    table = fidelity.summary(rows, 0).set_index("noise")
    assert table.loc["all", ["cases", "failed"]].tolist() == [4, 2]
    assert table.loc["all", "worst_kept"] == pytest.approx(1)
    assert table.loc["em", ["median_kept", "worst_kept", "worst_record"]].isna().all()


@pytest.mark.parametrize("error", [-2e-16, 0, 2e-16])
def test_rounding_error_does_not_choose_the_worst_record(error):
    shared = {"method": "none", "feature": "lone_pvc", "noise": "ma", "snr_in": 6, "sampled": False}
    rows = pd.DataFrame({**shared, "record": list("cba"), "kept": [1 + error, 1, 1.00001]})
    assert set(fidelity.summary(rows, 0)["worst_record"]) == {"b"}


def test_the_summary_has_the_median_and_the_worst():
    shared = {
        "method": "wiener",
        "feature": "lone_pvc",
        "noise": "ma",
        "snr_in": 6,
        "sampled": False,
    }
    rows = pd.DataFrame({**shared, "record": list("abc"), "kept": [0.9, 0.2, 1.3]})
    row = fidelity.summary(rows, 0).iloc[0]
    assert row[["median_kept", "worst_kept", "worst_record"]].tolist() == [0.9, 0.2, "b"]
    assert (row["origin"], row["side_information"]) == ("found", "sees the clean signal")


@pytest.mark.parametrize("features", [None, list(FEATURES)])
def test_it_runs_on_stand_ins(tmp_path, features):
    demo = merged(DEFAULTS, read_yaml(ROOT / "config/demo.yaml")["benchmark"])
    demo["fidelity"]["features"] = features or demo["fidelity"]["features"]
    for record in fidelity.records(demo):
        write_stand_in(record, tmp_path, seconds=60, seed=0)
    rows = list(
        fidelity.rows(lambda case: case.noisy, demo, Source(tmp_path, True), 0, sampled=False)
    )
    assert [row["kept"] for row in rows] == pytest.approx([1] * len(rows))
    assert {"st_0.2mv_10_beats", "p_absent"} <= {row["feature"] for row in rows}


@pytest.fixture
def folder(tmp_path):
    """The snapshot's gains, with an entrant that has those of `auto`, and no fidelity."""
    gains = pd.read_csv(ROOT / "results/reference/benchmark.csv")
    entrant = gains[gains["method"] == "auto"].assign(method=HOSTILE)
    pd.concat([gains, entrant]).to_csv(tmp_path / "benchmark.csv", index=False)
    return tmp_path


def test_the_page_puts_fidelity_beside_every_gain(folder):
    kept = {"p_absent": 0.4, "alternans": 1.5, "pacing_spikes": 0.1}
    shared = {"record": "r", "noise": "em", "snr_in": 6.0, "sampled": False}
    rows = [
        {"method": name, "feature": feature, "kept": share, **shared}
        for name in (HOSTILE, "auto")
        for feature, share in kept.items()
    ]
    fidelity.summary(pd.DataFrame(rows), 0).to_csv(folder / "fidelity.csv", index=False)
    shutil.copy(ROOT / "src/ecgsift/benchmark/deepfilter/quoted.csv", folder / "deepfilter.csv")
    shown = read_leaderboard(folder / "benchmark.csv")
    (own,) = (entry for entry in shown["rankings"][6]["Blind"] if entry["entrant"])
    assert (own["kept"]["mean"], own["kept"]["weakest"]) == pytest.approx((0.5, 0.4))

    write_leaderboard_page(folder, HOSTILE)
    page = (folder / "index.html").read_text(encoding="utf-8")
    assert HOSTILE not in page and "&lt;b&gt;$x^$ &amp;" in page and 'class="entrant"' in page
    assert 'src="leaderboard.png"' in page and (folder / "leaderboard.png").stat().st_size
    assert "../" not in page and "report.css" not in page and "MECG-E" in page
    with_gain = [table for table in page.split("<table")[1:] if "<th>mean of" in table]
    assert len(with_gain) >= 3 and all("50%" in table and "40%" in table for table in with_gain)


def test_the_page_marks_side_information_and_does_not_rank_a_sample(folder):
    write_leaderboard_page(folder, None)
    page = (folder / "index.html").read_text(encoding="utf-8")
    for name, mark in {"wiener": "clean", "pdaf": "reference", "afd": "SNR"}.items():
        badge = f'<span class="mark close">{mark}</span>'
        assert f"{name} {badge}" in page and f"{name}</th>" not in page
        assert f"<dt>{badge}</dt><dd>" in page
    usual, outside = page.split("<h2>Outside data")
    assert ". kalman</th>" in usual and ". butterworth</th>" in outside
    assert ". kalman</th>" not in outside.partition("<h2>")[0]


def test_a_method_that_always_fails_still_gets_a_page(folder):
    gains = pd.read_csv(folder / "benchmark.csv")
    own = gains["method"] == HOSTILE
    gains.loc[own, "gain_db":"seconds_per_minute"] = np.nan
    gains.loc[own, ["records", "failed"]] = 0, 7
    gains.to_csv(folder / "benchmark.csv", index=False)
    row = {"method": HOSTILE, "feature": "p_absent", "record": "r", "noise": "em", "snr_in": 6.0}
    rows = pd.DataFrame([{**row, "sampled": False, "kept": np.nan}])
    fidelity.summary(rows, 0).to_csv(folder / "fidelity.csv", index=False)
    write_leaderboard_page(folder, HOSTILE)
    assert "It failed on 8 of the cases" in (folder / "index.html").read_text(encoding="utf-8")
    assert read_leaderboard(folder / "benchmark.csv")["rankings"][6]["Blind"][-1]["entrant"]


def test_gains_without_fidelity_are_shown_with_a_warning(folder):
    write_leaderboard_page(folder, None)
    page = (folder / "index.html").read_text(encoding="utf-8")
    assert "Fidelity was not measured" in page and "<img" not in page


def test_a_bad_folder_gets_a_message_and_no_page(folder):
    with pytest.raises(InputError, match="no blind method named 'absent'"):
        write_leaderboard_page(folder, "absent")
    with pytest.raises(InputError, match="is missing"):
        write_leaderboard_page(folder / "empty", None)
    (folder / "fidelity.csv").write_text("method,median_kept\nauto,most\n")
    with pytest.raises(InputError, match=r"fidelity\.csv is not a sheet"):
        write_leaderboard_page(folder, None)
    assert not (folder / "index.html").exists()
