"""HDF5 files, as laboratories and public data sets lay them out."""

import h5py
import numpy as np
import pytest

import ecgsift
from ecgsift.errors import InputError
from table_samples import FLAGS, LEADS, RAW


@pytest.fixture
def read(tmp_path):
    def written_and_read(datasets, attributes=None, **flags):
        with h5py.File(tmp_path / "in.h5", "w") as file:
            file.update(datasets)
            for name, values in (attributes or {}).items():
                file[name].attrs.update(values)
        return ecgsift.read(tmp_path / "in.h5", **flags)

    return written_and_read


def test_one_exam_of_a_data_set(read):
    recording = read({"exam_id": [7], "tracings": LEADS.T[None]}, variable="tracings", **FLAGS)
    assert recording.format == "HDF5"
    np.testing.assert_array_equal(recording.signals, LEADS)


ABOUT = {"sampling_rate": 360, "units": "uV", "lead_names": ["II", "V1"], "patient": "Zebulon"}


@pytest.mark.parametrize("owner", ["/", "rest", "rest/ecg", None])
def test_attributes_or_small_datasets_describe_the_leads(read, owner, caplog):
    beside = {} if owner else {f"rest/{name}": value for name, value in ABOUT.items()}
    datasets = {"rest/ecg": LEADS, "Zebulon/resp": RAW[0], **beside}
    attributes = {"Zebulon/resp": {"fs": 100, "units": "V"}} | ({owner: ABOUT} if owner else {})
    recording = read(datasets, attributes, variable="/rest/ecg")
    assert (recording.names, recording.units, recording.fs) == (["II", "V1"], ["uV", "uV"], 360)
    assert "1 more array" in caplog.text
    assert "Zebulon" not in caplog.text + repr(recording)


def test_scaled_whole_numbers_are_counts(read, caplog):
    attributes = {"ecg": {"fs": 360, "units": "mV", "scale_factor": 0.005}}
    assert read({"ecg": RAW[0]}, attributes).units == ["counts"]
    assert "not applied" in caplog.text
    np.testing.assert_allclose(read({"ecg": RAW[0]}, attributes, gain=200).signals, RAW[:1] / 200)


def test_several_exams_are_refused_by_their_shape(read):
    with pytest.raises(InputError, match=r"shape \(3, 720, 2\)"):
        read({"tracings": np.stack([LEADS.T] * 3)}, **FLAGS)


def test_other_files_are_not_read_and_limits_hold(read, tmp_path):
    with h5py.File(other := tmp_path / "other.h5", "w") as file:
        file["ecg"] = LEADS
        file.create_dataset("huge", (10**9,), "f4", chunks=(1000,))
    with pytest.raises(InputError, match="no variable holds a signal"):
        read({"ecg": h5py.ExternalLink(other, "ecg")}, **FLAGS)
    with pytest.raises(InputError, match="above the limit"):
        ecgsift.read(other, variable="huge", **FLAGS)
    other.write_bytes(other.read_bytes()[:2000])
    with pytest.raises(InputError, match="damaged"):
        ecgsift.read(other)
