import datetime

import edfio
import numpy as np
import pandas as pd
import pytest
import wfdb

import ecgsift
from ecgsift.cli import main
from ecgsift.methods.table import METHODS
from ecgsift.metrics import gain_db
from ecgsift.recordings import csv_files, model
from ecgsift.recordings.formats import read_recording, write_recording
from ecgsift.recordings.model import Hints
from ecgsift.signals import gaps
from helpers import noisy_ecg

CLEAN, NOISY = (signal[:3599] for signal in noisy_ecg(10, 0.1))  # a length that EDF must pad
LEADS = np.array([NOISY, -1000 * NOISY])
LEADS[0, 700:730] = np.nan


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(model, "CHUNK", 1000)
    frame = pd.DataFrame(
        {"time (s)": np.arange(3599) / 360, "II (mV)": LEADS[0], "V1 (uV)": LEADS[1]}
    )
    frame.to_csv("in.csv", index=False)
    start = datetime.datetime(2020, 5, 6, 7, 8, 9)
    wfdb.wrsamp(
        "rec", 360, ["mV", "uV"], ["II", "V1"], LEADS.T, fmt=["16"] * 2, base_datetime=start
    )
    return tmp_path


def denoise(line):
    return main(["denoise", *line.split()])


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


@pytest.mark.parametrize("source", ["in.csv", "rec", "rec.hea", "made.edf"])
@pytest.mark.parametrize("target", ["out.csv", "out.tsv", "out.edf", "out.hea", "out"])
def test_every_format_keeps_rate_names_units_and_gaps(folder, source, target):
    assert denoise("in.csv -o made.edf --method none") == 0
    assert denoise(f"{source} -o {target} --method butterworth") == 0
    written = read_recording(folder / target, Hints())
    assert (written.fs, written.names, written.units) == (360, ["II", "V1"], ["mV", "uV"])
    to_mv = np.array([1, 1e-3])
    expected = ecgsift.denoise(LEADS.T * to_mv, 360, "butterworth")
    np.testing.assert_allclose(written.signals.T * to_mv, expected, atol=1e-4)


def test_the_formats_own_libraries_read_the_output():
    assert (
        denoise("rec -o out.edf --leads V1 --method none")
        == denoise("out.edf -o back --method none")
        == 0
    )
    edf, record = edfio.read_edf("out.edf"), wfdb.rdrecord("back")
    np.testing.assert_allclose(edf.signals[0].data[:3599], LEADS[1], atol=0.1)
    np.testing.assert_allclose(record.p_signal[:, 0], LEADS[1], atol=0.1)
    assert record.base_datetime == datetime.datetime(2020, 5, 6, 7, 8, 9)


@pytest.mark.parametrize("fs", [100, 128, 257, 360, 500.5, 1000 / 3, 2000])
@pytest.mark.parametrize("peak", [3e-6, 1.4e-5, 2e-3, 1, 4e4, 5e8])
def test_edf_holds_any_rate_and_size(folder, monkeypatch, fs, peak):
    monkeypatch.setattr(gaps, "SCAN", 710)  # so that the gap straddles two scans
    signals = peak * LEADS / np.nanmax(np.abs(LEADS), axis=1, keepdims=True)
    recording = model.Recording(signals, fs, ["II", "V1"], ["V", "uV"], [])
    write_recording(recording, folder / "out.edf")
    written = read_recording(folder / "out.edf", Hints())
    assert written.fs == pytest.approx(fs) and written.start_date is None
    np.testing.assert_allclose(written.signals, signals, rtol=0, atol=1e-4 * peak)
    notes = [note.text for note in edfio.read_edf("out.edf").annotations]
    assert notes.count("ecgsift gap in II") == 1


def test_the_default_cleans_and_plots(folder):
    assert denoise("in.csv -o out.csv --leads 2 --plot look.png") == 0
    output = pd.read_csv("out.csv")
    assert list(output) == ["time (s)", "V1 (uV)"]
    assert (
        gain_db(CLEAN - CLEAN.mean(), NOISY - CLEAN.mean(), output["V1 (uV)"].to_numpy() / -1000)
        > 5
    )
    assert (folder / "look.png").read_bytes().startswith(b"\x89PNG")


