"""Excel workbooks."""

import datetime
import struct
from zipfile import ZIP_DEFLATED, ZipFile

import numpy as np
import pytest

from ecgsift.errors import InputError
from ecgsift.recordings.formats import read_recording, write_recording
from ecgsift.recordings.model import Hints
from ecgsift.recordings.tabular import xlsx_files
from table_samples import FLAGS, LEADS, ROWS, TIME, ignored, workbook

SAMPLES = LEADS[:, :360]
ONE, TWO = SAMPLES.tolist()
HEAD = ["time (s)", "I (mV)", "II (mV)"]
STEPS = [datetime.timedelta(seconds=t) for t in TIME]
SHEET = "xl/worksheets/sheet1.xml"


def rows(*columns):
    return [list(row) for row in zip(*columns, strict=False)]


def read(folder, sheets, **hints):
    (folder / "in.xlsx").write_bytes(workbook(sheets))
    return read_recording(folder / "in.xlsx", Hints(**hints))


PLAIN = [HEAD, *rows(TIME, ONE, TWO)]
SAME = {
    "plain": PLAIN,
    "away from the corner": [[], [None, "Jo Doe"], [], *([None, *row] for row in PLAIN)],
    "a preamble": [
        ["Name", "Jo Doe"],
        ["Sampling rate", 360],
        ["Unit", "mV"],
        ["n", "I", "II"],
        *rows(ROWS, ONE, TWO),
    ],
    "dates": [HEAD, *rows([datetime.datetime(2024, 1, 31) + s for s in STEPS], ONE, TWO)],
    "durations": [HEAD, *rows(STEPS, ONE, TWO)],
    "numbers as text": [HEAD, *rows(TIME, [str(v).replace(".", ",") for v in ONE], TWO)],
    "sideways": rows(*PLAIN),
}


@pytest.mark.parametrize("form", SAME)
def test_sheets_read_the_same(tmp_path, form):
    recording = read(tmp_path, {"ECG": SAME[form]})
    assert (recording.fs, recording.names, recording.units) == (360, ["I", "II"], ["mV", "mV"])
    write_recording(recording, tmp_path / "out.csv")
    back = read_recording(tmp_path / "out.csv", Hints())
    assert back.fs == 360
    np.testing.assert_array_equal(back.signals, SAMPLES)


def test_numbered_headings_and_gaps(tmp_path):
    gappy = [None if n == 5 else "#N/A" if n == 9 else value for n, value in enumerate(TWO)]
    recording = read(tmp_path, {"a": [[None, 0, 1], *rows(ROWS, ONE, gappy)]}, **FLAGS)
    assert (recording.names, recording.signals[0].tolist()) == (["0", "1"], ONE)
    assert np.flatnonzero(np.isnan(recording.signals[1])).tolist() == [5, 9]


def test_formulas_that_were_never_calculated_are_gaps(tmp_path):
    recording = read(tmp_path, {"a": [HEAD, *rows(["=ROW()"] * 360, ONE, ["=B2"] * 360)]}, fs=360)
    assert (recording.names, ignored(recording), recording.clock) == (["I", "II"], ["time"], None)
    assert recording.signals[0].tolist() == ONE and np.isnan(recording.signals[1]).all()


def test_lines_of_a_csv_file_in_one_column_are_refused(tmp_path):
    lines = [["n,ecg"], *([f"{n},{1000 + n % 30}"] for n in range(99))]
    with pytest.raises(InputError, match="a whole line"):
        read(tmp_path, {"a": lines}, **FLAGS)


def test_the_sheet_with_the_numbers_is_found_or_asked_for(tmp_path):
    assert ignored(read(tmp_path, {"Jo Doe": [["Age", 70]], "ECG": PLAIN})) == ["sheet 1"]
    sheets = {"rest": PLAIN[:99], "run": [HEAD, *rows(TIME[:99], TWO, ONE)]}
    with pytest.raises(InputError, match=r"\(rest, run\); choose one with --variable"):
        read(tmp_path, sheets)
    for name in ("Run", "2"):
        assert read(tmp_path, sheets, variable=name).signals[0].tolist() == TWO[:99]
    with pytest.raises(InputError, match="the sheets are rest, run"):
        read(tmp_path, sheets, variable="walk")


def altered(folder, name, change):
    (folder / "in.xlsx").write_bytes(workbook({"ECG": PLAIN[:60]}))
    with ZipFile(folder / "in.xlsx") as old, ZipFile(folder / "new.xlsx", "w", ZIP_DEFLATED) as new:
        for part in sorted(old.namelist(), key=lambda part: part == name):
            new.writestr(part, change(old.read(part)) if part == name else old.read(part))
    return folder / "new.xlsx"


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        (lambda xml: xml + b" " * 11**7, "100 times its size"),
        (lambda xml: b'<!DOCTYPE a [<!ENTITY b "c">]>' + xml, "entities"),
        (lambda xml: xml.replace(b'<row r="60"', b'<row r="900000000"'), "limit of 1,000 rows"),
    ],
    ids=range(3),
)
def test_a_small_workbook_cannot_grow_without_bound(tmp_path, monkeypatch, change, cause):
    monkeypatch.setattr(xlsx_files, "MAX_ROWS", 1000)
    with pytest.raises(InputError, match=cause):
        read_recording(altered(tmp_path, SHEET, change), Hints())


@pytest.mark.parametrize(
    ("name", "size", "cause"),
    [
        (SHEET, 2 * 10**9, "above the limit of 1,000,000,000"),
        ("xl/styles.xml", 10**8, "above the limit of 50,000,000"),
        (SHEET, 100, "damaged"),
    ],
)
def test_the_stated_size_of_a_part_is_checked(tmp_path, name, size, cause):
    content = bytearray((path := altered(tmp_path, name, bytes)).read_bytes())
    struct.pack_into("<I", content, content.rindex(b"PK\x01\x02") + 24, size)
    path.write_bytes(content)
    with pytest.raises(InputError, match=cause):
        read_recording(path, Hints())


@pytest.mark.parametrize("count", [1, 2])
def test_empty_rows_among_the_samples_are_a_gap(tmp_path, count):
    expected = LEADS[:count].copy()
    expected[:, 100:150] = np.nan
    rows = [[None if np.isnan(value) else value for value in row] for row in expected.T.tolist()]
    recording = read(tmp_path, {"ECG": rows}, fs=360, units="mV")
    np.testing.assert_array_equal(recording.signals, expected)
