import re
from dataclasses import replace

import edfio
import numpy as np
import pandas as pd
import pytest
import wfdb

import ecgsift
from helpers import ROOT, noisy_ecg

NOISY = noisy_ecg(4)[1]
RECORDING = ecgsift.Recording(np.array([NOISY, -NOISY]), 360, ["II", "V1"], ["mV", "mV"], [])


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def test_the_manuals_example_runs():
    leads = (("II", NOISY, "mV"), ("V1", -1000 * NOISY, "uV"), ("V2", NOISY, "mV"))
    edfio.Edf(
        [edfio.EdfSignal(x, 360, label=name, physical_dimension=unit) for name, x, unit in leads]
    ).write("holter.edf")
    manual = (ROOT / "docs/denoise.md").read_text()
    exec(re.search(r"```python\n(.*?)```", manual, re.DOTALL)[1], {})
    written = edfio.read_edf("clean.edf").signals
    assert [(lead.label, lead.physical_dimension) for lead in written] == [
        ("II", "mV"),
        ("V1", "mV"),
    ]
    expected = ecgsift.denoise(RECORDING.signals.T, 360)
    np.testing.assert_allclose([lead.data for lead in written], expected.T, atol=0.01)


def test_read_takes_the_commands_flags_and_logs_what_it_leaves_out(caplog):
    frame = pd.DataFrame({"a": NOISY, "b": 2 * NOISY, "note": "rest"})
    frame.to_csv("in.txt", sep="\t", decimal=",", index=False)
    recording = ecgsift.read("in.txt", fs=360, gain=2, delimiter="tab", decimal=",")
    assert (recording.fs, recording.names, recording.units) == (360, ["a", "b"], ["mV", "mV"])
    np.testing.assert_allclose(recording.signals[1], NOISY)
    assert "left out note: " in caplog.text
    for leads in ("b", 2, [2]):
        assert ecgsift.read("in.txt", fs=360, units="uV", leads=leads).names == ["b"]


@pytest.mark.parametrize(
    "wrong", [{"fs": -1}, {"fs": "360"}, {"units": "m"}, {"encoding": "?"}, {"delimiter": "x"}]
)
def test_read_names_a_wrong_keyword(wrong):
    with pytest.raises(ValueError, match=f"--{next(iter(wrong))}"):
        ecgsift.read("in.csv", **wrong)


def test_whole_numbers_and_masks_are_written():
    signals = np.ma.masked_equal([[1, 2, -9, 4], [5, 6, 7, 8]], -9)
    ecgsift.write(replace(RECORDING, signals=signals), "out")
    expected = [[1, 2, np.nan, 4], [5, 6, 7, 8]]
    np.testing.assert_allclose(wfdb.rdrecord("out").p_signal.T, expected, atol=1e-3)


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"signals": RECORDING.signals.T}, r"\(leads, samples\)"),
        ({"signals": RECORDING.signals * 1j}, "real numbers"),
        ({"signals": RECORDING.signals + np.inf}, "infinite"),
        ({"units": ["mV"]}, "2 names but 1 units"),
        ({"fs": 0}, "fs must be above zero"),
    ],
)
def test_write_refuses_fields_that_do_not_fit(tmp_path, change, cause):
    with pytest.raises(ValueError, match=cause):
        ecgsift.write(replace(RECORDING, **change), "out.edf")
    assert not list(tmp_path.iterdir())


def test_the_input_is_kept_and_lends_its_times_only_while_they_fit():
    times = 100 + np.arange(NOISY.size) / 360
    pd.DataFrame({"time (s)": times, "II (mV)": NOISY}).to_csv("in.csv", index=False)
    recording = ecgsift.read("in.csv")
    with pytest.raises(ValueError, match="never overwritten"):
        ecgsift.write(recording, "in.csv")
    ecgsift.write(recording, "same.csv")
    np.testing.assert_allclose(pd.read_csv("same.csv")["time (s)"], times)
    ecgsift.write(replace(recording, signals=recording.signals[:, ::2], fs=180), "half.csv")
    np.testing.assert_allclose(pd.read_csv("half.csv")["time (s)"], times[::2] - 100, atol=1e-6)


def test_every_public_name_is_there():
    assert [getattr(ecgsift, name).__name__ for name in ecgsift.__all__] == ecgsift.__all__


def test_an_encoding_must_be_one_of_text():
    with pytest.raises(ValueError, match="--encoding: 'hex'"):
        ecgsift.read("in.csv", encoding="hex")


@pytest.mark.parametrize("suffix", [".csv", ".hea", ".edf"])
def test_control_characters_in_a_name_reach_no_output(tmp_path, suffix):
    source = tmp_path / "in.csv"
    source.write_text(
        "t\a (s),II\x1b[2J\u202e (mV)\n" + "".join(f"{n / 250},{n % 7}\n" for n in range(500))
    )
    recording = ecgsift.read(source)
    assert recording.names == [r"II\x1b[2J\u202e"]
    assert recording.clock[0].isprintable()
    ecgsift.write(replace(recording, names=["V1\x1b[2J"]), target := tmp_path / f"out{suffix}")
    assert b"V1\x1b" not in target.read_bytes()
    assert ecgsift.read(target).names == [r"V1\x1b[2J"]
