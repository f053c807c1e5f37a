"""Reading WFDB records."""

import re
from datetime import date, time

import numpy as np
import pytest
import wfdb
from numpy.testing import assert_allclose
from scipy.io import savemat
from wfdb.io.annotation import ann_labels

from ecgsift.errors import InputError
from ecgsift.recordings import model
from ecgsift.recordings.formats import recordings_in
from ecgsift.recordings.model import Annotation
from ecgsift.recordings.wfdb import annotations as wfdb_annotations
from signal_files import ADC, MV, read, wfdb_record

LINE = "r.dat 16 200/mV 16 0 0 {sum} 0 II"
TRIPLES = (ADC + 300).reshape(-1, 3)
GAP = np.full(720, np.nan)


@pytest.fixture(autouse=True)
def small_chunks(monkeypatch):
    monkeypatch.setattr(model, "CHUNK", 401)


@pytest.mark.parametrize(
    ("fields", "encoding", "name", "unit", "expected"),
    [
        ("0.2/\N{MICRO SIGN}V 16 0 0 {sum} 0 II", "utf-8", "II", "uV", 1000 * MV),
        ("0.2/\N{MICRO SIGN}V 16 0 0 {sum} 0 Dérivation I", "cp1252", "Dérivation I", "uV", 1000 * MV),
        ("0.2/\N{GREEK SMALL LETTER MU}V 16 0 0 {sum} 0 ЭКГ", "utf-16", "ЭКГ", "uV", 1000 * MV),
        ("0.2(10.0)/uV 16.0 0 0 {sum} 0 II", "utf-8-sig", "II", "uV", 1000 * MV - 50),
        ("2E+5/V 16 0 0 {sum} 0 II", "ascii", "II", "V", MV / 1000),
        ("0,2/uV\t16\t0\t0\t{sum}\t0\tII", "ascii", "II", "uV", 1000 * MV),
        ("-200/mv 16 +20 0 {sum} 0 2 left", "ascii", "2 left", "mV", 0.1 - MV),
        ("200 12 0 0 {sum} 0 II", "ascii", "II", "mV", MV),
        ("200/мВ 16 0 0 {sum} 0 II", "utf-8", "II", "мВ", MV),
        ("200/mV 16 0 II", "ascii", "II", "mV", MV),
        ("2/a.u. 16 0 0 {sum} 0 Belt", "ascii", "Belt", "a.u.", 100 * MV),
    ],
)  # fmt: skip
def test_a_signal_line_is_read_as_written(tmp_path, caplog, fields, encoding, name, unit, expected):
    header = f"# a title\r\nr 1 360 720\r\nr.dat 16 {fields}\r\n"
    recording = read(wfdb_record(tmp_path, header, encoding=encoding))
    assert (recording.names, recording.units, caplog.text) == ([name], [unit], "")
    assert_allclose(recording.signals[0], expected, atol=1e-12)


@pytest.mark.parametrize(
    ("rest", "day", "clock", "warned"),
    [
        ("3.6e2 720", None, None, False),
        ("360/128(5) 0", None, None, False),
        ("360.0", None, None, False),
        ("360 720 9:4:7.25 5/3/2019", date(2019, 3, 5), time(9, 4, 7, 250000), False),
        ("360 720 05-Mar-2019 09:49:17", date(2019, 3, 5), time(9, 49, 17), False),
        ("360 720 2019-03-05T09:49:17", date(2019, 3, 5), time(9, 49, 17), False),
        ("360 720 2019-03-05 09:49:17 pm", date(2019, 3, 5), time(21, 49, 17), False),
        ("360 720 49:17 0/0/0", None, time(0, 49, 17), False),
        ("360 720 09:49:17 2019", None, time(9, 49, 17), True),
        ("360 720 09:49:17 03/25/2019", None, time(9, 49, 17), True),
        ("360 720 05 Mar 2019 25:49:17", None, None, True),
    ],
)
def test_a_record_line_is_read_as_written(tmp_path, caplog, rest, day, clock, warned):
    recording = read(wfdb_record(tmp_path, f"another.mat 1 {rest}\n{LINE}"))
    assert (recording.fs, recording.start_date, recording.start_time) == (360, day, clock)
    assert bool(caplog.text) == warned
    assert_allclose(recording.signals, [MV])


