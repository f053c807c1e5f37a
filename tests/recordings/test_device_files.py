"""Hospitals' and Biopac's formats, which the extra `formats` reads."""

import json
import random
import sys
from contextlib import suppress

import numpy as np
import pytest

import device_files as devices
import ecgsift
from device_files import COUNTS, MV, PATIENT, WRITERS
from ecgsift.cli import main
from ecgsift.errors import InputError
from ecgsift.recordings import model
from ecgsift.recordings.formats import recordings_in
from ecgsift.utils.csv_rows import read_rows

pytest.importorskip("ecgdatakit")
each_format = pytest.mark.parametrize("name", WRITERS)
STRANGERS = {
    "notes.xml": b"<?xml version='1.0'?><!-- <RestingECG> --><notes><AnnotatedECG/></notes>",
    "empty.xml": b"",
    "beats.ecg": b"\x68\x05\0\0",
}


@pytest.fixture
def read(tmp_path):
    def written_and_read(name, content=None, **flags):
        (tmp_path / name).write_bytes(WRITERS[name]() if content is None else content)
        return ecgsift.read(tmp_path / name, **flags)

    return written_and_read


@each_format
def test_leads_scale_and_rate(read, name, caplog, recwarn, capfd):
    recording = read(name)
    assert (recording.names, recording.units, recording.fs) == (["I", "II"], ["mV", "mV"], 500)
    np.testing.assert_allclose(recording.signals, MV, atol=1e-12)
    assert PATIENT not in repr(recording)
    assert not (caplog.text or recwarn.list or capfd.readouterr().err)
    np.testing.assert_allclose(read(name, leads="ii").signals, MV[1:], atol=1e-12)
    with pytest.raises(InputError, match="--fs says 250 Hz"):
        read(name, fs=250)


@pytest.mark.parametrize("name", list(WRITERS)[:-1])
def test_the_mark_of_a_lead_fault_is_a_gap(read, name):
    counts = COUNTS.copy()
    counts[1, 10:20] = -32768
    np.testing.assert_array_equal(
        np.isnan(read(name, WRITERS[name](counts)).signals), counts < -9999
    )


def test_a_rate_is_not_rounded_to_whole_hertz(read):
    assert read("a.dcm", devices.dicom(fs=128.5)).fs == 128.5
    assert read("a.xml", devices.hl7(step="0.003")).fs == pytest.approx(1000 / 3)
    assert read("a.xml", devices.hl7(step="0.002778")).fs == 360
    assert read("a.scp", devices.scp(interval_us=3000)).fs == pytest.approx(1000 / 3)


def test_leads_recorded_one_after_another_keep_their_times(read):
    signals = read("a.scp", devices.scp(starts=(1, 721))).signals
    gap = np.full(720, np.nan)
    np.testing.assert_allclose(signals, [[*MV[0], *gap], [*gap, *MV[1]]])


def test_a_pressure_keeps_its_unit_and_scale(read):
    recording = read("a.dcm", devices.dicom(units=("uV", "mm[Hg]")))
    assert recording.units == ["mV", "mm[Hg]"]
    np.testing.assert_allclose(recording.signals, [MV[0], 5 * COUNTS[1]])


@pytest.mark.parametrize(
    "content",
    [devices.muse(unit=""), devices.hl7().replace(b'scale value="5"', b"scale")],
    ids=range(2),
)
def test_leads_with_no_scale_are_counts(read, content, caplog):
    assert read("a.xml", content).units == ["counts", "counts"]
    assert "no scale for I, II" in caplog.text
    np.testing.assert_allclose(read("a.xml", content, gain=200).signals, MV)


@pytest.mark.parametrize(
    ("name", "content", "notice"),
    [
        ("a.xml", devices.muse().replace(b"CRC32>", b"CRC32>1", 1), "checksum"),
        ("a.scp", devices.scp()[:-1] + b"\7", "checksum"),
        ("a.ecg", devices.ishne()[:-400], "cut short"),
        ("a.xml", devices.hl7().replace(b"</series>", b"</series><series/>"), "only the first"),
        ("a.xml", devices.hl7().replace(b"ECG_LEAD_II", b"PRESS"), "not coded as ECG"),
        ("a.acq", devices.biopac(markers=10**9), "markers are damaged"),
        ("a.acq", devices.biopac(marked=-5), "outside the recording"),
    ],
    ids=range(7),
)
def test_doubts_are_told(read, name, content, notice, caplog):
    read(name, content)
    assert notice in caplog.text


