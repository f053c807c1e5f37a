"""MATLAB and NumPy files."""

import io
import struct
import tracemalloc
import zlib

import h5py
import numpy as np
import pytest
from scipy.io import savemat

from ecgsift.cli import main
from ecgsift.errors import InputError
from ecgsift.recordings import model
from ecgsift.recordings.formats import read_recording
from ecgsift.recordings.model import Hints
from table_samples import FLAGS, LEADS, RAW, ROWS, TIME, ignored

NAMES = np.array(["I", "II"], object)


def _put(group, name, value):
    """As MATLAB 7.3 does: transposed, with text as UTF-16 and cells as references."""
    if isinstance(value, dict):
        inner = group.create_group(name)
        for key, item in value.items():
            _put(inner, key, item)
        return inner
    array, kind = np.atleast_2d(value), "double"
    if array.dtype.kind == "O":
        store = group.file.require_group("#refs#")
        references = [[_put(store, str(len(store)), cell).ref for cell in array.flat]]
        array, kind = np.array(references, h5py.ref_dtype), "cell"
    elif array.dtype.kind == "U":
        array, kind = array.reshape(-1, 1).view(np.uint32).astype(np.uint16), "char"
    dataset = group.create_dataset(name, data=array.T, compression="gzip")
    dataset.attrs["MATLAB_class"] = np.bytes_(kind)
    return dataset


def mat(folder, variables, version="7", **hints):
    path = folder / "in.mat"
    if version == "7.3":
        with h5py.File(path, "w", userblock_size=512) as file:
            for name, value in variables.items():
                _put(file, name, value)
    else:
        savemat(path, variables, format=min(version, "5"), do_compression=version == "7")
    return read_recording(path, Hints(**hints))


def npy(folder, array, **hints):
    np.save(folder / "in.npy", array)
    return read_recording(folder / "in.npy", Hints(**hints))


LAYOUTS = {
    "rows": {"ecg": LEADS, "Fs": 360, "units": "mV", "leads": NAMES},
    "columns": {"x": LEADS.T, "sampling_rate": 360.0, "unit": "mV", "labels": ["I ", "II"]},
    "a struct": {
        "rec": {"data": LEADS, "hdr": {"fs": 360, "units": "mV", "label": NAMES}, "name": "Jo Doe"}
    },
    "a vector each": {"I": LEADS[0], "II": LEADS[1], "fs": 360, "units": "mV"},
    "a time vector": {"sig": LEADS, "t": TIME, "units": "mV", "channel_names": NAMES},
    "among others": {
        "ECG": {"data": LEADS, "fs": 360, "units": "mV", "labels": NAMES},
        "belt": {"data": LEADS[0, ::9], "fs": 40},
        "beats": np.arange(60) * 290,
    },
    "Biopac": {
        "data": LEADS.T,
        "isi": 2.77778,
        "isi_units": "ms",
        "labels": ["I ", "II"],
        "units": ["mV", "mV"],
        "start_sample": 0,
    },
}


@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize("version", ["5", "7", "7.3"])
def test_a_mat_file_says_its_rate_names_and_units(tmp_path, layout, version):
    recording = mat(tmp_path, LAYOUTS[layout], version)
    assert (recording.fs, recording.names, recording.units) == (360, ["I", "II"], ["mV", "mV"])
    np.testing.assert_array_equal(recording.signals, LEADS)
    assert "Doe" not in repr(recording.ignored)


@pytest.mark.parametrize("version", ["7", "7.3"])
def test_variable_chooses(tmp_path, version):
    variables = {"clean": LEADS[0], "rec": {"noisy": LEADS[1]}}
    with pytest.raises(InputError, match=r"\(clean, rec.noisy\); choose with --variable"):
        mat(tmp_path, variables, version, **FLAGS)
    for name in ("rec.noisy", "rec", "noisy"):
        recording = mat(tmp_path, variables, version, variable=name, **FLAGS)
        np.testing.assert_array_equal(recording.signals, LEADS[1:])
        assert ignored(recording) == ["clean"]
    both = mat(tmp_path, variables, version, variable="clean,noisy", **FLAGS)
    np.testing.assert_array_equal(both.signals, LEADS)


