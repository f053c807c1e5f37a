"""What devices and programs write above their samples."""

import json

import numpy as np
import pytest

from ecgsift.cli import main
from ecgsift.errors import InputError
from ecgsift.recordings.model import millivolts_per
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

MICRO = np.round(1000 * LEADS[0] + 0.123, 3)
ZEROS = [0] * 720
WATCH_KEYS = {
    "en": ("Name", "Sample Rate,512.414 hertz", "Lead,Lead I", "Unit"),
    "de": ("Name", 'Messrate,"512,414 Hertz"', "Ableitung,Ableitung I", "Einheit"),
    "fr": ("Nom", "Fréquence d'échantillonnage,512,414\u00a0hertz", "Dérivation,Dérivation I", "Unité"),
    "sv": ("Namn", "Samplingsfrekvens,512,414 hertz", "Avledning,Avledning I", "Enhet"),
    "ja": ("名前", "サンプルレート,512.414ヘルツ", "リード,リードI", "単位"),
    "fi": ("Nimi", "Näytetaajuus,512,414 hertsiä", "Kytkentä,Kytkentä I", "Yksikkö"),
}  # fmt: skip


def watch(language, samples):
    name, rate, lead, unit = WATCH_KEYS[language]
    head = f'{name},Jo Doe\nBorn,"1 Feb 1950"\nSymptoms,\nVersion,1.90\nDevice,"Watch6,2"\n'
    return text(f"{head}{rate}\n\n\n{lead}\n{unit},µV\n\n", samples)


def opensignals(converted=0):
    device = {
        "sensor": ["ECGBIT", "EDA"],
        "column": ["nSeq", "I1", "A2", "A3"],
        "sampling rate": 360,
        "comments": "Jo Doe",
        "convertedValues": converted,
    }
    head = f"# OpenSignals Text File Format\n# {json.dumps({'20:16': device})}\n# EndOfHeader\n"
    return text(head, ROWS % 16, ZEROS, ONE if converted else RAW[0], RAW[1], mark="\t", end="\t\n")


def biopac(mark, counts, *times):
    head = "Jo Doe.acq\n2.77778 msec/sample\n2 channels\nECG100C\nmV\nEDA100C\nmicrosiemens\n"
    head += mark.join(["min"] * len(times) + ["CH1", "CH13", "\n"])
    head += mark.join([""] * len(times) + [counts, counts, "\n"])
    return text(head, *times, ONE, TWO, mark=mark, end=f"{mark}\n")


