"""Damaged tables and arrays may only be read or be refused with an InputError.

Each module's own `read` is called, since `read_recording` turns any exception into one.
ECGSIFT_FUZZ multiplies the number of cases.
"""

import io
import os
import random
import re
from contextlib import suppress

import h5py
import numpy as np
import pytest
from scipy.io import savemat

from ecgsift.errors import InputError
from ecgsift.recordings.matlab import files as mat_files
from ecgsift.recordings.model import Hints
from ecgsift.recordings.tabular import csv_files, npy_files, xlsx_files
from table_samples import CLOCK, LEADS, ONE, RAW, ROWS, SECONDS, TWO, text, workbook

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")

EFFORT = int(os.environ.get("ECGSIFT_FUZZ", "1"))
HINTS = [Hints(), Hints(360, "mV"), Hints(360, gain=200), Hints(360, "mV", ["1"], ",", ",")]
TOKENS = [
    *("", "\n", "\n\n", ",", ";", "\t", " ", '"', "#", "%", "-", ".", "\0", "\r", "\ufeff", "²", "٣"),
    *("0", "1", "40", "1e308", "-1e308", "1e-320", "inf", "NaN", "9" * 400, "1,2,3", "0:00"),
    *("mV", "V", "s", "(ms)", "time", "index", "Unit:", "Leads:", "fs=", "sep=", "2 channels", "{"),
]  # fmt: skip
HEADS = [
    ("", SECONDS, ONE, TWO),
    ("", ONE),
    (",0,1\n", ROWS, *RAW),
    ("time,I,RR\ns,mV,ms\n40,40,40\n", SECONDS, ONE, RAW[0]),
    ("%log\n0,0\n", ONE, CLOCK),
    ("Name,Jo\nSample Rate,512 hertz\n\nLead,Lead I\nUnit,µV\n\n", ONE),
    ("2.77778 msec/sample\n2 channels\na\nmV\nb\nmV\nCH1,CH2\n40,40\n", ONE, TWO),
    ("%OpenBCI Raw EEG\n%Number of channels = 1\n%Sample Rate = 360 Hz\n", ROWS, ONE, CLOCK),
    (
        '# {"a": {"sensor": ["ECG"], "column": ["nSeq", "A1"], "sampling rate": 360}}\n',
        ROWS,
        RAW[0],
    ),
    ("Gain: 200 adu/mV\nlead,I (5 uV)\n", RAW[0], RAW[1]),
    ("Interval=,0.002 s\nChannelTitle=,a\nRange=,2 mV\n", SECONDS, ONE),
]


def successes(module, path, contents):
    count = 0
    for number, content in enumerate(contents):
        path.write_bytes(content)
        try:
            recording = module.read(path, HINTS[number % len(HINTS)])
        except InputError as error:
            # What a library raises is wrapped, but not a slip in our own code.
            cause = error.__cause__ and error.__cause__.__traceback__
            while cause and cause.tb_next:
                cause = cause.tb_next
            slip = isinstance(error.__cause__, LookupError | AttributeError | ArithmeticError)
            assert not (slip and "ecgsift" in cause.tb_frame.f_globals["__name__"]), error
            continue
        assert len(recording.signals) == len(recording.names) == len(recording.units) > 0
        assert recording.signals.size and 0 < recording.fs < np.inf
        if recording.clock:
            assert len(list(recording.clock[1]())) == recording.signals.shape[1]
        count += 1
    return count


def retyped(content, chance):
    """With a few words replaced, near the top or the end, where the layout is decided."""
    words = re.split(r"([\s,])", content)
    for _ in range(chance.randint(1, 4)):
        at = min(len(words) - 1, int(chance.expovariate(1 / 25)))
        at = chance.choice([at, at, len(words) - 1 - at])
        words[at : at + chance.randint(0, 3)] = [chance.choice(TOKENS)]
    return "".join(words)[: chance.choice([None] * 9 + [chance.randrange(99)])]


def flipped(content, chance, reach):
    damaged = bytearray(content)
    for _ in range(chance.randint(1, 3)):
        damaged[chance.randrange(min(reach, len(content)))] = chance.choice(
            [0, 1, 14, 127, 255, chance.randrange(256)]
        )
    return bytes(damaged[: chance.choice([None] * 9 + [chance.randrange(len(content))])])


@pytest.mark.parametrize("seed", range(len(HEADS)))
def test_csv(tmp_path, seed):
    chance, (head, *columns) = random.Random(seed), HEADS[seed]
    content = text(head, *(column[:40] for column in columns), mark="\t" if "{" in head else ",")
    cases = [retyped(content, chance).encode() for _ in range(35 * EFFORT)]
    cases += [flipped(content.encode("utf-16"), chance, 200) for _ in range(5 * EFFORT)]
    assert successes(csv_files, tmp_path / "a.csv", cases)


def test_xlsx(tmp_path):
    chance = random.Random(0)
    cases = [flipped(workbook({"a": [["I"], [1], [2]]}), chance, 10**6) for _ in range(10 * EFFORT)]
    for _ in range(20 * EFFORT):
        lines = retyped(text("t,I\n", SECONDS[:35], ONE[:35]), chance).replace("\0", "")
        cases.append(workbook({"a": [line.split(",") for line in lines.split("\n")]}))
    assert successes(xlsx_files, tmp_path / "a.xlsx", cases)


@pytest.mark.parametrize("version", ["4", "5", "7"])
def test_mat(tmp_path, version):
    chance, file = random.Random(version), io.BytesIO()
    variables = {"fs": 360, "units": "mV", "x": LEADS[:, :60]}
    if version != "4":
        variables = {"s": {"labels": np.array(["I", "II"], object)} | variables}
    savemat(file, variables, format=min(version, "5"), do_compression=version == "7")
    cases = [flipped(file.getvalue(), chance, 600) for _ in range(150 * EFFORT)]
    assert successes(mat_files, tmp_path / "a.mat", cases)


def test_mat_in_hdf5(tmp_path):
    """Odd contents in a sound container, whose bytes are HDF5's to parse."""
    chance, cases = random.Random(0), []
    contents = [LEADS[0, :60], LEADS[:, :60], 360, [[0]], [[109], [86]], np.empty((0, 60)), "text"]
    for _ in range(30 * EFFORT):
        with h5py.File(file := io.BytesIO(), "w") as opened:
            for name in chance.sample(["x", "s/ecg", "s/fs", "t", "isi", "units", "labels"], 3):
                dataset = opened.create_dataset(name, data=chance.choice(contents))
                with suppress(IndexError):
                    dataset.attrs["MATLAB_class"] = ["char", "cell"][chance.randrange(6)]
        cases.append(file.getvalue())
    assert successes(mat_files, tmp_path / "a.mat", cases)


@pytest.mark.parametrize("array", [LEADS[:, :60], np.rec.fromarrays(LEADS[:, :60])], ids=range(2))
def test_npy(tmp_path, array):
    chance, file = random.Random(0), io.BytesIO()
    np.save(file, array)
    cases = [flipped(file.getvalue(), chance, 300) for _ in range(100 * EFFORT)]
    assert successes(npy_files, tmp_path / "a.npy", cases)
