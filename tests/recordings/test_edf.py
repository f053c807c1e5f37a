"""Reading EDF, EDF+ and BDF."""

import re
from datetime import date, time

import numpy as np
import pytest
from numpy.testing import assert_allclose
from pyedflib import highlevel

from ecgsift.cleaning.leads import reasons_to_copy
from ecgsift.cli import main
from ecgsift.errors import InputError
from ecgsift.recordings import model
from ecgsift.recordings.model import Annotation
from signal_files import ADC, MV, edf_file, edf_signal, onsets, read

AS_COUNTS = ("-2048", "2047", "-2048", "2047")


@pytest.fixture(autouse=True)
def small_chunks(monkeypatch):
    monkeypatch.setattr(model, "CHUNK", 500)


@pytest.mark.parametrize(
    ("ranges", "expected"),
    [
        (("-10,24", "10,235", "-2048", "2047"), MV),
        (("-2,048", "2,047", "-2048,0", "2047"), MV / 5),
        (("-10.24\0\0", "10.235\0x", "-2048", "+2047"), MV),
        (("  -10.24", "10.235", "-2048.0", "2047.0"), MV),
        (("-1.0E+1", "1e1", "-2e3", "2000"), MV),
        (("10.24", "-10.235", "-2048", "2047"), -MV),
        (("0", "20", "-2000", "2000"), MV + 10),
    ],
)
def test_a_range_is_read_as_written(tmp_path, caplog, ranges, expected):
    recording = read(edf_file(tmp_path, edf_signal(ranges=ranges)))
    assert_allclose(recording.signals[0], expected, atol=1e-12)
    assert not caplog.text


@pytest.mark.parametrize(
    ("signal", "flags", "expected", "notice"),
    [
        ({"ranges": ("-2,048", "2,047", "-2048", "2047")}, {}, MV / 5, "comma.*--decimal"),
        ({"ranges": ("-0.5", "0.5", "-100", "100")}, {}, MV, "outside its -100 to 100"),
        ({"ranges": ("-163.84", "163.835", "0", "65535"), "adc": ADC + 2**15}, {}, MV, "unsigned"),
        ({"unit": ""}, {"gain": 2}, MV / 2, "already scales ECG by 0.005"),
    ],
)
def test_a_doubtful_scale_is_a_warning(tmp_path, caplog, signal, flags, expected, notice):
    recording = read(edf_file(tmp_path, edf_signal(**signal)), **flags)
    assert_allclose(recording.signals[0], expected, atol=1e-12)
    assert len(caplog.messages) == 1 and re.search(notice, caplog.text)


@pytest.mark.parametrize(
    ("unit", "scale"),
    [("microvol", 1e-3), ("mVolt", 1), ("MV", 1), ("[mV]", 1), ("u V", 1e-3), ("㎶", 1e-3)],
)
def test_other_spellings_of_a_volt(tmp_path, unit, scale):
    (found,) = read(edf_file(tmp_path, edf_signal(unit=unit))).units
    assert model.millivolts_per(found) == scale


def test_the_rate_is_divided_in_decimals(tmp_path):
    assert read(edf_file(tmp_path, edf_signal(adc=ADC[:14]), duration=0.07)).fs == 100


@pytest.mark.parametrize(
    ("label", "unit", "encoding", "flags"),
    [
        ("ЭКГ", "\N{MICRO SIGN}V", "utf-8", {}),
        ("Dérivation", "\N{MICRO SIGN}V", "latin-1", {}),
        ("心電図", "\N{GREEK SMALL LETTER MU}V", "shift_jis", {"encoding": "shift_jis"}),
        ("ECG", "\N{MICRO SIGN}V", "cp437", {"units": "uV"}),
    ],
)
def test_text_that_is_not_ascii(tmp_path, label, unit, encoding, flags):
    notes = [f"+0\x14\x14\0+0.5\x14{label}\x14\0", *onsets(1)]
    path = edf_file(tmp_path, edf_signal(label, unit), notes=notes, encoding=encoding)
    recording = read(path, **flags)
    assert (recording.names, recording.units) == ([label], ["uV"])
    assert recording.annotations == [Annotation(0.5, "", label)]


@pytest.mark.parametrize(
    ("changes", "ignored"),
    [
        ({"records": -1}, []),
        ({"records": 0, "tail": b"abc"}, ["the last 3 bytes"]),
        ({"records": "2.0", "tail": bytes(800)}, ["the last 800 bytes"]),
        ({"duration": "1,0", "offset": 256}, []),
        ({"offset": 768}, []),
        ({"notes": onsets(0, 1.000000000001)}, []),
        ({"notes": onsets(0, 0.9995), "reserved": "EDF+D"}, []),
        ({"notes": ["", ""]}, []),
        ({"bits": 24}, []),
        ({"bits": 24, "version": "0", "reserved": "24BIT"}, []),
        ({"bits": 24, "notes": onsets(0, 1)}, []),
    ],
)
def test_ordinary_faults_do_not_change_the_samples(tmp_path, caplog, changes, ignored):
    recording = read(edf_file(tmp_path, **changes).rename(tmp_path / "any.EDF"))
    assert (recording.fs, [name for name, _ in recording.ignored]) == (360, ignored)
    assert_allclose(recording.signals, [MV], atol=1e-12)
    assert not caplog.text