@pytest.mark.parametrize(
    ("header", "flags", "cause"),
    [
        ("r 1 360 720\nr.dat 16 0.2 uV 16 0 0 0 0 II", {}, "'uV' is out of place"),
        ("r 1 360 720\nr.dat 16 20/mm Hg 16 0 0 0 0 II", {}, "'Hg' is out of place"),
        ("r 1 360 720\nr.dat 16 1,000/mV", {}, "--decimal"),
        ("r 1 360 720\nr.dat 16 nan/mV", {}, "no number"),
        ("r 1 360 720\nr.dat 16 1/\ufffdV", {}, "--encoding"),
        ("r 1 360Hz 720\nr.dat 16", {}, "sampling rate"),
        ("r 2 360 720\nr.dat 16", {}, "promises 2 signals"),
        ("r 1 360 360\nr.dat 16\nr.dat 16", {}, "promises 1 signals"),
        ("r 1 360 721\nr.dat 16", {}, "720 of 721"),
        ("r 1 360 720\nr.dat 17", {}, "format 17"),
        ("r 1 360 720\nr.dat 516", {}, "damaged"),
        ("r 1 360 720\ngone.dat 16", {}, "'gone.dat' is missing"),
        ("r 1 360 720\n../r.dat 16", {}, "outside its folder"),
        ("r 1 360 100000000\nr.dat 516x4", {}, "above the limit"),
        ("r 1 1 1\nr.dat 516x300000000", {}, "frame of 300,000,000 samples is above the limit"),
        ("r/1 1 360\n~ 900000000\n", {}, "no signals"),
        ("r/1 1 360\nr 720\n", {}, "segments of its own"),
        (f"r 1 360 720\n{LINE}", {"fs": 250}, "--fs says 250"),
        (f"r 1 360 720\n{LINE}", {"units": "uV"}, "--units says uV"),
        (f"r 1 360 720\n{LINE}", {"units": "counts"}, "--units says counts"),
        (f"r 1 360 720\n{LINE}", {"gain": 100}, "--gain is for counts"),
        ("r 1 360 720\nr.dat 16 1/adu", {"units": "mV"}, "pass --gain"),
    ],
)
def test_a_refusal_names_its_cause(tmp_path, header, flags, cause):
    with pytest.raises(InputError, match=cause):
        read(wfdb_record(tmp_path, header), **flags)


@pytest.mark.parametrize(
    ("header", "flags", "fs", "notice"),
    [
        ("r 1 360\nr.dat 16", {}, 360, "no gain for lead1.*--gain"),
        ("r 1 360\nr.dat 16 0 12 0 0 0 0 II", {}, 360, "no gain for II.*--gain"),
        ("r 1\nr.dat 16 200", {}, 250, "no rate.*--fs"),
        ("r 1 257\nr.dat 16 200", {"fs": 256}, 256, "replaces the file's 257 Hz by 256 Hz"),
        ("r 1 360\nr.dat 16 200 16 0 0 0 0 ЭКГ", {}, 360, "garbled.*--encoding"),
    ],
)
def test_what_is_assumed_is_said(tmp_path, caplog, header, flags, fs, notice):
    recording = read(wfdb_record(tmp_path, header, encoding="cp1251"), **flags)
    assert (recording.fs, recording.units) == (fs, ["mV"]) and re.search(notice, caplog.text)
    assert_allclose(recording.signals, [MV])


