"""Which columns are leads, which rows are samples, and which rate the times give."""

from datetime import date, time

import numpy as np
import pandas as pd
import pytest

from ecgsift.errors import InputError
from ecgsift.recordings.formats import read_recording, write_recording
from ecgsift.recordings.model import Hints
from ecgsift.recordings.tabular import csv_files
from table_samples import (
    CLOCK,
    FLAGS,
    LEADS,
    ONE,
    RAW,
    ROWS,
    SECONDS,
    TIME,
    TWO,
    ignored,
    read,
    text,
)

JITTER = np.random.default_rng(0).uniform(0, 0.02, 720)
NO_LEADS = {
    "from zero": ROWS,
    "as floats": ROWS + 1001.0,
    "wrapping at 4": ROWS % 4,
    "wrapping at 16": ROWS % 16,
    "wrapping once": (ROWS + 65_000) % 65_536,
    "wrapping with a sign": (ROWS + 128) % 256 - 128,
    "wrapping in twos": 2 * ROWS % 256,
    "with lost packets": (ROWS + 3 * (ROWS // 100)) % 256,
    "of packets": ROWS // 20,
    "downwards": 1000 - ROWS,
    "a clock that wraps": np.round(TIME % 0.5, 4),
    "times of packets": 1.7e9 + ROWS // 73 * 0.203,
    "times of arrival": np.round(1.7e9 + TIME + JITTER, 4),
    "held intervals": np.repeat([812, 790, 836], 240),
    "a trigger": 5 * (ROWS % 290 == 7),
    "a digital line": ROWS // 3 % 2,
    "sparse": ["74" if n % 290 == 7 else "" for n in ROWS],
}


@pytest.mark.parametrize("kind", NO_LEADS)
@pytest.mark.parametrize("place", [0, 2])
def test_a_column_without_a_name_is_judged_by_its_values(tmp_path, kind, place):
    columns = [ONE, TWO]
    columns.insert(place, NO_LEADS[kind])
    recording = read(tmp_path, text("", *columns), **FLAGS)
    np.testing.assert_array_equal(recording.signals, LEADS)
    assert ignored(recording) == ([] if recording.clock else [f"column {place + 1}"])


@pytest.mark.parametrize(
    "name", ["RR (ms)", "rr", "HR", "ECG_Rate", "resp", "SpO2", "AccX", "label", "nSeq", "Index"]
)
def test_a_name_that_is_no_ecg_is_never_cleaned(tmp_path, name):
    content = text(f"time,ecg,{name}\n", SECONDS, ONE, TWO)
    recording = read(tmp_path, content, **FLAGS)
    assert (recording.names, recording.clock[0]) == (["ecg"], "time")
    (column,) = ignored(recording)
    asked = read(tmp_path, content, leads=["ecg", column], **FLAGS)
    assert asked.units == ["mV", "ms" if "ms" in name else "a.u."]
    np.testing.assert_array_equal(asked.signals, LEADS)


@pytest.mark.parametrize(
    "lead",
    [
        RAW[0],
        np.round(LEADS[0] * 8).astype(int),
        np.r_[np.arange(300), RAW[0, 300:] - 724],
        np.r_[np.zeros(700, int), RAW[0, :20]],
        np.repeat(RAW[0, ::4], 4),
        np.r_[4095, RAW[0, 1:]],
        np.round(LEADS[0] + 20 * TIME, 3),
        np.r_[0, np.round(np.sin(TIME[1:] * 7), 4)],
        np.r_[3.0, LEADS[0, 1:]],
    ],
    ids=["raw", "coarse", "settling", "late", "held", "rail", "drifting", "smooth", "spike"],
)
@pytest.mark.parametrize("head", ["", "sample\n"])
def test_an_ecg_keeps_its_column_and_its_first_sample(tmp_path, lead, head):
    recording = read(tmp_path, text(head, [f"{value:g}" for value in lead]), **FLAGS)
    np.testing.assert_array_equal(recording.signals, [lead])


@pytest.mark.parametrize("first", ["0,1", "0,0", "0,720"])
def test_a_first_row_that_the_time_continues_is_a_sample(tmp_path, first):
    recording = read(tmp_path, text(f"{first}\n", SECONDS[1:], RAW[0, 1:]), units="uV")
    assert recording.signals[0].tolist() == [int(first[2:]), *RAW[0, 1:]]


@pytest.mark.parametrize("name", ["ECG realtime (mV)", "ECG real time", "Tempo (mV)", "N (mV)"])
def test_a_lead_may_have_time_in_its_name(tmp_path, name):
    recording = read(tmp_path, text(f"t (s),I,{name}\n", SECONDS, ONE, TWO), units="mV")
    np.testing.assert_array_equal(recording.signals, LEADS)


@pytest.mark.parametrize("count", [1, 2, 12])
@pytest.mark.parametrize("index", [False, True])
@pytest.mark.parametrize("leads", [LEADS, RAW], ids=["mV", "raw"])
def test_numbered_headings_are_names(tmp_path, count, index, leads):
    leads = np.tile(leads, (6, 1))[:count]
    recording = read(tmp_path, pd.DataFrame(leads.T).to_csv(index=index), delimiter=",", **FLAGS)
    np.testing.assert_array_equal(recording.signals, leads)
    assert recording.names == [str(n) for n in range(count)]


@pytest.mark.parametrize(
    ("content", "lines"),
    [
        (text("I,II\n720,720\n", *RAW), ["line 2"]),
        (text("720\n", RAW[0]), ["line 1"]),
        (text("360\n720\n", ONE), ["line 1", "line 2"]),
        (text("I,II\n-10,-10\n10.000,10.000\n", ONE, TWO), ["line 2", "line 3"]),
        (text("time,I,II\n,720,720\n", SECONDS, ONE, TWO), ["line 2"]),
        (text("time,I,II\nmax,5,5\n", SECONDS, ONE, TWO), ["line 2"]),
        (text("time,I,II\n,±5 mV,±5 mV\n", SECONDS, ONE, TWO), []),
        (text("20240131\nECG\n", ONE), []),
        (text("1,2,3\n", SECONDS, ONE, TWO), ["line 1"]),
        (text("time,1,2\n", SECONDS, ONE, TWO), []),
        (text("%log\n0.0,0.0\n", ONE, CLOCK), ["line 2"]),
        (text("360\n", RAW[0]), ["line 1"]),
        (text("24\n", SECONDS, ONE, TWO), ["line 1"]),
        (text("I,II\n0,0\n2047,2047\n", *RAW), ["line 2", "line 3"]),
        (text("I\n", ONE) + "720\n", ["line 722"]),
        (text("time,I\n", SECONDS, ONE) + "\n,0.02\n", ["line 723"]),
        (text("time,I\n", SECONDS, ONE) + "max,1.2\nEnd of recording\n", ["line 722", "line 723"]),
    ],
    ids=range(17),
)
def test_rows_of_counts_and_ranges_are_no_samples(tmp_path, content, lines):
    recording = read(tmp_path, content, **FLAGS)
    assert recording.signals[0].tolist() in (LEADS[0].tolist(), RAW[0].tolist())
    assert ignored(recording) == lines
    assert set(recording.names) <= {"I", "II", "ECG", "lead1", "lead2", "1", "2", "3"}


@pytest.mark.parametrize("head", ["", "Sampling rate: 360 Hz\n", "ECG\n"])
def test_two_leads_of_counts_are_not_one_with_a_decimal_comma(tmp_path, head):
    np.testing.assert_array_equal(read(tmp_path, text(head, *RAW), **FLAGS).signals, RAW)


def test_one_lead_with_a_decimal_comma_is_not_two(tmp_path):
    lead = RAW[0] + RAW[1] % 10 / 10
    recording = read(tmp_path, text("ECG\n", lead).replace(".", ","), **FLAGS)
    np.testing.assert_array_equal(recording.signals, [lead])


def test_channel_numbers_need_not_be_consecutive(tmp_path):
    recording = read(tmp_path, text("1,3,5\n", *RAW, RAW[0]), **FLAGS)
    assert (recording.names, recording.signals[:2].tolist()) == (["1", "3", "5"], RAW.tolist())


def test_the_values_tell_whether_a_trial_is_a_label(tmp_path):
    recording = read(tmp_path, text("trial,ECG trial 2\n", [7] * 720, ONE), **FLAGS)
    assert (recording.names, ignored(recording)) == (["ECG trial 2"], ["trial"])


@pytest.mark.parametrize(
    ("head", "warned"),
    [("ecg,red", True), ("ecg,ch2", False), ("a,b", False)],
)
def test_a_doubtful_lead_gets_a_warning(tmp_path, caplog, head, warned):
    assert len(read(tmp_path, text(f"{head}\n", ONE, TWO), **FLAGS).names) == 2
    assert ("by name no ECG" in caplog.text) == warned


@pytest.mark.parametrize(
    ("name", "column"),
    [("RESP", TWO), ("Pleth", TWO), ("EMG", TWO), ("C3-M2", TWO), ("ch2", ROWS % 256)],
    ids=range(5),
)
def test_a_voltage_that_is_no_ecg_is_copied_unless_it_is_asked_for(tmp_path, name, column):
    content = text(f"I (mV),{name} (mV)\n", ONE, column)
    recording = read(tmp_path, content, fs=360)
    assert (recording.units, recording.not_ecg) == (["mV", "mV"], [name])
    assert not read(tmp_path, content, fs=360, leads=[name]).not_ecg


def test_a_unit_over_every_column_makes_no_lead_of_a_time_or_counter(tmp_path):
    recording = read(tmp_path, text("idx,Time,II\nmV,mV,mV\n", ROWS, SECONDS, ONE))
    assert (recording.fs, recording.names, ignored(recording)) == (360, ["II"], ["idx"])


def test_a_rising_skin_conductance_is_no_time(tmp_path):
    recording = read(tmp_path, text("I (mV),EDA (uS)\n", ONE, 2 + TIME), fs=360)
    assert (recording.units, recording.clock) == (["mV", "uS"], None)


@pytest.mark.parametrize(
    ("head", "units"),
    [
        ("'Elapsed time','II','ABP'\n'hh:mm:ss.mmm','mV','mmHg'\n", ["mV", "mmHg"]),
        ("time,II,ABP\ns,mV,a.u.\n", ["mV", "a.u."]),
        ("time,II,ABP\n,mV,torr\n", ["mV", "torr"]),
        ("time [s],II [mV],ABP [torr]\n", ["mV", "torr"]),
        ("dev,dev,dev\nTimestamp,II,ABP\nCAL,CAL,CAL\nsecs,mV,kPa\n", ["mV", "kPa"]),
    ],
)
def test_each_signal_keeps_its_own_unit(tmp_path, head, units):
    recording = read(tmp_path, text(head, SECONDS, ONE, TWO), units="mV")
    assert (recording.names, recording.units) == (["II", "ABP"], units)


def test_every_column_is_accounted_for(tmp_path):
    head = "n,time (s),stamp (ms),note,I (mV),II (mV),mystery,spare\n"
    columns = ROWS, SECONDS, 1000 * TIME, ["Jo Doe"] * 720, ONE, TWO, TWO, [""] * 720
    recording = read(tmp_path, text(head, *columns), leads=["I"])
    assert ignored(recording) == ["n", "stamp", "note", "II", "mystery", "spare"]
    assert "Doe" not in repr(recording.ignored)


def test_cells_that_only_some_rows_have(tmp_path):
    tails = [cell + ",74,812" * (n % 290 == 77) for n, cell in enumerate(ONE)]
    nanoseconds = [10**18 + round(t * 1e9) for t in TIME]
    recording = read(tmp_path, text("time,ecg,hr,rr\n", nanoseconds, tails), units="mV")
    assert (recording.fs, ignored(recording)) == (360, ["hr", "rr"])
    np.testing.assert_array_equal(recording.signals, LEADS[:1])
    noted = [cell + ",#* cough" * (n == 9) for n, cell in enumerate(ONE)]
    assert ignored(read(tmp_path, text("", SECONDS, noted), **FLAGS)) == ["the end of line 10"]


@pytest.mark.parametrize("mark", [",", "\t", " ", ";"])
@pytest.mark.parametrize("labels", [False, True])
def test_a_row_for_each_lead(tmp_path, mark, labels):
    rows = [["I"] * labels + ONE, ["II"] * labels + TWO]
    recording = read(tmp_path, "\n".join(mark.join(row) for row in rows), **FLAGS)
    np.testing.assert_array_equal(recording.signals, LEADS)
    assert recording.names == (["I", "II"] if labels else ["lead1", "lead2"])


def test_one_row_that_is_longer_than_the_head_of_the_file(tmp_path):
    recording = read(tmp_path, ",".join(ONE * 70), **FLAGS)
    np.testing.assert_array_equal(recording.signals, np.tile(LEADS[:1], 70))


@pytest.mark.parametrize(
    "times",
    [
        ["" if n in (0, 250, 251, 719) else f"{t:.3f}" for n, t in enumerate(TIME)],
        ["" if n == 250 else cell for n, cell in enumerate(CLOCK)],
        [f"'[{cell} 05/03/2019]'" for cell in CLOCK],
        [f"2019-03-05 {cell} +0100" for cell in CLOCK],
        np.round(1e6 * TIME).astype(int),
        [f"0 days {cell}" for cell in CLOCK],
        [cell.replace(".", ":") for cell in CLOCK],
    ],
    ids=range(7),
)
def test_the_rate_comes_from_the_times_and_is_written_out(tmp_path, times, monkeypatch):
    monkeypatch.setattr(csv_files, "ROWS_AT_ONCE", 250)
    write_recording(read(tmp_path, text("", times, ONE), units="mV"), tmp_path / "out.csv")
    back = read_recording(tmp_path / "out.csv", Hints())
    assert back.fs == 360
    np.testing.assert_array_equal(back.signals, LEADS[:1])


def test_the_sensors_clock_is_preferred_to_the_phones(tmp_path):
    phone = [f"2024-01-31T12:00:{t:06.3f}" for t in ROWS // 73 * 0.2]
    head = "Phone timestamp;sensor timestamp [ns];ecg [uV]\n"
    recording = read(tmp_path, text(head, phone, 6 * 10**17 + ROWS * 7_692_308, RAW[0], mark=";"))
    assert (recording.fs, ignored(recording)) == (130, ["Phone timestamp"])


def test_a_heading_that_leaves_out_the_row_numbers(tmp_path):
    recording = read(tmp_path, text('"I" "II"\n', ROWS + 1, ONE, TWO, mark=" "), **FLAGS)
    assert recording.names == ["I", "II"]


@pytest.mark.parametrize(
    ("head", "hints", "unit", "expected"),
    [
        ("I,II\n", {"gain": 200}, "mV", RAW / 200),
        ("I (adu),II (LSB)\n", {"gain": 200}, "mV", RAW / 200),
        ("I,II\n", {"units": "counts"}, "counts", RAW),
        ("I,II\nADC counts,ADC counts\n", {}, "counts", RAW),
        ("I (raw),II (raw)\n", {"units": "uV"}, "uV", RAW),
    ],
)
def test_raw_counts(tmp_path, head, hints, unit, expected):
    recording = read(tmp_path, text(head, *RAW), fs=360, **hints)
    assert recording.units == [unit, unit]
    np.testing.assert_array_equal(recording.signals, expected)


@pytest.mark.parametrize(
    ("content", "hints", "cause"),
    [
        (text("time,I\n", SECONDS, ONE), {"fs": 250}, "--fs says 250 Hz, but the file says 360"),
        (text("", 4 * ROWS, ONE), {"fs": 360}, "the file says 250"),
        (text("t (s),I\n", TIME + JITTER, ONE), {"fs": 1000}, "times step at about 3"),
        (text("I,fs\n", ONE, [360] * 720), {"fs": 250}, "the file says 360"),
        (text("I (mV)\n", ONE), {"fs": 360, "gain": 200}, "--gain"),
        (text("I (counts)\n", RAW[0]), {"fs": 360}, "--gain"),
        (text("", ROWS), {"fs": 360}, "no column of samples: column 1 counts rows"),
        (text("", SECONDS, ONE).replace(".", ","), {"fs": 360}, "semicolons"),
        (text("", *[ONE[:70]] * 187), {"fs": 125}, "187 unnamed columns.*--leads"),
        (text("I\n", [*ONE[:2], "oops", *ONE]), {"fs": 360}, "line 4: 'oops'"),
        (text("t,I\n", SECONDS, [*ONE[:-1], "0,25"]), {}, "line 721 has 3 cells"),
        (text("t (s),I\n", SECONDS[::-1], ONE), {"fs": 360}, "runs backwards"),
        (text("lead,value\n", ["I", "II"] * 360, ONE), {"fs": 360}, "a column for each lead"),
        (text("channel,value\n", ROWS % 2 + 1, ONE), {"fs": 360}, "a column for each lead"),
    ],
    ids=range(14),
)
def test_contradictions_and_doubts_are_errors(tmp_path, content, hints, cause):
    with pytest.raises(InputError, match=cause):
        read(tmp_path, content, units="mV", **hints)


@pytest.mark.parametrize("count", [1, 2])
def test_blank_rows_keep_their_time_where_nothing_else_tells_it(tmp_path, caplog, count):
    expected = np.where((ROWS > 99) & (ROWS < 150), np.nan, LEADS[:count])
    columns = np.where(np.isnan(expected), "", [ONE, TWO][:count])
    recording = read(tmp_path, text("", *columns) + "\n\n" + "\0" * 99, **FLAGS)
    np.testing.assert_array_equal(recording.signals, expected)
    assert "line 101, are read as gaps" in caplog.text


@pytest.mark.parametrize(
    "content",
    [
        text("ecg\n\n", ONE, end="\n\n"),
        text("ecg\r\r\n", ONE, end="\r\r\n"),
        text("", [cell + "\n" * (n % 100 == 99) for n, cell in enumerate(ONE)]),
        text("", [cell + "\n\n# cough" * (n == 99) for n, cell in enumerate(ONE)]),
        text("", ONE, [cell + "\n" * (n == 99) for n, cell in enumerate(TWO)]),
        text("", ROWS, [cell + "\n," * (n == 99) for n, cell in enumerate(ONE)]),
    ],
    ids=range(6),
)
def test_blank_rows_that_only_part_the_samples_are_no_gaps(tmp_path, content):
    np.testing.assert_array_equal(read(tmp_path, content, **FLAGS).signals[0], LEADS[0])


@pytest.mark.parametrize(
    ("form", "day", "clock"),
    [
        ("2019-03-05T10:20:{:06.3f}Z", date(2019, 3, 5), time(10, 20, 30, 750_000)),
        ("05.03.2019 10:20:{:06.3f}", date(2019, 3, 5), time(10, 20, 30, 750_000)),
        ("[10:20:{:06.3f} 25/03/2019]", date(2019, 3, 25), time(10, 20, 30, 750_000)),
        ("05/03/2019 10:20:{:06.3f} PM", None, time(22, 20, 30, 750_000)),
        ("00:20:{:06.3f}", None, None),
    ],
)
def test_a_timestamp_gives_the_start(tmp_path, form, day, clock):
    recording = read(tmp_path, text("time,I (mV)\n", map(form.format, TIME + 30.75), ONE))
    assert (recording.start_date, recording.start_time) == (day, clock)
