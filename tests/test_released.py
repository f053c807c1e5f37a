"""What programs and files rely on since each release. Its commit wrote its folder in released/.

The recordings there hold a sine or a simulated ECG, and no real data.
"""

import json
import re
import shutil
from functools import reduce
from importlib import import_module
from zipfile import ZipFile

import numpy as np
import pytest

from ecgsift.cleaning.cohort.state import read_state
from ecgsift.cli import main
from ecgsift.errors import InputError
from ecgsift.methods.result import Denoised
from ecgsift.recordings.formats import read_recording
from ecgsift.recordings.model import Hints
from ecgsift.reproduction.stages.store import open_store
from ecgsift.signals.bundle import read_bundle
from ecgsift.utils.csv_rows import read_rows
from ecgsift.utils.files import read_json
from helpers import ROOT, snakemake
from signatures import signatures

RELEASED = ROOT / "tests/released/78b9d08"
SECOND = RELEASED.with_name("b9980b3")
releases = pytest.mark.parametrize("release", [RELEASED, SECOND], ids=lambda path: path.name)


@releases
def test_every_module_and_name_imports_from_where_it_was(release):
    for module, names in read_json(release / "names.json").items():
        found = import_module(module)
        assert [name for name in names.split() if not hasattr(found, name)] == [], module


def test_an_old_module_is_the_new_one():
    from ecgsift.papers.wang import plan
    from ecgsift.study import bundle

    assert bundle is import_module("ecgsift.signals.bundle")
    assert plan is import_module("ecgsift.reproduction.papers.wang.plan")
    with pytest.raises(ModuleNotFoundError):
        import_module("ecgsift.pipeline.nothing")


@releases
def test_every_public_name_takes_the_arguments_that_it_took(release):
    today = signatures(ROOT / "src")
    for name, released in read_json(release / "signatures.json").items():
        if name not in today:  # it has moved, and is still imported where it was
            module, attribute = name.split(":")
            owner, *members = attribute.split(".")
            owner = getattr(import_module(module), owner)
            moved = reduce(getattr, members, owner)
            moved = getattr(moved, "fget", getattr(moved, "func", moved))  # of a property
            name = f"{moved.__module__}:{moved.__qualname__}"
        before, now = released.split(), today[name].split()
        positional = [word.rstrip("=") for word in before if not word.startswith("*")]
        assert [word.rstrip("=") for word in now[: len(positional)]] == positional, name
        assert all(word in now or f"{word}=" in now for word in before), name
        assert all(word.endswith("=") for word in now if word not in before), name


@releases
def test_result_tables_keep_their_columns(release):
    for name, columns in read_json(release / "columns.json").items():
        assert list(read_rows(ROOT / "results/reference" / name)[0])[: len(columns)] == columns, (
            name
        )


@releases
def test_the_released_config_and_targets_still_work(release, tmp_path):
    targets = ("all", "liu_reading_one_segment", "results/paper/wang/table_5.3.csv", "benchmark")
    planned = snakemake(tmp_path, *targets, "-n", "--configfile", str(release / "config.yaml"))
    assert "liu_readings" in planned.stdout


@releases
def test_every_released_rule_is_still_a_target(release):
    today = re.findall(r"`(\w+)`", (ROOT / "docs/rules.md").read_text())  # test_rules.py checks it
    assert set((release / "rules.txt").read_text().split()) <= set(today)


def test_a_released_store_serves_its_scores(tmp_path):
    shutil.copy(SECOND / "store.zip", tmp_path)
    with open_store(tmp_path / "new.zip") as store:
        assert store.scores("key", dict) == {"gain_db": 1.5}


def test_a_released_cohort_opens_and_is_cleaned_again_in_place(tmp_path):
    before, after = SECOND / "cohort/out", shutil.copytree(SECOND / "cohort/out", tmp_path / "out")
    (receipt,) = after.glob(".ecgsift/*.json")
    assert read_state(receipt)["row"]["status"] == "cleaned"
    assert (
        main(["denoise", str(SECOND / "cohort/in"), "-o", str(after), "--quality", "quality.csv"])
        == 0
    )
    assert list(after.glob(".ecgsift/*.json")) == [receipt]
    for name in ("summary.csv", "a_quality.csv"):
        released, now = read_rows(before / name), read_rows(after / name)
        assert len(now) == len(released) and list(now[0])[: len(released[0])] == list(released[0])


def test_a_released_bundle_opens():
    (result,) = read_bundle(RELEASED / "bundle.npz", Denoised)
    np.testing.assert_array_equal(result.signal, np.arange(4) / 3)
    assert result.details["k"] == 2


def test_a_newer_bundle_is_refused_by_name(tmp_path):
    with ZipFile(tmp_path / "new.npz", "w") as archive:
        archive.writestr("index.json", json.dumps({"format": 2, "items": []}))
    with pytest.raises(InputError, match=r"new\.npz has bundle format 2"):
        list(read_bundle(tmp_path / "new.npz", Denoised))


@pytest.mark.parametrize("name", ["cleaned.hea", "cleaned.edf", "cleaned.csv"])
def test_a_released_recording_opens_whole(name):
    recording = read_recording(RELEASED / name, Hints())
    assert (recording.fs, recording.names) == (pytest.approx(250), ["II"])
    np.testing.assert_allclose(recording.signals[0], np.sin(np.arange(250) / 10), atol=1e-3)