@pytest.mark.parametrize(("stated", "warned"), [("{sum}", False), ("1234", True), ("0", False)])
def test_a_wrong_checksum_is_a_warning(tmp_path, caplog, stated, warned):
    read(wfdb_record(tmp_path, f"r 1 360 720\n{LINE.format(sum=stated)}"))
    assert ("checksum in r.hea" in caplog.text) == warned


@pytest.mark.parametrize("form", ["16", "24", "32", "80", "212", "508", "516", "524"])
def test_every_format_that_wfdb_writes(tmp_path, caplog, form):
    stored = np.column_stack([MV, -MV, MV[::-1]])[:719] / 2
    stored[400:410, 1] = np.nan
    wfdb.wrsamp(
        "r", 360, ["mV"] * 3, ["I", "II", "III"], stored, fmt=[form] * 3, adc_gain=[200] * 3,
        baseline=[3] * 3, write_dir=str(tmp_path),
    )  # fmt: skip
    recording = read(tmp_path / "r", leads=["III", "II"])
    assert_allclose(recording.signals.T, stored[:, [2, 1]], atol=0.0026)
    assert not caplog.text and recording.ignored == [("I", "not named by --leads")]


@pytest.mark.parametrize(
    ("form", "stored"),
    [
        (8, np.diff(ADC + 300, prepend=280).astype("i1")),
        (61, (ADC + 300).astype(">i2")),
        (310, (TRIPLES[:, :2] << 1 | (TRIPLES[:, 2:] >> [0, 5] & 31) << 11).astype("<u2")),
        (311, (TRIPLES << [0, 10, 20]).sum(axis=1).astype("<u4")),
        (160, (ADC + 300 + 32768).astype("<u2")),
    ],
)
def test_formats_that_it_only_reads(tmp_path, caplog, form, stored):
    header = f"r 1 360 720\nr.dat {form} 200(300) 12 0 280 {(ADC + 300).sum()} 0 II"
    path = wfdb_record(tmp_path, header)
    stored.tofile(tmp_path / "r.dat")
    assert_allclose(read(path).signals, [MV])
    assert not caplog.text


def test_differences_are_summed_across_frames_signals_and_chunks(tmp_path):
    header = "r 2 180 360\nr.dat 8x2 200 12 0 5 0 0 I\nr.dat 8x2 100 12 0 -7 0 0 II"
    path = wfdb_record(tmp_path, header)
    steps = np.diff(ADC, prepend=5), np.diff(-ADC, prepend=-7)
    np.hstack([step.reshape(-1, 2) for step in steps]).astype("i1").tofile(tmp_path / "r.dat")
    assert_allclose(read(path).signals, [MV, -2 * MV])


def test_skew_delays_a_signal_in_its_file(tmp_path, caplog):
    header = "r 2 360 720\nr.dat 16:3 200 16 0 0 {sum} 0 I\nr.dat 16 200 16 0 0 {sum} 0 II"
    recording = read(wfdb_record(tmp_path, header, ADC, ADC))
    assert_allclose(recording.signals, [[*MV[3:], *GAP[:3]], MV])
    assert not caplog.text


def test_the_ecg_is_read_at_its_own_rate(tmp_path):
    header = "r 2 90 180\nr.dat 16 1/mmHg 16 0 0 0 0 ABP\nr.dat 16x4 200 16 0 0 0 0 II"
    path = wfdb_record(tmp_path, header, ADC[:180], ADC.reshape(-1, 4))
    wfdb.wrann("r", "atr", np.array([45]), ["N"], write_dir=str(tmp_path))
    recording = read(path)
    assert (recording.fs, recording.annotations) == (360, [Annotation(0.5, "N")])
    assert_allclose(recording.signals, [MV])
    assert recording.ignored == [("ABP", "at 90 Hz, while II is at 360 Hz; --leads ABP reads it")]
    assert_allclose(read(path, leads=["ABP"]).signals, [ADC[:180]])


