from decimal import Decimal
from functools import cache
from importlib.util import find_spec

import numpy as np
import pytest
import pywt

from ecgsift.errors import InputError
from ecgsift.reproduction.papers import PAPERS
from ecgsift.reproduction.papers.wang.checks import ORACLE, oracle_shrinkage
from ecgsift.reproduction.papers.wang.shapes import donoho_signals
from ecgsift.reproduction.study.checks import (
    COLUMNS,
    Number,
    Printed,
    join_checks,
    read_printed,
    run_checks,
    write_checks,
)
from ecgsift.utils.csv_rows import read_rows
from ecgsift.utils.files import read_json
from helpers import ROOT

CHECKED = [key for key in PAPERS if find_spec(f"ecgsift.reproduction.papers.{key}.checks")]
BUTTERWORTH = ("table_5.3", "213 at 10 dB", "Butterworth")
DIFFERENCE = ("table_5.5", "100 at 6 dB", f"Difference{ORACLE}")

# Every check that fails in print, by the start of its name, with values that would make it pass.
FAILURES = {
    "huang": {},
    "chang": {
        "Table 1, EMD: the error grows": {
            ("table_1", "50 Hz 50% (1e-3)", "EMD"): "9.0",
            ("table_1", "Baseline 50% (1e-2)", "EMD"): "5.0",
            ("table_1", "Composite 25% (1e-2)", "EMD"): "4.0",
        },
        "Table 2, Wiener: the error grows": {("table_2", "50 Hz 50% (1e-3)", "Wiener"): "6.2"},
        "Table 2, EMD: the error grows": {
            ("table_2", "50 Hz 50% (1e-3)", "EMD"): "14.4",
            ("table_2", "Composite 25% (1e-2)", "EMD"): "4.0",
        },
        "Table 2, EEMD: the error grows": {("table_2", "50 Hz 50% (1e-3)", "EEMD"): "7.8"},
        "Table 2, IIR: the error is a floor": {("table_2", "EMG 100% (1e-3)", "IIR"): "22.0"},
        **{
            f"Table {n}, IIR: no error under real noise": {
                (f"table_{n}", f"{noise} 100% (1e-2)", "IIR"): "60.0"
                for noise in ("em", "ma", "bw")
            }
            for n in (1, 2)
        },
        "Table 3: EEMD has the lowest": {
            ("table_3", "102 em (1e-2)", "EEMD"): "7.5",
            ("table_3", "103 ma (1e-2)", "EEMD"): "2.4",
        },
    },
    "liu": {
        "Table 3: no method does worse": {("text", "Tables 3 and 4", "Input dB"): "15"},
        "Table 4: no method does worse": {("text", "Tables 3 and 4", "Input dB"): "10"},
        "Figure 6: no method does worse": {
            ("figure_6", "-5 dB in", method): "5.00" for method in ("EMD", "GSNC")
        },
    },
    "wang": {
        "Table 2.1: db2 and sym2": {
            ("table_2.1", "sym2", "Hard"): "14.4833",
            ("table_2.1", "sym2", "Soft"): "14.8544",
        },
        "Table 2.1: db3 and sym3": {
            ("table_2.1", "sym3", "Hard"): "14.4590",
            ("table_2.1", "sym3", "Soft"): "14.7818",
        },
        "Table 2.1, sym: hard and soft": {
            ("table_2.1", wavelet, "Hard"): "14.4000" for wavelet in ("sym3", "sym7")
        },
        "Table 3.1, Bumps": {("table_3.1", "Wavelet", "Bumps"): "14.00"},
        "Tables 5.1 and 5.2": {("table_5.2", "103", "AFD"): "120.00"},
        "Table 5.3, Butterworth: the output": {BUTTERWORTH: "6.14"},
        "Table 5.3, Butterworth: 1/SNR": {BUTTERWORTH: "6.14"},
    },
}


@cache
def printed(key):
    paths = (ROOT / "config" / "papers" / key / name for name in ("published.csv", "quoted.csv"))
    return read_printed(paths)


