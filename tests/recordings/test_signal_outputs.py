"""What WFDB, EDF and BDF outputs keep, as other programs read them."""

from dataclasses import replace
from datetime import date, datetime, time

import edfio
import numpy as np
import pyedflib
import pytest
import wfdb
from numpy.testing import assert_allclose

from ecgsift.cli import main
from ecgsift.errors import InputError
from ecgsift.recordings import model
from ecgsift.recordings.formats import files_written, write_recording
from ecgsift.recordings.model import Annotation, Recording
from ecgsift.recordings.wfdb import output as wfdb_output
from helpers import ROOT
from signal_files import ADC, MV, edf_file, read, wfdb_record

PLAIN = Recording(np.array([MV, 100 - MV]), 360.0, ["II", "ABP"], ["mV", "mmHg"], [])
NOTES = [
    Annotation(0, "N"),
    Annotation(0.25, "+", "(AFIB"),
    Annotation(0.5, "", "Électrode décollée", 0.125),
    Annotation(0.75, "", "V"),
    Annotation(1, "~", subtype=-1, channel=1, num=2),
    Annotation(1.25, "", "ecgsift padding"),
    Annotation(1.5, "(", annotator="q1c", num=1),
    Annotation(1.75, "X", "кашель"),
    Annotation(900, "V", duration_s=2),
    Annotation(901, "N", subtype=1, channel=1),
    Annotation(902, "N", annotator="q1c", num=-3),
]
SUFFIXES = [".hea", ".edf", ".bdf"]


@pytest.fixture(autouse=True)
def small_chunks(monkeypatch):
    monkeypatch.setattr(model, "CHUNK", 900)


def written(path, recording=PLAIN, **changes):
    write_recording(replace(recording, **changes), path)
    return read(path)


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


@pytest.mark.parametrize("first", SUFFIXES)
@pytest.mark.parametrize("second", SUFFIXES)
def test_annotations_and_the_start_pass_between_all_formats(tmp_path, first, second):
    start = {"start_date": date(2020, 5, 6), "start_time": time(7, 8, 0, 750_000)}
    once = written(tmp_path / f"a{first}", annotations=NOTES, **start)
    twice = written(tmp_path / f"b{second}", once)
    assert twice.annotations == NOTES
    assert (twice.start_date, twice.start_time) == tuple(start.values())
    assert_allclose(twice.signals, PLAIN.signals, rtol=0, atol=1e-4)


def test_wfdb_reads_the_record_and_its_annotations(tmp_path):
    notes = [Annotation(0, "", "Lights off"), *NOTES]
    start = datetime(1979, 5, 6, 7, 8, 9, 50_000)
    path = tmp_path / "a.hea"
    written(path, annotations=notes, start_date=start.date(), start_time=start.time())
    record, found = wfdb.rdrecord(str(tmp_path / "a")), wfdb.rdann(str(tmp_path / "a"), "atr")
    assert (record.base_datetime, record.units) == (start, PLAIN.units)
    assert_allclose(record.p_signal.T, PLAIN.signals, rtol=0, atol=2e-5)
    stored = np.fromfile(tmp_path / "a.dat", "<i2").reshape(-1, 2)
    assert not ((stored.sum(axis=0) - record.checksum) % 65536).any()
    assert found.sample.tolist() == [0, 1, 90, 180, 270, 360, 450, 630, 324_000, 324_360]
    assert "".join(found.symbol) == 'N"+""~"XVN'
    assert found.aux_note[1:4] == ["Lights off", "(AFIB", "Électrode décollée duration: 0.125"]
    assert (found.subtype[5], found.chan[5], found.num[5]) == (-1, 1, 2)
    assert wfdb.rdann(str(tmp_path / "a"), "q1c").symbol == ["(", "N"]
    assert set(files_written(path, replace(PLAIN, annotations=notes))) == set(tmp_path.iterdir())


@pytest.mark.parametrize(("suffix", "reader"), [(".edf", edfio.read_edf), (".bdf", edfio.read_bdf)])
def test_pyedflib_and_edfio_read_the_file_and_its_annotations(tmp_path, suffix, reader):
    path, clock = tmp_path / f"a{suffix}", time(7, 8, 9, 750_000)
    written(path, annotations=NOTES, start_date=date(2020, 5, 6), start_time=clock)
    with pyedflib.EdfReader(str(path)) as file:
        onsets, durations, texts = file.readAnnotations()
        assert_allclose([file.readSignal(0), file.readSignal(1)], PLAIN.signals, rtol=0, atol=2e-5)
        assert file.starttime_subsecond == 7_500_000  # in units of 100 ns
    assert onsets[:-2].tolist() == [*(note.onset_s for note in NOTES[:-1]), 901]
    assert durations[2] == 0.125
    assert texts[-4:-2].tolist() == ["N", "ecgsift details of beat: N {atr subtype=1 channel=1}"]
    assert texts[:3].tolist() == ["N", "+ | (AFIB", "Électrode décollée"]
    other = reader(path)
    assert (other.startdate, other.starttime) == (date(2020, 5, 6), clock)
    assert sorted(note.text for note in other.annotations) == sorted(texts) and other.is_continuous