def test_what_is_no_ecg_does_not_get_the_default_unit(tmp_path):
    names = ("Event recorder", "Resp C", "n", "Sample counter", "II")
    header = "r 5 360 700\n" + "".join(f"r.dat 16 200 16 0 0 0 0 {name}\n" for name in names)
    recording = read(wfdb_record(tmp_path, header, ADC, ADC, np.arange(720) % 16, ADC, -ADC))
    assert (recording.names, recording.units) == ([*names], ["mV", "NU", "NU", "NU", "mV"])
    assert_allclose(recording.signals[4], -MV[:700])
    assert [name for name, _ in recording.ignored] == ["the end of r.dat"]


@pytest.mark.parametrize(
    ("scale", "flags", "unit", "expected"),
    [
        ("0", {"gain": 100}, "mV", 2 * MV),
        ("0", {"units": "counts"}, "counts", ADC),
        ("1/adu", {}, "counts", ADC),
        ("0/adu", {}, "counts", ADC),
        ("2/adu", {}, "counts", ADC / 2),
        ("1/NU 16 0 0 0 0 ECG", {"gain": 200}, "mV", MV),
        ("1/adu", {"gain": 200}, "mV", MV),
    ],
)
def test_raw_counts(tmp_path, scale, flags, unit, expected):
    recording = read(wfdb_record(tmp_path, f"r 1 360 720\nr.dat 16 {scale}"), **flags)
    assert recording.units == [unit]
    assert_allclose(recording.signals[0], expected)


def test_gains_that_only_stretch_each_lead_can_be_replaced(tmp_path, caplog):
    leads = [ADC, 3 * ADC, 2 * ADC]
    header = "r 3 500 720\n" + "".join(f"r.dat 16 {np.ptp(adc)}(4)/mV\n" for adc in leads)
    path = wfdb_record(tmp_path, header, *leads)
    assert_allclose(read(path, gain=1000).signals, np.array(leads) / 1000)
    assert not caplog.text
    assert_allclose(np.ptp(read(path).signals, axis=1), 1)
    assert "--gain" in caplog.text


def test_a_challenge_record_opens_by_either_name(tmp_path):
    header = (
        "A1.mat 2 500 720 05-Feb-2020 11:39:16\n" + "A1.mat 16x1+24 200.0(0)/mV 16 0 0 0 0 I\n" * 2
    )
    (tmp_path / "A1.hea").write_text(header)
    values = {"val": np.array([ADC, -ADC], np.int16)}
    savemat(tmp_path / "A1.mat", values, format="4")
    assert recordings_in(tmp_path) == [tmp_path / "A1.hea"]
    assert_allclose(read(tmp_path / "A1.mat").signals, [MV, -MV])
    for content, version in ((values, "5"), ({"val": values["val"].astype(float)}, "4")):
        savemat(tmp_path / "A1.mat", content, format=version)
        with pytest.raises(InputError, match="not laid out as the header says"):
            read(tmp_path / "A1.hea")


def test_odd_folders_and_capitals(tmp_path):
    (folder := tmp_path / "a [1]::*").mkdir()
    wfdb_record(folder, f"r 1 360 720\n{LINE}").rename(folder / "R.HEA")
    (folder / "r.dat").rename(folder / "R.DAT")
    (folder / "README.txt").touch()
    assert recordings_in(tmp_path) == [folder / "R.HEA"]
    assert_allclose(read(folder / "R.DAT").signals, [MV])


def segment(folder, name, *signals):
    lines = "".join(f"{name}.dat 16 {scale} 16 0 0 0 0 {lead}\n" for lead, scale, _ in signals)
    header = f"{name} {len(signals)} 360 720\n{lines}"
    wfdb_record(folder, header, *(adc for *_, adc in signals), name=name)


