import numpy as np
import pandas as pd
import pytest

from ecgsift.errors import InputError
from ecgsift.recordings import model
from ecgsift.recordings.formats import read_recording, write_recording
from ecgsift.recordings.model import Hints, Recording
from ecgsift.recordings.tabular import csv_files
from ecgsift.recordings.tabular.csv_layout import sniff
from ecgsift.recordings.tabular.csv_time import TimeColumn, find_time_columns
from table_samples import LEADS, TIME, read


def table(times=None, head="time (s),I (mV),II (mV)\n", leads=LEADS):
    times = [f"{t:.6f}" for t in TIME] if times is None else times
    rows = ([*times[n : n + 1], *(f"{lead[n]:.3f}" for lead in leads)] for n in range(720))
    return head + "".join(",".join(row) + "\n" for row in rows)


def european(text):
    return text.replace(",", ";").replace(".", ",")


def stamps(start, form):
    return [text[:-3] for text in (pd.Timestamp(start) + pd.to_timedelta(TIME, "s")).strftime(form)]


PLAIN = table()
SAME = {
    "semicolons and decimal commas": european(PLAIN),
    "commas and spaces": PLAIN.replace(",", ", "),
    "tabs": PLAIN.replace(",", "\t"),
    "tabs and decimal commas": european(PLAIN).replace(";", "\t"),
    "quoted decimal commas": "".join(
        f'"{line}"\n'.replace(";", '","') for line in european(PLAIN).splitlines()
    ),
    "spaces": table(head="time_s,I_mV,II_mV\n").replace(",", "  "),
    "byte-order mark": PLAIN.encode("utf-8-sig"),
    "UTF-16": PLAIN.replace(",", "\t").encode("utf-16"),
    "UTF-16 unmarked": PLAIN.encode("utf-16-be"),
    "code page and title": ("Ruhe-EKG Müller, 12.03.2024\n\n" + PLAIN).encode("cp1252"),
    "padded title": "Resting ECG,,\nRate,360,\n" + PLAIN,
    "separator line": "sep=;\n" + european(PLAIN),
    "units row below": table(head="time,I,II\ns,mV,mV\n"),
    "units row above": table(head="(s),(mV),(mV)\ntime,I,II\n"),
    "PhysioBank": table(
        [f"'0:{t:06.3f}'" for t in TIME], "'Elapsed time','I','II'\n'hh:mm:ss.mmm','mV','mV'\n"
    ),
    "wide brackets": PLAIN.replace(" (mV)", "\uff08mV\uff09"),
    "blank rows": PLAIN.replace("\n0.5", "\n\n,,\n0.5") + "\n\n",
    "Windows line ends": PLAIN.replace("\n", "\r\n"),
    "trailing commas": PLAIN.replace("\n", ",\n"),
    "typographic minus": PLAIN.replace("-", "\N{MINUS SIGN}"),
    "milliseconds": table([f"{1000 * t:.0f}" for t in TIME], "t [ms],I (mV),II (mV)\n"),
    "time without a unit": table([f"{1000 * t:.2f}" for t in TIME], "time,I (mV),II (mV)\n"),
    "epoch seconds": table([f"{1.7e9 + t:.4f}" for t in TIME], "timestamp,I (mV),II (mV)\n"),
    "timestamps over midnight": table(
        stamps("2024-01-31 23:59:59", "%Y-%m-%dT%H:%M:%S.%f"), "when,I (mV),II (mV)\n"
    ),
    "day-first timestamps": table(
        stamps("2024-02-01 10:00", "%d/%m/%Y %H:%M:%S.%f"), "when,I (mV),II (mV)\n"
    ),
    "month names": table(
        stamps("2024-02-01 10:00", "%d %b %Y %H:%M:%S.%f"), "when,I (mV),II (mV)\n"
    ),
    "a rule under the header": table(head="TIME (S),I (MV),II (MV)\n-,-,-\n"),
    "placeholders for units": table(head="time (s),I (mV),II (mV)\ns,-,(-)\n"),
    "pandas index": table(
        [f"{n},{t:.6f}" for n, t in enumerate(TIME)], ",time (s),I (mV),II (mV)\n"
    ),
    "a column of labels": table([f"{t:.6f},rest" for t in TIME], "time (s),state,I (mV),II (mV)\n"),
}


@pytest.mark.parametrize("form", SAME)
def test_saved_forms_read_the_same(tmp_path, form, monkeypatch):
    monkeypatch.setattr(csv_files, "ROWS_AT_ONCE", 250)
    recording = read(tmp_path, SAME[form])
    np.testing.assert_array_equal(recording.signals, LEADS)
    assert (recording.fs, recording.names, recording.units) == (360, ["I", "II"], ["mV", "mV"])


@pytest.mark.parametrize(
    ("content", "hints", "count"),
    [
        (table(head=""), {}, 2),
        (table([], ""), {"fs": 360}, 2),
        (european(table([], "")), {"fs": 360}, 2),
        (table([], "", LEADS[:1]), {"fs": 360}, 1),
        (european(table([], "", LEADS[:1])), {"fs": 360}, 1),
        (table([], "My ECG\nLead\n", LEADS[:1]), {"fs": 360}, 1),
        (table([str(n) for n in range(720)], ""), {"fs": 360}, 2),
    ],
    ids=range(7),
)
def test_files_without_a_header(tmp_path, content, hints, count):
    recording = read(tmp_path, content, units="mV", **hints)
    np.testing.assert_array_equal(recording.signals, LEADS[:count])
    assert recording.fs == 360