def checks(key, changes=()):
    changed = {place: Number.parse(place, text) for place, text in dict(changes).items()}
    assert changed.keys() <= printed(key).keys()
    return run_checks(f"ecgsift.reproduction.papers.{key}.checks", Printed(printed(key) | changed))


def check(key, start, changes=()):
    (found,) = (entry for entry in checks(key, changes) if entry.name.startswith(start))
    return found


def faults(key):
    return {place for entry in checks(key) for place in entry.at_fault}


def test_every_paper_that_prints_values_is_checked():
    sheets = {key: ROOT / "config" / "papers" / key / "published.csv" for key in PAPERS}
    assert [key for key, sheet in sheets.items() if read_rows(sheet)] == CHECKED


@pytest.mark.parametrize("key", CHECKED)
def test_only_the_known_checks_fail(key):
    names = [entry.name for entry in checks(key)]
    assert len(set(names)) == len(names)
    failed = {entry.name for entry in checks(key) if not entry.passes}
    assert failed == {check(key, start).name for start in FAILURES[key]}


@pytest.mark.parametrize(("key", "start"), [(k, start) for k in FAILURES for start in FAILURES[k]])
def test_a_failed_check_can_pass(key, start):
    mended = check(key, start, FAILURES[key][start])
    assert mended.passes
    assert not mended.at_fault


def corruptions(key):
    """One value at a time: tripled, cut to a third, negated, or its neighbour's."""
    numbers = list(printed(key).values())
    for number, before in zip(numbers, [numbers[0], *numbers], strict=False):
        digits = Decimal(number.text)
        wrong = [digits * 3, (digits / 3).quantize(digits)]
        if key == "liu":  # only its gains can be negative
            wrong.append(-digits * 3)
        if number.place[:2] == before.place[:2]:
            wrong.append(Decimal(before.text))
        yield from ({number.place: str(value)} for value in wrong if value)


@pytest.mark.parametrize("key", CHECKED)
@pytest.mark.slow
def test_one_corrupt_value_makes_any_passing_check_fail(key):
    unbroken = {entry.name for entry in checks(key) if entry.passes}
    for change in corruptions(key):
        unbroken -= {entry.name for entry in checks(key, change) if not entry.passes}
        if not unbroken:
            break
    assert not unbroken


def test_values_are_at_fault_only_where_the_evidence_singles_them_out():
    assert faults("wang") == {
        BUTTERWORTH,
        ("table_2.1", "sym3", "Hard"),
        ("table_2.1", "sym7", "Hard"),
        ("table_3.1", "Wavelet", "Bumps"),
    }
    assert faults("chang") == faults("liu") == faults("huang") == set()


@pytest.mark.parametrize(
    ("key", "start", "words"),
    [
        ("wang", "Table 5.3, Butterworth: 1/SNR", ["predict 6.14", "not 10.14"]),
        ("wang", "Table 2.1: db2", ["0.30 dB"]),
        ("wang", "Tables 5.1 and 5.2", ["15.1 dB"]),
        ("chang", "Table 1, IIR: no error", ["52.4", "23.1 under bw"]),
        ("chang", "Table 1: Figure 6", ["9 of the table's 15"]),
        ("liu", "Table 3: no method", ["10 fall", "-12.83"]),
        ("liu", "Table 4: no method", ["3 fall"]),
    ],
)
def test_the_evidence_gives_the_numbers(key, start, words):
    evidence = check(key, start).evidence
    assert all(word in evidence for word in words), evidence