@pytest.mark.parametrize(
    ("changes", "day", "clock", "warned"),
    [
        ({}, date(2020, 2, 1), time(10, 20, 30), False),
        ({"day": "1/2/89", "clock": "10:20:30"}, date(1989, 2, 1), time(10, 20, 30), False),
        ({"day": "", "clock": ""}, None, None, False),
        ({"day": "02.31.20", "clock": "25.00.00"}, None, None, True),
        ({"recording": "Startdate X X X X"}, None, time(10, 20, 30), False),
        ({"recording": "Startdate 01-FEB-2120 X"}, date(2120, 2, 1), time(10, 20, 30), False),
        ({"recording": "Startdate 02-JAN-2020 X"}, date(2020, 1, 2), time(10, 20, 30), True),
        ({"notes": onsets(0.75, 1.75)}, date(2020, 2, 1), time(10, 20, 30, 750000), False),
        ({"notes": onsets(2, 3), "clock": "23.59.59"}, date(2020, 2, 2), time(0, 0, 1), False),
    ],
)
def test_the_start(tmp_path, caplog, changes, day, clock, warned):
    recording = read(edf_file(tmp_path, **changes))
    assert (recording.start_date, recording.start_time, bool(caplog.text)) == (day, clock, warned)


@pytest.mark.parametrize("variant", ["EDF+D", "EDF+C"])
@pytest.mark.parametrize("chunk", [100, 10_000])
def test_gaps_between_records_are_kept(tmp_path, caplog, monkeypatch, variant, chunk):
    monkeypatch.setattr(model, "CHUNK", chunk)
    notes = onsets(0.25, 0.75, 3.25, 3.75)
    notes[2] += "+3.5\x14V\x14\0+3.5\x1530\x14R\x14A note\x14\0"
    recording = read(edf_file(tmp_path, notes=notes, duration=0.5, reserved=variant))
    assert_allclose(recording.signals, [[*MV[:360], *[np.nan] * 720, *MV[360:]]], atol=1e-12)
    assert recording.annotations == [
        Annotation(3.25, "V"),
        Annotation(3.25, "", "R", 30),
        Annotation(3.25, "", "A note", 30),
    ]
    assert ("gaps" in caplog.text) == (variant == "EDF+C")


def test_a_continuous_file_outweighs_its_onsets(tmp_path, caplog):
    assert_allclose(read(edf_file(tmp_path, notes=onsets(0, 0))).signals, [MV], atol=1e-12)
    assert "overlap" in caplog.text


def test_onsets_that_drift_from_the_rate_are_a_warning(tmp_path, caplog):
    notes = onsets(*(f"{0.1009 * record:.4f}" for record in range(40)))
    recording = read(edf_file(tmp_path, notes=notes, duration=0.1))
    assert_allclose(recording.signals, [MV], atol=1e-12)
    assert "drift up to 0.0351 s" in caplog.text


def test_a_sleep_study_gives_the_signals_at_the_rate_of_its_ecg(tmp_path, caplog):
    path = edf_file(
        tmp_path,
        edf_signal("EEG Fpz", "uV", adc=np.tile(ADC, 2)),
        edf_signal("SpO2", "%", adc=[97, 98]),
        edf_signal("EKG"),
        edf_signal("EMG chin", "uV"),
        edf_signal("Flow", ""),
        edf_signal("Aux", ""),
        edf_signal("Activity", "counts"),
        edf_signal("Spare", ranges=("0", "0", "0", "0")),
    )
    recording = read(path)
    assert recording.names == ["EKG", "EMG chin", "Flow", "Aux", "Activity"]
    assert (recording.fs, recording.units) == (360, ["mV", "uV", "NU", "NU", "NU"])
    assert recording.not_ecg == ["EMG chin"] and not read(path, leads=["EMG chin"]).not_ecg
    reasons = dict(recording.ignored)
    assert list(reasons) == ["EEG Fpz", "SpO2", "Spare"]
    assert "720 Hz" in reasons["EEG Fpz"] and "--leads 'EEG Fpz'" in reasons["EEG Fpz"]
    assert "Aux has no unit" in caplog.text
    assert [reason is None for reason in reasons_to_copy(recording)] == [True] + [False] * 4
    assert read(path, leads=["EEG Fpz"]).fs == 720
    with pytest.raises(InputError, match="one rate"):
        read(path, leads=["EKG", "SpO2"])