OPENBCI = "%OpenBCI Raw EEG Data\n%Sample Rate = 360.0 Hz\n"
LABCHART = "Interval=\t0.002778 s\nExcelDateTime=\t4.37e+04\t10/11/19 11:08:37.4\nDateFormat=\n"
EXPORTS = {
    "OpenSignals": (opensignals(), ["A2"], ["counts"], RAW[:1]),
    "OpenSignals, converted": (opensignals(1), ["A2"], ["mV"], LEADS[:1]),
    "OpenBCI 5": (
        text(
            f"{OPENBCI}Sample Index, EXG Channel 0, Accel Channel 0, Other, Timestamp\n",
            *(ROWS % 256 + 0.0, ONE, TWO, RAW[0], 1.7e9 + ROWS // 90),
            mark=", ",
        ),
        ["EXG Channel 0"],
        ["uV"],
        LEADS[:1],
    ),
    "OpenBCI 3": (
        text(OPENBCI, ROWS % 256, ONE, TWO, ONE, TWO, TWO, TWO, TWO, CLOCK, mark=", "),
        [f"EXG Channel {n}" for n in range(4)],
        ["uV"] * 4,
        np.tile(LEADS, (2, 1)),
    ),
    "Biopac": (biopac("\t", "720"), ["CH1", "CH13"], ["mV", "microsiemens"], LEADS),
    "Biopac with times": (
        biopac(",", "720 samples", [f"{t / 60:g}" for t in TIME]),
        ["CH1", "CH13"],
        ["mV", "microsiemens"],
        LEADS,
    ),
    "LabChart": (
        text(
            f"{LABCHART}ChannelTitle=\tECG\tBP\nRange=\t2.000 mV\t10.000 V\nUnitName=\t*\tmmHg\n"
            "TopValue=\t*\t180.8\n",
            *(SECONDS, ONE, TWO),
            mark="\t",
        ),
        ["ECG", "BP"],
        ["mV", "mmHg"],
        LEADS,
    ),
    "LabVIEW": (
        text("Y_Unit_Label\tVolts\nX0\t0.0E+0\nX_Value\tECG\n", SECONDS, ONE, mark="\t").replace(
            "Volts", "millivolts"
        ),
        ["ECG"],
        ["millivolts"],
        LEADS[:1],
    ),
    "lists": (
        text("# Patient: Jo Doe\n# fs = 360\n# Leads: I, II\n# Units: mV, uV\n", ONE, TWO),
        ["I", "II"],
        ["mV", "uV"],
        LEADS,
    ),
    "one unit for all": (
        text("Name,Jo Doe\nUnit,uV\n\ntime,I,II\n", SECONDS, ONE, TWO),
        ["I", "II"],
        ["uV", "uV"],
        LEADS,
    ),
    "a lone unit above the time": (
        text("mV\nmilliSec\tCH1\n", np.round(1000 * TIME, 3), ONE, mark="\t"),
        ["CH1"],
        ["mV"],
        LEADS[:1],
    ),
    "PhysioBank's sample numbers": (
        text("'sample interval','I','II'\n'0.00277778 sec','mV','mV'\n", ROWS, ONE, TWO),
        ["I", "II"],
        ["mV", "mV"],
        LEADS,
    ),
    "NumPy's header": (
        text("# 360 samples/sec, values in mV\n# I II\n", ONE, TWO, mark=" "),
        ["I", "II"],
        ["mV", "mV"],
        LEADS,
    ),
}


@pytest.mark.parametrize("export", EXPORTS)
def test_an_export_needs_no_flag(tmp_path, export):
    content, names, units, signals = EXPORTS[export]
    recording = read(tmp_path, content)
    assert (recording.fs, recording.names, recording.units) == (360, names, units)
    np.testing.assert_array_equal(recording.signals, signals)
    assert "Doe" not in repr(recording.ignored)
    with pytest.raises(InputError, match="--fs says 250 Hz, but the file says 360"):
        read(tmp_path, content, fs=250)
    with pytest.raises(InputError, match="--units says V"):
        read(tmp_path, content, units="V")


@pytest.mark.parametrize(
    ("language", "form"),
    [
        *((language, "{:.3f}") for language in ("en", "de", "sv", "ja")),
        *(("de", '"{:.3f}"'), ("fr", "{:_.3f}"), ("fi", "{:g}")),
    ],
)
def test_apple_watch_in_any_language(tmp_path, language, form):
    samples = [form.format(value) for value in MICRO]
    expected = [float(cell.strip('"')) for cell in samples]
    if language not in ("en", "ja"):
        samples = [cell.translate(str.maketrans("._-", ",\u202f\u2212")) for cell in samples]
    recording = read(tmp_path, watch(language, samples))
    assert (recording.fs, recording.units, recording.ignored) == (512.414, ["µV"], [])
    assert recording.names == [WATCH_KEYS[language][2].split(",")[1]]
    np.testing.assert_array_equal(recording.signals, [expected])


def test_the_other_columns_of_an_export_are_listed(tmp_path):
    recording = read(tmp_path, opensignals(), gain=200)
    assert (ignored(recording), recording.units) == (["nSeq", "I1", "A3"], ["mV"])
    np.testing.assert_array_equal(recording.signals, RAW[:1] / 200)
    assert read(tmp_path, biopac("\t", "720"), leads=["ecg100c"]).names == ["CH1"]


@pytest.mark.parametrize(
    ("line", "fs"),
    [
        ("Sampling rate: 500 Hz", 500),
        ("# Sampling Rate (Hz):= 1000.00", 1000),
        ("sample_rate,250", 250),
        ("Sampling frequency: 1,000 Hz", 1000),
        ("Fs=0.5 kHz", 500),
        ("Abtastrate;130,5 Hz", 130.5),
        ("Sampling interval: 3 ms", 1000 / 3),
        ("Rate: 256 Hz", 256),
        ("Sampling rate is 360 Hz", 360),
        ("Sampling Rate - 360 Hz", 360),
        ("Sample Rate [S/s]: 360", 360),
        ("<SampleRate>360</SampleRate>", 360),
        ("Data rate: 500 SPS", 500),
        ("500 Hz", 500),
        ("dt = 0.004 s", 250),
        ("Sampling time: 2 ms", 500),
        ("Sampling time: 30 s", None),
        ("150 Hz", None),
        ("ECG sample rate: 250 Hz, accelerometer sample rate: 50 Hz", 250),
        ("Accelerometer sample rate: 50 Hz", None),
        ("Low-pass filter: 150 Hz", None),
        ("Frequency: 50 Hz", None),
        ("Heart rate: 120 bpm", None),
        ("Rate: 120", None),
        ("PR interval: 20 ms", None),
    ],
)
def test_only_a_sampling_rate_is_taken_for_one(tmp_path, line, fs):
    content = text(f"{line}\nI (mV),II (mV)\n", ONE, TWO)
    if fs:
        assert read(tmp_path, content).fs == pytest.approx(fs, rel=1e-12)
    else:
        with pytest.raises(InputError, match="pass --fs"):
            read(tmp_path, content)


@pytest.mark.parametrize(
    "head",
    [
        "Gain: 200 adu/mV\nUnits: mV\nI,II\n",
        "Resolution: 5 uV/LSB\nI,II\n",
        "Unit: 5 uV\nI,II\n",
        "I (5 uV),II [0.005mV]\n",
        "I,II\n5 uV,5 uV\n",
    ],
)
def test_counts_are_divided_by_the_gain_that_the_file_states(tmp_path, head):
    recording = read(tmp_path, text(head, *RAW), fs=360)
    assert (recording.names, recording.units) == (["I", "II"], ["mV", "mV"])
    np.testing.assert_allclose(recording.signals, RAW / 200)
    with pytest.raises(InputError, match="--gain says 1000, but the file says 200"):
        read(tmp_path, text(head, *RAW), fs=360, gain=1000)


@pytest.mark.parametrize(
    ("head", "leads"),
    [
        ("Gain: 200 adu/mV\nUnits: mV\n", LEADS),
        ("Resolution: 5 uV/LSB\nUnit: uV\n", 5 * RAW),
        ("Gain: 10 mm/mV\nUnits: mV\n", RAW),
    ],
    ids=range(3),
)
def test_converted_samples_are_not_divided_again(tmp_path, head, leads):
    np.testing.assert_array_equal(read(tmp_path, text(head, *leads), fs=360).signals, leads)


def test_a_file_that_disagrees_with_itself(tmp_path):
    content = text("Sampling rate: 500 Hz\ntime (s),I (mV)\n", SECONDS, ONE)
    for hints in ({}, {"fs": 250}):
        with pytest.raises(InputError, match="500 Hz and 360 Hz; pass the right one as --fs"):
            read(tmp_path, content, **hints)
    assert read(tmp_path, content, fs=360).fs == 360


@pytest.mark.parametrize(
    "content",
    [
        text("Name,Jo Doe\n", ONE, TWO),
        text("Name,Jo Doe\n", ONE),
        text("Patient: Doe, Jo\n", ONE, TWO),
        text("Patient,Doe\nSex,F\n", ONE, TWO),
        text("Jo Doe\n\n", ONE),
        text("ECG of Jo Doe\n", ONE),
        text("# Jo Doe\n", ONE, TWO, mark=" "),
        text("Resting ECG, Jo Doe\n", SECONDS, ONE, TWO),
        text("Doe,Jo\nSampling rate,360\n", ONE, TWO),
    ],
    ids=range(9),
)
def test_a_patients_name_is_no_leads(tmp_path, content, caplog):
    recording = read(tmp_path, content, **FLAGS)
    assert recording.names == ["lead1", "lead2"][: len(recording.names)]
    assert "Doe" not in repr(recording.ignored) + caplog.text


def test_the_command_cleans_a_watchs_export(tmp_path, capsys, caplog):
    (tmp_path / "in.csv").write_text(watch("en", MICRO), encoding="utf-8")
    out = tmp_path / "out.csv"
    assert main(["denoise", str(tmp_path / "in.csv"), "-o", str(out), "--method", "none"]) == 0
    written = out.read_text(encoding="utf-8")
    assert written.startswith(f"time (s),Lead I (µV)\n0.000000,{MICRO[0]}\n")
    assert "Doe" not in written + caplog.text + "".join(capsys.readouterr())


@pytest.mark.parametrize(
    "head",
    [
        *("Units (amplitude): uV\nII", "SignalUnit=uV\nII", "amplitude_unit: uV\nII"),
        *("Units are uV\nII", "Unit - uV\nII", "<Units>uV</Units>\nII", "Y axis: uV\nII"),
        *("Physical dimension: uV\nII", "ECG sampled at 360 Hz, in microvolts\nII"),
        *(
            "uV_II",
            "II {uV}",
            "II-uV",
            "II [µV] filtered",
            "ecgMicrovolts",
            "ecg_uv_raw",
            "II (㎶)",
        ),
    ],
)
def test_a_unit_is_found_however_it_is_put(tmp_path, head):
    content = text(f"{head}\n", MICRO)
    assert millivolts_per(read(tmp_path, content, fs=360).units[0]) == 1e-3
    with pytest.raises(InputError, match="--units says mV"):
        read(tmp_path, content, **FLAGS)


@pytest.mark.parametrize(
    "name", ["MV1", "mv_avg", "ECG (10mm/mV)", "ECG (mV*1000)", "ECG mV to uV x"]
)
def test_a_name_may_only_seem_to_hold_a_unit(tmp_path, name):
    with pytest.raises(InputError, match="--units"):
        read(tmp_path, text(f"time (s),{name}\n", SECONDS, ONE))


def test_a_heading_with_a_colon_is_no_key_and_value(tmp_path):
    recording = read(tmp_path, text("time (s),Ch1: ECG (uV)\n", SECONDS, MICRO))
    assert (recording.names, recording.units) == (["Ch1: ECG"], ["uV"])
