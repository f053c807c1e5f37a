"""Damaged WFDB and EDF files are read or refused clearly, and what is read can be written.

The readers are called directly: `read_recording` would turn any crash into an InputError.
"""

import os
import random
import re

import numpy as np
import pytest

from ecgsift.errors import InputError
from ecgsift.recordings import model
from ecgsift.recordings.edf import files as edf_files
from ecgsift.recordings.formats import recordings_in, write_recording
from ecgsift.recordings.model import Annotation, Hints
from ecgsift.recordings.wfdb import files as wfdb_files
from ecgsift.recordings.wfdb.annotations import annotation_bytes
from signal_files import ADC, edf_file, edf_signal, onsets, read, wfdb_record

ROUNDS = int(os.environ.get("ECGSIFT_FUZZ_ROUNDS", 150))
WORDS = [
    b"", b"0", b"-1", b"1", b"2", b"8", b"212", b"310", b"516", b"0.5", b"1,000", b"1e308",
    b"1e-300", b"nan", b"99999999", b"9" * 30, b"~", b"/", b"(", b"x", b":", b"+", b"#", b" ",
    b"\n", b"\0", b"\x14", b"\x15", b"\xff\xfe", b"\xb5", "²".encode(), "٣".encode(), b"EDF+D",
]  # fmt: skip
HINTS = [Hints(), Hints(), Hints(), Hints(leads=["1"]), Hints(gain=2.0), Hints(decimal=".")]
SIGNALS = "s.dat 16x1:1+0 200(3)/mV 16 0 0 {sum} 0 II\ns.dat 16 2/mmHg 16 0 0 0 0 ABP\n"


def damaged(raw, rng, same_length):
    """A few of its words replaced, or bytes changed, or its end cut off."""
    raw = bytearray(raw)
    for _ in range(rng.randint(1, 2)):
        start, stop = rng.choice([m.span() for m in re.finditer(rb"[\w.]+|\S", raw)] or [(0, 0)])
        word = rng.choice(WORDS) if rng.random() < 0.7 else rng.randbytes(1)
        if same_length:
            word = word.ljust(stop - start)
            stop = start + len(word)
        raw[start:stop] = word
    return raw[: rng.randrange(len(raw) + 1)] if rng.random() < 0.05 else raw


@pytest.mark.filterwarnings("error::RuntimeWarning")
@pytest.mark.parametrize("victim", ["s.hea", "m.hea", "s.atr", "r.edf", "r.bdf"])
def test_damage_gives_a_recording_or_a_clear_error(tmp_path, monkeypatch, victim):
    monkeypatch.setattr(model, "MAX_SAMPLES", 100_000)
    wfdb_record(tmp_path, f"s 2 360/1(0) 720 1:2:3.5 4/5/2006\n{SIGNALS}", ADC, ADC, name="s")
    (tmp_path / "m.hea").write_text("m/3 2 360 1540\ns 720\n~ 100\ns 720\n")
    marks = [Annotation(0.1, "X", "own", 2), Annotation(9, "~", subtype=1, channel=2, num=3)]
    (tmp_path / "s.atr").write_bytes(annotation_bytes(marks, 360))
    notes = onsets(0.5, 3.5)
    notes[0] += (
        "+1\x150.5\x14ecgsift gap in ECG\x14V | a {q num=1}\x14\0+4\x14ecgsift padding\x14\0"
    )
    signals = edf_signal(adc=[0] * 8), edf_signal("Resp", "", adc=[0] * 4)
    for bits in (16, 24):
        edf_file(tmp_path, *signals, notes=notes, bits=bits, recording="Startdate 01-FEB-2020 X")
    path, rng, opened = tmp_path / victim, random.Random(victim), 0
    whole = path.read_bytes()
    reader, source = (edf_files, path) if "df" in victim else (wfdb_files, path.with_suffix(".hea"))
    for _ in range(ROUNDS):
        path.write_bytes(damaged(whole, rng, same_length=path.suffix != ".hea"))
        assert recordings_in(tmp_path)
        target = tmp_path / rng.choice(["out.hea", "out.edf"])
        try:
            recording = reader.read(source, rng.choice(HINTS))
            assert recording.signals.size and not np.isinf(recording.signals).any()
            assert len(recording.signals) == len(recording.names) == len(recording.units)
            opened += 1
            if rng.random() < 0.7:
                continue
            write_recording(recording, target)
        except InputError:
            continue
        assert read(target, leads=["1"]).signals.shape[1] == recording.signals.shape[1]
    assert 0 < opened < ROUNDS