@pytest.mark.parametrize(
    "options", ["afd --snr 7", "pdaf --reference noise.csv --option step=0.15"]
)
def test_side_information_is_an_option(options):
    pd.DataFrame({"noise (mV)": NOISY - CLEAN}).to_csv("noise.csv", index=False)
    assert denoise(f"in.csv -o out.csv --leads V1 --method {options}") == 0
    assert gain_db(CLEAN, NOISY, pd.read_csv("out.csv")["V1 (uV)"].to_numpy() / -1000) > 3


def test_edf_with_other_signals(capsys, caplog):
    signals = [
        edfio.EdfSignal(NOISY[:3240], 360, label="ECG", physical_dimension="mV"),
        edfio.EdfSignal(NOISY[:3240] + 90, 360, label="ABP", physical_dimension="mmHg"),
        edfio.EdfSignal(np.arange(9.0), 1, label="SpO2", physical_dimension="%"),
    ]
    edfio.Edf(signals).write("sleep.edf")
    assert denoise("sleep.edf -o out.csv") == 1
    assert "--leads" in capsys.readouterr().err
    assert denoise("sleep.edf -o out.csv --leads ECG,ABP") == 0
    np.testing.assert_allclose(pd.read_csv("out.csv")["ABP (mmHg)"], NOISY[:3240] + 90, atol=1e-3)
    assert "no voltage" in caplog.text


def test_a_lead_name_stays_text(folder):
    (folder / "odd.csv").write_text((folder / "in.csv").read_text().replace("II", r"=1+$\bad{$"))
    assert denoise("odd.csv -o out.csv --plot look.svg") == 0
    assert list(pd.read_csv("out.csv"))[1] == r"'=1+$\bad{$ (mV)"


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("in.csv -o ./in.csv", "never overwritten"),
        ("in.csv -o link.csv", "never overwritten"),
        ("rec -o rec.dat", "never overwritten"),
        ("rec -o in.csv --method pdaf --reference in.csv", "never overwritten"),
        ("gone.csv -o out.csv", "no file"),
        ("in.csv -o out.xlsx", "must end in"),
        ("in.csv -o nowhere/out.csv", "cannot write"),
        ("in.csv -o a.b.hea", "letters, digits"),
        ("in.csv -o out.csv --plot look.doc", "--plot"),
        ("in.csv -o out.csv --method wiener", "needs the clean signal"),
        ("in.csv -o out.csv --method afd", "needs --snr"),
        ("in.csv -o out.csv --snr 3", "does not take --snr"),
        ("in.csv -o out.csv --units inches", "--units must be"),
        ("in.csv -o out.csv --method wavelet --option wavelet=nope --plot look.png", "nope"),
        ("junk.edf -o out.csv", "damaged"),
        ("junk.hea -o out.csv", "damaged"),
    ],
)
def test_refusals_name_the_cause_and_touch_nothing(folder, capsys, line, cause):
    (folder / "link.csv").symlink_to("in.csv")
    for name in ("junk.edf", "junk.hea"):
        (folder / name).write_bytes(bytes(range(256)) * 4)
    before = contents(folder)
    assert denoise(line) == 1
    assert cause in capsys.readouterr().err
    assert contents(folder) == before


@pytest.mark.parametrize("name", ["rec.dat", "made.edf"])
def test_a_file_that_is_cut_short_is_refused(folder, capsys, name):
    assert denoise("rec -o made.edf --method none") == 0
    (folder / name).write_bytes((folder / name).read_bytes()[:-3000])
    assert denoise(f"{name} -o out.csv") == 1
    assert "damaged" in capsys.readouterr().err


def test_the_size_limit_is_met_from_the_header_alone(folder, capsys):
    (folder / "rec.hea").write_text(
        (folder / "rec.hea").read_text().replace(" 3599 ", " 900000000 ")
    )
    assert denoise("rec -o out.csv") == 1
    assert "limit of 350,000,000" in capsys.readouterr().err


def test_a_failed_write_leaves_the_old_output(folder, monkeypatch):
    def half(recording, path):
        path.write_text("half")
        raise OSError("No space left on device")

    (folder / "out.csv").write_text("old")
    monkeypatch.setattr(csv_files, "write", half)
    before = contents(folder)
    assert denoise("rec -o out.csv --plot look.png") == 1
    assert contents(folder) == before


def test_methods_lists_everything(capsys):
    assert main(["methods"]) == 0
    listing = capsys.readouterr().out
    assert all(
        f"  {name} " in listing and method.source in listing for name, method in METHODS.items()
    )
    assert listing.index("Need the clean signal") < listing.index("wiener")