@pytest.mark.parametrize("fs", [0.5, 130.061, 199.99873, 250, 257, 1000 / 3, 512.3, 8000])
@pytest.mark.parametrize("length", [720, 719, 7])
def test_an_odd_rate_is_kept_with_little_padding(tmp_path, fs, length):
    path = tmp_path / "a.edf"
    back = written(path, fs=fs, signals=PLAIN.signals[:, :length], start_time=time(1, 2, 3, 4))
    assert back.fs == pytest.approx(fs, rel=1e-7) and back.signals.shape == (2, length)
    with pyedflib.EdfReader(str(path)) as file:
        assert file.getSampleFrequency(0) == pytest.approx(fs, rel=1e-7)
        assert file.getNSamples()[0] - length < fs
        assert_allclose(file.readSignal(0)[:length], MV[:length], rtol=0, atol=2e-5)


@pytest.mark.parametrize("suffix", SUFFIXES)
def test_any_name_and_unit_survives(tmp_path, suffix):
    names = ["ECG", "ECG", "ЭКГ", "Dérivation précordiale V1", "EDF Annotations", "2 belts"]
    units = ["mV", "microvolts", "counts", "a.u.", "°C", "mV per s²"]
    signals = np.array([MV * (at + 1) for at in range(6)])
    for at, lead in enumerate(signals):
        lead[100 * at : 100 * at + 50] = np.nan
    path = tmp_path / f"a{suffix}"
    back = written(path, signals=signals, names=names, units=units, start_date=date(2150, 1, 2))
    assert (back.names, back.units, back.annotations) == (names, units, [])
    assert back.start_date == date(2150, 1, 2)
    assert_allclose(back.signals, signals, rtol=0, atol=1e-4)
    if suffix == ".hea":
        record = wfdb.rdrecord(str(tmp_path / "a"))
        assert record.units == ["mV", "microvolts", "counts", "au", "degC", "mVpers2"]
        assert record.sig_name[:2] + record.sig_name[4:] == names[:2] + names[4:]
        assert_allclose(record.p_signal.T, signals, rtol=0, atol=1e-4)
    else:
        with pyedflib.EdfReader(str(path)) as file:
            assert file.getSignalLabels()[:4] == ["ECG", "ECG", "lead3", "Derivation preco"]
            assert [file.getPhysicalDimension(at) for at in (1, 3)] == ["uV", "a.u."]


@pytest.mark.parametrize("suffix", SUFFIXES)
@pytest.mark.parametrize("offset", [8_388_608, -8_388_608, 0])
def test_an_offset_does_not_cost_resolution(tmp_path, suffix, offset):
    signals = np.array([offset + 2000 * MV, np.full(720, 37.0)])
    assert_allclose(written(tmp_path / f"a{suffix}", signals=signals).signals, signals, 0, 0.1)


@pytest.mark.parametrize(
    ("suffix", "low", "high", "exact"),
    [
        (".hea", 1_000_000, 1_065_534, True),
        (".edf", -65_534, 0, True),
        (".bdf", -(2**23), 2**23 - 2, True),
        (".hea", 0, 2**20, False),
        (".edf", 0, 2**20, False),
    ],
)
def test_trigger_codes_are_exact_or_said_not_to_be(tmp_path, caplog, suffix, low, high, exact):
    signals = np.array([MV, np.resize([low, low + 1, high], 720)])
    path = tmp_path / f"a{suffix}"
    written(path, signals=signals, names=["II", "Status"], units=["mV", "Boolean"])
    if suffix == ".hea":
        codes = wfdb.rdrecord(str(tmp_path / "a")).p_signal[:, 1]
    else:
        with pyedflib.EdfReader(str(path)) as file:
            codes = file.readSignal(1)
    assert np.array_equal(codes, signals[1]) == exact
    assert ("Status spans so much" in caplog.text) != exact


@pytest.mark.parametrize(("suffix", "coarse"), [(".hea", True), (".edf", True), (".bdf", False)])
def test_a_spike_that_costs_resolution_is_a_warning(tmp_path, caplog, suffix, coarse):
    signals = PLAIN.signals.copy()
    signals[0, 5] = 1000
    back = written(tmp_path / f"a{suffix}", signals=signals)
    assert (np.abs(back.signals - signals).max() > 0.005) == coarse
    assert ("II spans so much that it is rounded to steps of 0.031 mV" in caplog.text) == coarse


@pytest.mark.parametrize("name", ["gapped.hea", "gapped.edf"])
def test_what_the_released_version_wrote_opens_whole(caplog, name):
    at = np.arange(257)
    expected = np.array([np.sin(at / 10), 500 * np.cos(at / 10), 3 + np.sin(at / 50), at % 2])
    expected[1, 40:60] = np.nan
    recording = read(ROOT / "tests/released/78b9d08" / name)
    assert (recording.fs, recording.names) == (250, ["II", "V1", "Resp", "Status"])
    assert recording.units == ["mV", "uV", "a.u.", "Boolean"]
    assert (recording.start_date, recording.start_time) == (date(2020, 5, 6), time(7, 8, 9))
    assert_allclose(recording.signals, expected, rtol=0, atol=0.01)
    assert not (recording.ignored or recording.annotations or caplog.text)