def test_segments_of_a_fixed_layout(tmp_path):
    segment(tmp_path, "a", ("II", "200/mV", ADC))
    segment(tmp_path, "b", ("II", "0.1/uV", ADC))
    (tmp_path / "r.hea").write_text("r/4 1 360 2880 10:00:00\n~ 720\na 720\nb 720\na 720\n")
    recording = read(tmp_path / "r")
    assert_allclose(recording.signals, [[*GAP, *MV, *(2 * MV), *MV]])
    assert (recording.units, recording.start_time) == (["mV"], time(10))
    assert {file.name for file in recording.files} == {"r.hea", "a.hea", "a.dat", "b.hea", "b.dat"}
    assert recordings_in(tmp_path) == [tmp_path / "r.hea"]


def test_segments_of_a_variable_layout(tmp_path):
    layout = "r_layout 2 360 0\n~ 0 0/mV 16 0 0 0 0 II\n~ 0 1/mmHg 16 0 0 0 0 ABP\n"
    (tmp_path / "r_layout.hea").write_text(layout)
    segment(tmp_path, "a", ("ABP", "2/mmHg", ADC), ("II", "200/mV", ADC))
    segment(tmp_path, "b", ("II", "100/mV", ADC))
    (tmp_path / "r.hea").write_text("r/4 2 360 2160\nr_layout 0\na 720\n~ 720\nb 720\n")
    recording = read(tmp_path / "r")
    assert (recording.names, recording.units) == (["II", "ABP"], ["mV", "mmHg"])
    assert_allclose(recording.signals, wfdb.rdrecord(str(tmp_path / "r")).p_signal.T)
    assert_allclose(recording.signals[1], [*(ADC / 2), *GAP, *GAP])


@pytest.mark.parametrize(
    ("header", "cause"),
    [
        ("r/2 1 360\na 720\n~ 900000000", "above the limit"),
        ("r/1 1 250\na 720", "at 360 Hz"),
        ("r/1 1 360\na 700", "has 720 frames"),
        ("r/1 1 360 700\na 720", "segments have 720"),
        ("r/2 1 360\na 720\ngone 720", "'gone' is missing"),
        ("r/2 1 360\na 720\nb 720", "in mV and mmHg"),
    ],
)
def test_segments_that_do_not_fit(tmp_path, header, cause):
    segment(tmp_path, "a", ("II", "200/mV", ADC))
    segment(tmp_path, "b", ("II", "200/mmHg", ADC))
    (tmp_path / "r.hea").write_text(header)
    with pytest.raises(InputError, match=cause):
        read(tmp_path / "r")


def test_the_symbols_are_those_of_wfdb():
    theirs = {label.label_store: label.symbol for label in ann_labels if label.label_store}
    assert theirs == wfdb_annotations.SYMBOLS


def test_annotation_files_are_found_and_read(tmp_path):
    path, where = wfdb_record(tmp_path, f"r 1 360 720\n{LINE}"), {"write_dir": str(tmp_path)}
    wfdb.wrann(
        "r", "atr", np.array([0, 0, 90, 72000]), ['"', '"', "+", "V"], np.array([0, 0, 0, -2]),
        chan=np.array([0, 0, 1, 1]), aux_note=["## unknown", "start", "(AFIB", ""], **where,
    )  # fmt: skip
    labels = [(42, "X", "my own")]
    wfdb.wrann("r", "own", np.array([500]), ["X"], fs=1000, custom_labels=labels, **where)
    (tmp_path / "r.qrs").write_bytes(b"\x05\x04\x05")
    (tmp_path / "r.cut").write_bytes((tmp_path / "r.atr").read_bytes()[:-2])
    (tmp_path / "r.xws").write_text("some other file\n")
    recording = read(path)
    assert recording.annotations == [
        Annotation(0, "", "start"),
        Annotation(0.25, "+", "(AFIB", channel=1),
        Annotation(0.5, "X", annotator="own"),
        Annotation(200, "V", subtype=-2, channel=1),
    ]
    assert [name for name, _ in recording.ignored] == ["r.cut", "r.qrs"]
    assert [file.suffix[1:] for file in recording.files] == [
        "hea",
        "dat",
        "atr",
        "cut",
        "own",
        "qrs",
    ]