def test_bdf_from_another_writer_and_its_status_channel(tmp_path):
    signals = np.array([200_000 + 1000 * MV, np.arange(720) % 2])
    headers = highlevel.make_signal_headers(
        ["EXG1", "Status"], "uV", 360, -262144, 262143, -(2**23), 2**23 - 1
    )
    path = tmp_path / "r.bdf"
    highlevel.write_edf(str(path), signals, headers, {"annotations": [[1.5, -1, "tone"]]})
    recording = read(path)
    assert (recording.format, recording.names) == ("BDF+", ["EXG1", "Status"])
    assert (recording.units, recording.annotations) == (["uV", "NU"], [Annotation(1.5, "", "tone")])
    assert_allclose(recording.signals, signals, rtol=0, atol=0.04)


@pytest.mark.parametrize(
    ("unit", "ranges", "flags", "read_as", "expected"),
    [
        ("", AS_COUNTS, {"gain": 200}, "mV", MV),
        ("", AS_COUNTS, {"units": "counts"}, "counts", ADC),
        ("ADU", AS_COUNTS, {}, "counts", ADC),
        ("a.u.", AS_COUNTS, {}, "a.u.", ADC),
        ("a.u.", AS_COUNTS, {"units": "counts"}, "counts", ADC),
        ("mV", ("", "", "0", "0"), {"gain": 200}, "mV", MV),
    ],
)
def test_raw_counts(tmp_path, unit, ranges, flags, read_as, expected):
    recording = read(edf_file(tmp_path, edf_signal("ECG", unit, ranges)), **flags)
    assert recording.units == [read_as]
    assert_allclose(recording.signals[0], expected)


@pytest.mark.parametrize(
    ("signal", "changes", "flags", "cause"),
    [
        ({"ranges": ("-5", "5", "7", "7")}, {}, {}, "no scale.*--gain"),
        ({"ranges": ("low", "5", "0", "7")}, {}, {}, "physical minimum of ECG is 'low'"),
        ({"ranges": ("-5,000", "5,000", "-2,048", "2,047")}, {}, {}, "--decimal"),
        ({"ranges": ("-5,000", "5,000", "-2048", "2047")}, {"duration": "1.0"}, {}, "--decimal"),
        ({"unit": ""}, {}, {}, "--units"),
        ({}, {}, {"units": "uV"}, "--units says uV"),
        ({}, {}, {"gain": 200}, "--gain is for counts"),
        ({}, {}, {"fs": 250}, "--fs says 250"),
        ({}, {"records": 3}, {}, "2 of 3 data records"),
        ({}, {"duration": 0}, {}, "cannot last 0 s"),
        ({}, {"count": 9999}, {}, "ends within its header"),
        ({}, {"notes": onsets(0, 0.5), "reserved": "EDF+D"}, {}, "1 and 2 overlap"),
        ({}, {"notes": [*onsets(0), ""], "reserved": "EDF+D"}, {}, "their onset"),
        ({}, {"notes": onsets(0, 10**7), "reserved": "EDF+D"}, {}, "above the limit"),
    ],
)
def test_a_refusal_names_its_cause(tmp_path, signal, changes, flags, cause):
    with pytest.raises(InputError, match=cause):
        read(edf_file(tmp_path, edf_signal(**signal), **changes), **flags)


def test_an_earlier_version_named_a_gap_by_a_label_that_leads_shared(tmp_path):
    filled = np.where(np.arange(720) < 90, 0, ADC)
    notes = ["+0\x14\x14\0+0\x150.25\x14ecgsift gap in ECG\x14\0", *onsets(1)]
    recording = read(edf_file(tmp_path, edf_signal(), edf_signal(adc=filled), notes=notes))
    assert np.isnan(recording.signals).sum(axis=1).tolist() == [0, 90]
    assert not recording.annotations


def test_only_the_ecg_among_voltages_is_cleaned(tmp_path, caplog):
    others = ["C3-M2", "Fp1", "LOC", "Chin", "THOR RES", "Position"]
    signals = [edf_signal(name) for name in ("ECG1", "C3", "vx", "V1-V2", *others)]
    recording = read(edf_file(tmp_path, *signals, edf_signal("ch9", adc=np.arange(720) % 256)))
    assert recording.not_ecg == [*others, "ch9"] and set(recording.units) == {"mV"}
    assert caplog.messages == ["C3: by name no ECG, but taken for a lead; choose with --leads"]


def test_a_file_with_no_ecg_is_not_passed_off_as_cleaned(tmp_path, capsys):
    path, output = edf_file(tmp_path, edf_signal("EEG 1")), tmp_path / "out.edf"
    command = ["denoise", str(path), "-o", str(output), "--method", "none"]
    assert main(command) == 1 and "--leads" in capsys.readouterr().err and not output.exists()
    assert main([*command, "--leads", "EEG 1"]) == 0