def test_the_command_cleans_only_the_lead_and_keeps_the_rest(tmp_path):
    lines = ("0.2(-400)/\N{MICRO SIGN}V", "II"), ("2/mmHg", "ABP"), ("1", "n")
    header = "r 3 3.6e2 0 05-Mar-2019 09:49:17.25\n" + "".join(
        f"r.dat 16 {scale} 16 0 0 0 0 {name}\n" for scale, name in lines
    )
    source, target = wfdb_record(tmp_path, header, ADC, ADC, np.arange(720)), tmp_path / "a.edf"
    wfdb.wrann("r", "atr", np.array([90]), ["V"], write_dir=str(tmp_path))
    assert main(["denoise", str(source), "-o", str(target), "--method", "butterworth"]) == 0
    with pyedflib.EdfReader(str(target)) as file:
        lead, pressure, counter = map(file.readSignal, range(3))
        assert [file.getPhysicalDimension(at) for at in range(3)] == ["uV", "mmHg", "NU"]
        assert (file.starttime_second, file.starttime_subsecond) == (17, 2_500_000)
        assert [column.tolist() for column in file.readAnnotations()] == [[0.25], [-1], ["V"]]
    assert abs(lead.mean()) < 200 and lead.std() == pytest.approx(1000 * MV.std(), rel=0.1)
    assert_allclose(pressure, ADC / 2, rtol=0, atol=0.002)
    assert counter.tolist() == list(range(720))


def test_crowded_annotations_do_not_widen_every_record(tmp_path):
    notes = [Annotation(0.5, "", f"note {number}") for number in range(500)]
    path = tmp_path / "a.edf"
    assert written(path, fs=10.0, annotations=notes).annotations == notes
    assert path.stat().st_size < 20_000


def test_a_note_too_long_for_wfdb_is_cut_with_a_warning(tmp_path, caplog):
    (note,) = written(tmp_path / "a.hea", annotations=[Annotation(1, "", "я" * 200, 3)]).annotations
    assert note == Annotation(1, "", "я" * 121, 3) and "255 bytes" in caplog.text


@pytest.mark.parametrize("suffix", SUFFIXES)
def test_patient_details_stay_out(tmp_path, suffix):
    edf = edf_file(tmp_path, patient="7 F 02-MAY-1951 Doe", recording="Startdate X Doe Doe Doe")
    record = wfdb_record(tmp_path, "Doe 1 360\nr.dat 16\n# Jane Doe, 69")
    (out := tmp_path / "out").mkdir()
    for number, source in enumerate((edf, record)):
        written(out / f"{number}{suffix}", read(source))
    assert b"Doe" not in b"".join(contents(out).values())


def test_a_new_record_replaces_only_the_annotation_files_written_for_the_old(tmp_path, caplog):
    written(tmp_path / "a.hea", annotations=NOTES)
    wfdb.wrann("a", "man", np.array([90]), ["A"], write_dir=str(tmp_path))
    assert written(tmp_path / "a.hea").annotations == [Annotation(0.25, "A", annotator="man")]
    assert set(contents(tmp_path)) == {"a.hea", "a.dat", "a.man"}
    assert "a.man is from before" in caplog.text


def test_a_record_is_written_again_after_a_kill_before_its_header(tmp_path):
    written(tmp_path / "a.hea", annotations=NOTES)
    (tmp_path / "a.hea").unlink()
    assert written(tmp_path / "a.hea", annotations=NOTES).annotations == NOTES


def test_files_that_are_not_the_old_output_stay(tmp_path):
    source = written(tmp_path / "a.hea", annotations=NOTES)
    (tmp_path / "b.atr").symlink_to("a.atr")
    (tmp_path / "c.atr").write_bytes((tmp_path / "a.atr").read_bytes())
    (tmp_path / "d.pdf").write_text("a report")
    before = contents(tmp_path)
    for name, recording, cause in (
        ("b", source, "is an input"),
        ("c", replace(PLAIN, annotations=NOTES[:1]), "move it"),
        ("d", replace(PLAIN, annotations=[Annotation(1, "N", annotator="pdf")]), "move it"),
        ("e", replace(PLAIN, annotations=[Annotation(1, "N", annotator="hea")]), "cannot name"),
        ("f", replace(PLAIN, signals=PLAIN.signals + np.inf), "infinite"),
    ):
        with pytest.raises(InputError, match=cause):
            write_recording(recording, tmp_path / name)
    assert contents(tmp_path) == before


def test_a_failed_write_leaves_the_old_record_whole(tmp_path, monkeypatch):
    def fail(*_):
        raise OSError("No space left on device")

    written(tmp_path / "a.hea", annotations=NOTES)
    before = contents(tmp_path)
    monkeypatch.setattr(wfdb_output, "annotation_bytes", fail)
    with pytest.raises(OSError, match="No space"):
        written(tmp_path / "a.hea", annotations=NOTES[:1])
    assert contents(tmp_path) == before
