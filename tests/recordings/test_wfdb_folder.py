"""Many WFDB records in one folder."""

import os

import ecgsift
from ecgsift.recordings.formats import recordings_in
from ecgsift.recordings.model import Annotation
from ecgsift.recordings.wfdb.annotations import annotation_bytes
from signal_files import wfdb_record

BEAT = annotation_bytes([Annotation(1, "N")], 360)


def test_a_folder_is_listed_once_for_all_its_records(tmp_path, monkeypatch):
    (source := tmp_path / "in").mkdir()
    (output := tmp_path / "out").mkdir()
    for name in "abcde":
        wfdb_record(source, f"{name} 1 360\n{name.upper()}.DAT 16 200", name=name)
        (source / f"{name}.mine").write_bytes(BEAT)
    os.utime(source, (1e9, 1e9))
    listed, listdir = [], os.listdir
    monkeypatch.setattr(os, "listdir", lambda folder: listed.append(str(folder)) or listdir(folder))
    for path in recordings_in(source):
        recording = ecgsift.read(path)
        assert [beat.annotator for beat in recording.annotations] == ["mine"]
        ecgsift.write(recording, output / path.name)
    assert (listed.count(str(source)), listed.count(str(output))) == (1, 1)


def test_an_annotation_file_added_later_is_found(tmp_path):
    path = wfdb_record(tmp_path, "r 1 360\nr.dat 16 200")
    os.utime(tmp_path, (1e9, 1e9))
    for count in range(4):
        assert len(ecgsift.read(path).annotations) == count
        (tmp_path / f"r.v{count}").write_bytes(BEAT)