@pytest.mark.parametrize(
    ("key", "start", "place", "within", "beyond"),
    [
        ("huang", "Table 2: every", ("table_2", "RMSE", "Median"), "21.7115", "21.7124"),
        ("liu", "Table 3, EMD: the mean", ("table_3", "Mean", "EMD"), "0.11", "0.12"),
        ("liu", "Table 3, EMD: the mean", ("table_3", "Std.", "EMD"), "5.20", "5.22"),
        ("liu", "Tables 1 and 2", ("table_2", "IMF 1 clean", "mitdb/100"), "1.2e-4", "1.17e-4"),
        ("wang", "Table 5.5: the diff", DIFFERENCE, "0.58", "0.59"),
    ],
)
def test_the_tolerance_is_that_of_the_printed_digits(key, start, place, within, beyond):
    assert check(key, start, {place: within}).passes
    assert not check(key, start, {place: beyond}).passes


def test_a_small_breach_of_the_linear_identity_names_no_value():
    changes = {BUTTERWORTH: "6.20"}
    found = check("wang", "Table 5.3, Butterworth: 1/SNR", changes)
    assert not found.passes
    assert not found.at_fault


def test_a_tie_is_laid_on_the_column_where_it_is_out_of_place():
    found = check("wang", "Table 2.1, db", {("table_2.1", "db4", "Soft"): "14.4104"})
    assert found.at_fault == (("table_2.1", "db4", "Soft"),)


@pytest.mark.parametrize("order", [2, 3])
def test_the_low_symlets_are_daubechies_wavelets(order):
    assert pywt.Wavelet(f"sym{order}").dec_lo == pytest.approx(pywt.Wavelet(f"db{order}").dec_lo)


@pytest.mark.filterwarnings("ignore:Level value")
def test_the_oracle_bound_agrees_with_simulated_shrinkage():
    best, luck, wavelet = oracle_shrinkage("Bumps", 2048, 2)
    clean = donoho_signals(2048)["Bumps"]
    variance = np.mean(clean**2) / 10**0.2
    noisy = clean + np.random.default_rng(0).normal(0, np.sqrt(variance), (500, clean.size))

    def errors(depth):
        known, found = (pywt.wavedec(x, wavelet, "periodization", depth) for x in (clean, noisy))
        shrunk = [d * c**2 / (c**2 + variance) for c, d in zip(known[1:], found[1:], strict=True)]
        output = pywt.waverec([found[0], *shrunk], wavelet, "periodization")
        return np.mean((output - clean) ** 2, axis=1) / np.mean(clean**2)

    least = min(map(errors, range(1, 12)), key=np.mean)
    assert -10 * np.log10(least.mean()) == pytest.approx(best, abs=0.1)
    assert best + luck / 2 < -10 * np.log10(np.quantile(least, 0.01)) < best + luck


def test_the_sheets_and_the_faults_are_written(tmp_path):
    for key, found in (("wang", checks("wang")), ("dai", run_checks(None, Printed()))):
        write_checks(key, found, tmp_path / f"{key}.csv", tmp_path / f"{key}.json")
    join_checks([tmp_path / "dai.csv", tmp_path / "wang.csv"], tmp_path / "checks.csv")
    rows = read_rows(tmp_path / "checks.csv")
    assert tuple(rows[0]) == COLUMNS
    assert len(rows) == len(checks("wang"))
    (row,) = (row for row in rows if row["at_fault"] == "Table 5.3, 213 at 10 dB, Butterworth")
    assert (row["paper"], row["outcome"]) == ("wang", "fails")
    fault = {"place": list(BUTTERWORTH), "evidence": row["evidence"]}
    assert fault in read_json(tmp_path / "wang.json")
    assert read_json(tmp_path / "dai.json") == []


@pytest.mark.parametrize(
    ("lines", "message"),
    [
        ("table_1,a,b,n/a\n", "not a number"),
        ("table_1,a,b,1\ntable_1,a,b,2\n", "a second time"),
        ("table_1,a,b,1\n", "not among the printed values"),
    ],
)
def test_a_bad_sheet_is_named_plainly(tmp_path, lines, message):
    sheet = tmp_path / "published.csv"
    sheet.write_text("artefact,row,column,published\n" + lines)
    with pytest.raises(InputError, match=message):
        run_checks("ecgsift.reproduction.papers.huang.checks", read_printed([sheet]))