def test_compressed_files(read):
    recording = read("a.acq", devices.biopac(packed=True))
    np.testing.assert_allclose(recording.signals, MV, atol=1e-12)
    assert [(note.onset_s, note.text) for note in recording.annotations] == [(0.5, "dose")]
    # High bytes, then low ones: two samples of 7, and then no change of slope, which is coded as 64.
    level = devices.xli_lead([0] * 720 + [7, 7] + [64] * 718)
    np.testing.assert_allclose(read("a.xml", devices.philips(xli=2 * level)).signals, 0.035)


def with_entity(content, root):
    declaration = f'<!DOCTYPE {root} [<!ENTITY e "I">]><{root}'
    return content.replace(f"<{root}", declaration, 1).encode()


ZEROS = devices.xli_lead([0, *range(256, 1023), *[1022] * 14_000])
REFUSED = {
    "MUSE entity": ("a.xml", with_entity("<RestingECG>&e;</RestingECG>", "RestingECG"), "entity"),
    "HL7 entity": ("a.xml", with_entity(devices.hl7().decode(), "AnnotatedECG"), "entity"),
    "Philips entity": (
        "a.xml",
        with_entity(devices.philips().decode("utf-16"), "restingecgdata"),
        "entity",
    ),
    "Philips unpacks": ("a.xml", devices.philips(xli=ZEROS), "5,000,000 samples"),
    "Shift JIS": ("a.xml", devices.muse().replace(b"ISO-8859-1", b"Shift_JIS"), "as UTF-8"),
    "other XML": ("a.xml", STRANGERS["notes.xml"], "is no GE MUSE"),
    "a name among digits": ("a.xml", devices.hl7([[PATIENT], [1]]), "Invalid digits"),
    "far apart": ("a.scp", devices.scp(starts=(1, 2**31)), "above the limit"),
    "deflated": ("a.dcm", devices.dicom(syntax="1.2.840.10008.1.2.1.99"), "deflated"),
    "Biopac promises": ("a.acq", devices.biopac(promised=10**8), "cut short"),
    "Biopac unpacks": ("a.acq", devices.biopac(packed=True, promised=10), "stated size"),
    "Biopac divider": ("a.acq", devices.biopac(divider=-3), "rates"),
}


@pytest.mark.parametrize("case", REFUSED)
def test_a_refusal_names_the_cause_and_no_patient(read, case):
    name, content, cause = REFUSED[case]
    with pytest.raises(InputError, match=cause) as caught:
        read(name, content)
    assert PATIENT not in str(caught.getrepr(style="native"))


@each_format
def test_the_limit_on_samples_holds(read, name, monkeypatch):
    monkeypatch.setattr(model, "MAX_SAMPLES", 1000)
    with pytest.raises(InputError, match="above the limit"):
        read(name)


@each_format
def test_damage_gives_a_message_or_a_recording(read, name):
    content, chance = WRITERS[name](), random.Random(0)
    for length in (0, 200):
        with pytest.raises(InputError):
            read(name, content[:length])
    for _ in range(10):
        damaged = bytearray(content)
        for at in chance.sample(range(len(content)), 20):
            damaged[at] = chance.randrange(256)
        with suppress(InputError):
            assert not np.isinf(read(name, damaged).signals).any()


@each_format
def test_without_the_extra_the_message_names_it(read, name, tmp_path, monkeypatch):
    content = WRITERS[name]()
    for library in ("ecgdatakit", "bioread"):
        monkeypatch.setitem(sys.modules, library, None)
    with pytest.raises(InputError, match=r"pip install 'ecgsift\[formats\]'"):
        read(name, content)
    assert recordings_in(tmp_path) == [tmp_path / name]


@pytest.mark.slow
def test_a_folder_of_every_format_among_other_files(tmp_path, capfd):
    (source := tmp_path / "in").mkdir()
    strangers = STRANGERS | {"image.dcm": devices.dicom(sop="2")}
    for name, content in ({name: write() for name, write in WRITERS.items()} | strangers).items():
        (source / name).write_bytes(content)
    output = tmp_path / "out"
    flags = ["--jobs", "1", "--format", "edf", "--plot", "look.html", "--quality", "quality.csv"]
    assert main(["denoise", str(source), "-o", str(output), *flags]) == 0
    rows = read_rows(output / "summary.csv")
    assert [row["status"] for row in rows] == ["cleaned"] * len(WRITERS)
    assert PATIENT not in "".join(capfd.readouterr())
    assert not any(
        PATIENT.encode() in path.read_bytes() for path in output.rglob("*") if path.is_file()
    )
    assert main(["inspect", str(source / "hl7.xml"), "--json"]) == 0
    facts = json.loads(capfd.readouterr().out)
    assert (facts["format"], facts["start_date"]) == ("HL7 aECG", "2024-01-03")