def test_micro_sign_and_chest_leads(tmp_path):
    recording = read(tmp_path, table(head="t,V1 (µV),V2 [µV]\n").encode("cp1252"), leads=["v2"])
    assert (recording.names, model.millivolts_per(recording.units[0])) == (["V2"], 1e-3)


@pytest.mark.parametrize("gap", ["", "NaN", "#N/A", "NA"])
def test_gaps(tmp_path, gap):
    lines = PLAIN.splitlines()
    lines[1], lines[5] = f"0,{gap},{gap}", f"{TIME[4]:.6f},{gap},1"
    assert np.argwhere(np.isnan(read(tmp_path, "\n".join(lines)).signals)).tolist() == [
        [0, 0],
        [0, 4],
        [1, 0],
    ]


@pytest.mark.parametrize(
    ("content", "hints", "cause"),
    [
        (table([], "I (mV),II (mV)\n"), {}, "--fs"),
        (table([str(n) for n in range(720)], "time,I (mV),II (mV)\n"), {}, "--fs"),
        (table(head="time (s),I,II\n"), {}, "unit of I; pass --units"),
        (PLAIN, {"fs": 500}, "--fs says 500 Hz, but the file says 360"),
        (PLAIN, {"units": "uV"}, "--units says uV"),
        (PLAIN, {"leads": ["V5"]}, "leads are I, II"),
        (
            "".join(line for n, line in enumerate(PLAIN.splitlines(True)) if n != 99),
            {},
            "unevenly at line 100",
        ),
        (PLAIN + "2.0,oops,1\n", {}, "line 722: 'oops'"),
        (PLAIN + "2.0,1\n", {}, "line 722 has 2 cells"),
        ("995,1011\n" * 50, {"fs": 360, "units": "uV"}, "one number or two"),
        ("1,024\t1,100\n995\t1,011\n" * 50, {"fs": 360, "units": "uV"}, "--decimal"),
        (PLAIN.replace("0.000000,", "#DIV/0!,"), {}, "line 2: '#DIV/0!'"),
        (PLAIN.replace("0.000000,", "inf,"), {}, "line 2 has no time"),
        ("", {}, "empty"),
        ("time,I\n", {}, "no rows of numbers"),
    ],
    ids=range(15),
)
def test_doubt_is_named_and_never_guessed(tmp_path, content, hints, cause):
    with pytest.raises(InputError, match=cause):
        read(tmp_path, content, **hints)


@pytest.mark.parametrize("fs", [130.061, 512.844, 1000 / 3, 2048, 8000])
@pytest.mark.parametrize("suffix", [".csv", ".tsv"])
def test_the_output_reads_back_the_same(tmp_path, fs, suffix):
    names = ["ECG", "ECG", "Resp", "time", "RR", "-aVR", 'a,"b"', "Flow", "Odd", "Raw", "0"]
    units = ["mV", "mV", "a.u.", "uV", "mV", "V", "mmHg", "l/min", "mL/(kg min)", "counts", "NU"]
    signals = np.tile(LEADS, (6, 4))[:11] * np.arange(1, 12)[:, None]
    signals[1, 0] = signals[0, 5:50] = signals[:, 100] = np.nan
    path = (tmp_path / "out").with_suffix(suffix)
    write_recording(Recording(signals, fs, names, units, []), path)
    back = read_recording(path, Hints())
    assert (back.names, back.units, back.ignored) == (names, units, [])
    assert back.fs == pytest.approx(fs, rel=1e-6)
    np.testing.assert_allclose(back.signals, signals, rtol=1e-8)
    frame = pd.read_csv(path, sep="," if suffix == ".csv" else "\t")
    assert list(frame)[1:4] == ["ECG (mV)", "ECG (mV).1", "Resp (a.u.)"]
    np.testing.assert_allclose(frame.to_numpy().T[1:], signals, rtol=1e-8)
    np.testing.assert_allclose(frame["time (s)"], np.arange(2880) / fs, atol=1e-6)


@pytest.mark.parametrize(
    "names", [["0", "1"], ["Name", "Unit"], ["Range", "Fs"], ["a: b", "fs 500"]]
)
def test_leads_of_any_name_read_back(tmp_path, names):
    write_recording(Recording(LEADS, 360, names, ["mV"] * 2, []), tmp_path / "out.csv")
    back = read_recording(tmp_path / "out.csv", Hints())
    assert (back.names, back.units, back.fs) == (names, ["mV"] * 2, 360)
    np.testing.assert_array_equal(back.signals, LEADS)


@pytest.mark.parametrize("name", ["=1+1", "+A1", "-A1", "@SUM(A1)", "\t=A1", "\r=A1", "a\n=A1"])
def test_a_heading_never_starts_a_formula(tmp_path, name):
    write_recording(Recording(LEADS, 360, [name, "II"], ["mV"] * 2, []), tmp_path / "out.csv")
    heading = list(pd.read_csv(tmp_path / "out.csv"))[1]
    assert heading[0] in "'a" and "\n" not in heading


def test_nor_does_it_in_a_spreadsheet_that_splits_at_semicolons(tmp_path):
    write_recording(
        Recording(LEADS, 360, ["a;=A1", 'b;"@A1'], ["mV"] * 2, []), tmp_path / "out.csv"
    )
    assert list(pd.read_csv(tmp_path / "out.csv"))[1:] == ["a;'=A1 (mV)", "b;\"'@A1 (mV)"]


def test_the_released_way_to_find_the_time(tmp_path):
    read(tmp_path, SAME["pandas index"])
    assert find_time_columns(sniff(tmp_path / "in.csv", Hints())) == (TimeColumn(1, "s"), {0, 1})
