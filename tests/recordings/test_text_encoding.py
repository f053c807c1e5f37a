"""Text in the encodings that people save it in, with and without --encoding."""

import numpy as np
import pytest

import signal_files
from ecgsift.recordings.header_text import decode
from ecgsift.recordings.model import Annotation
from ecgsift.recordings.tabular.csv_layout import HEAD_BYTES
from ecgsift.recordings.wfdb.annotations import annotation_bytes
from table_samples import LEADS, ONE, SECONDS, read, text

WESTERN = ["µV", "°C", "°", "±5", "Temp °", "µV      ", "Müller", "Dérivation I", "€", "(N", ""]
MU = "\N{GREEK SMALL LETTER MU}"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "cp1252", "utf-16"])
def test_short_header_fields(encoding):
    assert [decode(field.encode(encoding)) for field in WESTERN] == WESTERN


def test_a_field_in_no_known_encoding_is_still_text():
    assert decode(b"\x81\x8d") == "\x81\x8d"


@pytest.mark.parametrize("rows", [8, 720])
@pytest.mark.parametrize(
    ("encoding", "unit"),
    [("cp1252", "µV"), ("utf-8", MU + "V"), ("utf-8", "мкВ")]
    + [(name, "µV") for name in ("utf-8", "utf-16", "utf-16-le", "utf-16-be", "utf-32")],
)
def test_tables_long_and_short(tmp_path, encoding, unit, rows):
    content = text(f"time (s),Dérivation ({unit})\n", SECONDS[:rows], ONE[:rows])
    recording = read(tmp_path, content.encode(encoding))
    assert (recording.names, recording.units) == (["Dérivation"], [unit])
    np.testing.assert_array_equal(recording.signals, LEADS[:1, :rows])


def test_a_character_across_the_end_of_the_examined_head(tmp_path):
    row = "\N{MINUS SIGN}0.125\n".encode()
    head = "ЭКГ (mV)\n".encode()
    head += b"0" * ((HEAD_BYTES - len(head) - 3) % len(row) + len(row)) + b"0\n"
    content = head + row * (HEAD_BYTES // len(row))
    assert content[HEAD_BYTES - 1 : HEAD_BYTES + 2] == row[:3]
    assert read(tmp_path, content, fs=250).names == ["ЭКГ"]


def test_the_flag_wins_over_bytes_that_are_valid_utf8(tmp_path):
    name = "é".encode().decode("cp1251")
    header = f"r 1 360\nr.dat 16 200 16 0 0 0 0 {name}"
    wfdb = signal_files.wfdb_record(tmp_path, header, encoding="cp1251")
    edf = signal_files.edf_file(tmp_path, signal_files.edf_signal(name), encoding="cp1251")
    (table := tmp_path / "r.csv").write_text(text(f"t,{name} (mV)\n", SECONDS, ONE), "cp1251")
    for path in (wfdb, edf, table):
        assert signal_files.read(path).names == ["é"]
        assert signal_files.read(path, encoding="cp1251").names == [name]


@pytest.mark.parametrize(("saved", "flag"), [("utf-8-sig", "utf-8"), ("utf-16-le", "utf-16-le")])
def test_the_flag_leaves_marks_and_notes_readable(tmp_path, saved, flag):
    path = signal_files.wfdb_record(tmp_path, "# note\nr 1 360\nr.dat 16 200", encoding=saved)
    (tmp_path / "r.atr").write_bytes(annotation_bytes([Annotation(1, "+", "(N")], 360))
    assert signal_files.read(path, encoding=flag).annotations[0].text == "(N"
    assert read(tmp_path, text("II (mV)\n", ONE).encode(saved), fs=360, encoding=flag).names == [
        "II"
    ]


def test_a_column_of_unicode_minus_signs(tmp_path):
    content = "ECG (mV)\n" + "".join(f"\N{MINUS SIGN}{1 + n % 7}\n" for n in range(300))
    recording = read(tmp_path, content.encode(), fs=250)
    np.testing.assert_array_equal(recording.signals[0], -1 - np.arange(300) % 7)