def test_physionets_val_goes_by_its_header(tmp_path):
    variables = {"val": RAW.astype(np.int16)}
    np.testing.assert_array_equal(
        mat(tmp_path, variables, "4", fs=360, gain=200).signals, RAW / 200
    )
    lines = [f"in.mat 16+24 200(1024)/mV 16 0 {x[0]} {x.sum() % 65536} 0 V{x[0]}" for x in RAW]
    (tmp_path / "in.hea").write_text("\n".join(["in 2 360 720", *lines, ""]))
    np.testing.assert_allclose(mat(tmp_path, variables, "4").signals, (RAW - 1024) / 200)


def test_one_unit_is_not_that_of_a_counter_or_the_time(tmp_path):
    recording = mat(tmp_path, {"x": np.c_[TIME, ROWS, LEADS.T], "units": "mV"})
    assert (recording.fs, ignored(recording)) == (360, ["column 2"])
    np.testing.assert_array_equal(recording.signals, LEADS)


def test_whole_numbers_beside_a_gain_are_counts(tmp_path):
    variables = {"x": RAW[0] + 0.0, "dt": 1 / 360, "gain": 200}
    assert mat(tmp_path, variables | {"units": "mV"}).units == ["counts"]
    assert mat(tmp_path, variables | {"units": "uV"}).units == ["uV"]


def test_a_row_of_counts_in_an_array_is_no_sample(tmp_path):
    recording = npy(tmp_path, np.r_[[[720, 720]], LEADS.T], **FLAGS)
    assert (recording.signals.tolist(), ignored(recording)) == (LEADS.tolist(), ["row 1"])


@pytest.mark.parametrize(
    ("variables", "hints", "cause"),
    [
        ({"x": LEADS}, {"units": "mV"}, "pass --fs"),
        ({"x": LEADS, "rate": 72}, {"units": "mV"}, "pass --fs"),
        ({"x": LEADS, "fs": 500}, FLAGS, "--fs says 360 Hz, but the file says 500"),
        ({"x": LEADS, "units": "uV"}, FLAGS, "--units says mV"),
        ({"x": LEADS}, {"variable": "y"}, "the file has x"),
        ({"x": LEADS * 1j, "n": ROWS}, FLAGS, "no variable holds a signal"),
        ({"x": np.zeros((3, 2, 720))}, FLAGS, r"shape \(3, 2, 720\)"),
        ({"I": LEADS[0], "II": LEADS[1, 1:]}, FLAGS, "differ in length"),
        ({"data": LEADS.ravel(), "datastart": [1, 721]}, FLAGS, "LabChart"),
        ({"x": LEADS, "ecg_template": LEADS[0, :99]}, FLAGS, "choose with --variable"),
    ],
    ids=range(10),
)
def test_doubt_about_a_mat_file_is_named(tmp_path, variables, hints, cause):
    with pytest.raises(InputError, match=cause):
        mat(tmp_path, variables, **hints)


@pytest.mark.parametrize(
    "array",
    [LEADS, LEADS.T, np.asfortranarray(LEADS), LEADS.astype(">f8"), LEADS[None]],
    ids=range(5),
)
def test_an_npy_array_in_any_orientation(tmp_path, array, monkeypatch):
    monkeypatch.setattr(model, "CHUNK", 250)
    np.testing.assert_array_equal(npy(tmp_path, array, **FLAGS).signals, LEADS)


def test_an_array_may_have_a_time_and_a_counter(tmp_path):
    recording = npy(tmp_path, np.c_[TIME, ROWS % 16, LEADS.T], units="mV")
    assert (recording.fs, ignored(recording)) == (360, ["column 2"])
    np.testing.assert_array_equal(recording.signals, LEADS)


def test_a_structured_array(tmp_path):
    array = np.zeros(720, [("at", "M8[us]"), ("II (mV)", "f8"), ("V_uV", "i2", 2), ("note", "U4")])
    array["at"] = np.datetime64("2024-01-31") + np.round(1e6 * TIME).astype("m8[us]")
    array["II (mV)"], array["V_uV"] = LEADS[0], RAW.T
    recording = npy(tmp_path, array)
    assert (recording.fs, recording.names) == (360, ["II", "V 1", "V 2"])
    assert (recording.units, ignored(recording)) == (["mV", "uV", "uV"], ["note"])
    np.testing.assert_array_equal(recording.signals, [LEADS[0], *RAW])


