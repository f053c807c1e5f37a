"""Damaged files between jobs, and a disk with no room."""

import subprocess
import sys

import numpy as np

from ecgsift.decompose.reuse import reused
from ecgsift.errors import InputError
from ecgsift.reproduction.stages.store import open_store
from ecgsift.signals.bundle import read_bundle, write_bundle
from ecgsift.signals.cases import Clean
from ecgsift.signals.noise import at_snr
from helpers import ROOT

X = np.arange(900.0)  # longer than what zipfile reads ahead


def damaged(whole):
    """A flipped bit in each byte near either end, where the headers lie, a few between, and some cuts."""
    for at in {*range(190), *range(190, len(whole), 997), *range(len(whole) - 400, len(whole))}:
        yield whole[:at] + bytes([whole[at] ^ 1 << at % 4]) + whole[at + 1 :]
    yield from (whole[:length] for length in (0, 10, len(whole) // 2, len(whole) - 1))


def test_a_damaged_bundle_is_named_and_never_misread(tmp_path):
    path, refusals = tmp_path / "cases.npz", set()
    write_bundle(path, [Clean("a", X, 360)])
    for content in damaged(path.read_bytes()):
        path.write_bytes(content)
        try:
            (clean,) = read_bundle(path, Clean)
        except InputError as error:
            refusals.add(str(error))
        else:
            assert (clean.record, clean.fs) == ("a", 360) and np.array_equal(clean.samples, X)
    assert refusals == {
        f"{path} is damaged or cut short. Delete it and run again to have it remade."
    }


def test_a_damaged_pack_is_ignored(tmp_path):
    def work(pack):
        with open_store(tmp_path / pack, siblings="first.zip") as store:
            store.keeps_decompositions = True
            return reused(at_snr, X, clean=X, snr_db=6), store.scores("key", lambda: {"gain": 1.5})

    expected, path = at_snr(X, X, 6), tmp_path / "first.zip"
    work(path.name)
    for content in damaged(path.read_bytes()):
        path.write_bytes(content)
        array, scores = work("second.zip")
        assert np.array_equal(array, expected) and scores == {"gain": 1.5}


def test_a_full_disk_names_the_file(tmp_path):
    script = """
import resource
from pathlib import Path
from ecgsift.utils.files import write_text
from ecgsift.utils.rule_context import job
resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000))
with job("job.log"):
    write_text(Path("metrics.csv"), "1" * 5000)
"""
    done = subprocess.run(
        [sys.executable, "-B", "-c", script],
        cwd=tmp_path,
        env={"PYTHONPATH": str(ROOT / "src")},
        capture_output=True,
        text=True,
    )
    assert done.returncode == 1 and done.stderr.startswith("error: cannot write metrics.csv: ")
    assert "Traceback" not in done.stderr and [path.name for path in tmp_path.iterdir()] == [
        "job.log"
    ]