@pytest.mark.parametrize(
    ("array", "cause"),
    [
        (np.array([{"x": 1}]), "never unpickled"),
        (LEADS * 1j, "not real numbers"),
        (np.float64(3), "shape"),
        (np.ones((2, 3, 720)), "shape"),
    ],
    ids=range(4),
)
def test_an_array_that_is_no_recording(tmp_path, array, cause):
    with pytest.raises(InputError, match=cause):
        npy(tmp_path, array, **FLAGS)


def _matrix(kind, shape, rest=b""):
    body = struct.pack("<4I2I2i", 6, 8, kind, 0, 5, 8, *shape) + b"\x01\0\x01\0x\0\0\0" + rest
    return struct.pack("<2I", 14, len(body)) + body


def _packed(element):
    packed = zlib.compress(element)
    return b"MATLAB 5.0".ljust(124) + b"\0\x01IM" + struct.pack("<2I", 15, len(packed)) + packed


def _npy_header(shape):
    file = io.BytesIO()
    np.lib.format.write_array_header_1_0(
        file, {"descr": "<f8", "fortran_order": False, "shape": shape}
    )
    return file.getvalue()


def _hdf5(**options):
    file = io.BytesIO()
    with h5py.File(file, "w") as opened:
        opened.create_dataset("x", dtype="f8", **options)
    return file.getvalue()


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("a.npy", _npy_header((3 * 10**8,)), "promises 2,400,000,000 bytes"),
        ("a.mat", _packed(_matrix(6, (2, 10**9))), "above the limit"),
        ("a.mat", _packed(_matrix(1, (1, 1), _matrix(6, (2, 10**9)))), "above the limit"),
        ("a.mat", _packed(_matrix(1, (1, 3 * 10**8))), "cells and fields"),
        ("a.mat", _packed(_matrix(4, (1, 10**9), struct.pack("<2I", 16, 0))), "characters"),
        ("a.mat", _packed(_matrix(6, (1, 99), struct.pack("<2I", 9, 2**31))), "damaged"),
        ("a.mat", struct.pack("<5i", 0, 10**4, 10**4, 0, 2) + b"x\0" + bytes(200), "too short"),
        ("a.mat", _hdf5(shape=(2, 10**9), compression="gzip"), "above the limit"),
        ("a.mat", _hdf5(shape=(720,), maxshape=(None,), chunks=(10**8,)), "a chunk"),
        ("a.mat", _hdf5(shape=(720,), external=[("other.bin", 0, 5760)]), "no variable holds"),
    ],
    ids=range(10),
)
def test_sizes_are_checked_before_anything_is_allocated(tmp_path, name, content, cause):
    (tmp_path / name).write_bytes(content)
    tracemalloc.start()
    try:
        with pytest.raises(InputError, match=cause):
            read_recording(tmp_path / name, Hints(**FLAGS))
        assert tracemalloc.get_traced_memory()[1] < 10**7
    finally:
        tracemalloc.stop()


def test_the_limit_counts_only_what_is_chosen(tmp_path, monkeypatch):
    monkeypatch.setattr(model, "MAX_SAMPLES", 1000)
    variables = {"small": LEADS[0], "large": np.tile(LEADS[1], 20)}
    with pytest.raises(InputError, match=r"limit of 1,000.*--variable"):
        mat(tmp_path, variables, **FLAGS)
    assert ignored(mat(tmp_path, variables, variable="small", **FLAGS)) == ["large"]
    with pytest.raises(InputError, match="limit of 1,000"):
        npy(tmp_path, LEADS, **FLAGS)


@pytest.mark.parametrize("suffix", [".mat", ".npy", ".xlsx"])
def test_the_command_reads_an_array_and_writes_none(tmp_path, capsys, suffix):
    mat(tmp_path, LAYOUTS["rows"])
    line = ["denoise", str(tmp_path / "in.mat"), "--method", "none", "-o"]
    assert main([*line, str(tmp_path / f"out{suffix}")]) == 1
    assert "to be written" in capsys.readouterr().err
    assert main([*line, str(tmp_path / "out.csv")]) == 0
    np.testing.assert_array_equal(
        np.loadtxt(tmp_path / "out.csv", delimiter=",", skiprows=1).T[1:], LEADS
    )
