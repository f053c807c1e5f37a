from collections import Counter
from dataclasses import replace
from functools import wraps

import numpy as np
import pandas as pd
import pytest

from ecgsift.decompose import eemd
from ecgsift.decompose.reuse import reused
from ecgsift.methods import gsnc
from ecgsift.methods.table import METHODS
from ecgsift.reproduction.config.load import load_defaults
from ecgsift.reproduction.config.validate import with_changes
from ecgsift.reproduction.papers import find_plan
from ecgsift.reproduction.stages import store as store_module
from ecgsift.reproduction.stages.denoise import denoise_bundle
from ecgsift.reproduction.stages.metrics import write_metrics
from ecgsift.reproduction.stages.signals import make_clean, make_noisy
from ecgsift.reproduction.stages.store import MEMORY_BYTES, fingerprint, open_store
from ecgsift.reproduction.study.layout import denoised_path, noisy_path
from ecgsift.reproduction.variants.score import Variant, score_variants
from ecgsift.signals.records import Source
from ecgsift.signals.standins import write_stand_in
from helpers import ROOT, noisy_ecg

PLAN, JOB, X = find_plan("liu"), ("eemd", "emg"), noisy_ecg(2)[1]
SMALL = {
    "signals.records": [100],
    "signals.six_records": [100],
    "signals.pvc_record": 100,
    "signals.indicator_segments": 1,
    "signals.segments": 2,
    "methods.eemd.trials": 3,
}
SETTINGS = with_changes(load_defaults(ROOT / "config")["liu"], SMALL)


def variant(changes=None, engine=None, seed=0):
    return Variant(with_changes(SETTINGS, changes or {}), engine or {}, [JOB], seed)


@pytest.fixture(scope="module")
def source(tmp_path_factory):
    folder = tmp_path_factory.mktemp("records")
    write_stand_in("mitdb/100", folder, seconds=60, seed=0)
    return Source(folder, simulated=True)


@pytest.fixture
def calls(monkeypatch):
    counts = Counter()

    def counted(function):
        @wraps(function)
        def wrapper(*args, **options):
            counts[function.__name__] += 1
            return function(*args, **options)

        return wrapper

    for name in ("eemd", "_screen"):
        monkeypatch.setattr(gsnc, name, counted(getattr(gsnc, name)))
    return counts


@pytest.fixture
def main_run(source, tmp_path, calls):
    make_clean(PLAN, tmp_path, SETTINGS["signals"], source, 0)
    make_noisy(PLAN, tmp_path, SETTINGS["signals"], source, 0, ["emg"])
    with open_store(tmp_path / "store/main.zip") as store:
        store.keeps_decompositions = True
        files = noisy_path(tmp_path, "emg"), denoised_path(tmp_path, *JOB)
        denoise_bundle(METHODS["eemd-grey"], *files, PLAN.options("eemd", SETTINGS), {}, 1)
        write_metrics(PLAN, tmp_path, SETTINGS["analysis"], [JOB], store)
    calls.clear()
    return tmp_path


def scored(source, folder, *variants):
    with open_store(folder / "store/other.zip", MEMORY_BYTES) as store:
        return score_variants(PLAN, variants, source, store)


@pytest.mark.parametrize(
    ("other", "screened", "decomposed"),
    [
        (variant({"signals.segments": 1}), 0, 0),
        (variant({"signals.segments": 3}), 1, 1),
        (variant({"methods.eemd.threshold": 1e-3}), 2, 0),
        (variant({"methods.eemd.trials": 4}), 2, 2),
        (variant({"signals.resample_emg": True}), 2, 2),
        (variant(engine={"sifts": 3}), 2, 2),
        (variant(seed=1), 2, 2),
    ],
)
def test_a_variant_pays_only_for_what_it_changes(
    source, main_run, calls, other, screened, decomposed
):
    (shared,) = scored(source, main_run, other)
    assert (calls["_screen"], calls["eemd"]) == (screened, decomposed)
    (alone,) = scored(source, main_run / "elsewhere", other)
    pd.testing.assert_frame_equal(shared, alone, check_exact=True)


def test_a_variant_computes_the_main_runs_rows(source, main_run):
    (alone,) = scored(source, main_run / "elsewhere", variant())
    assert alone.to_csv(index=False) == (main_run / "metrics.csv").read_text()


def test_variants_in_one_job_share_decompositions(source, tmp_path, calls):
    thresholds = [variant({"methods.eemd.threshold": value}) for value in (1e-5, 1e-4, 1e-3)]
    gains = {frame["ner_db"].sum() for frame in scored(source, tmp_path, *thresholds)}
    assert (len(gains), calls["_screen"], calls["eemd"]) == (3, 6, 2)


def test_a_stand_in_method_replaces_the_contender(source, tmp_path):
    (rows,) = scored(source, tmp_path, replace(variant(), method="none"))
    np.testing.assert_allclose(rows["ner_db"], 0, atol=1e-5)


def test_new_code_is_never_served_an_old_decomposition(source, main_run, calls, monkeypatch):
    monkeypatch.setattr(store_module, "code_digest", lambda *_: "edited")
    scored(source, main_run, variant({"methods.eemd.threshold": 1e-3}))
    assert calls["eemd"] == 2


def test_a_damaged_pack_only_costs_time(source, main_run, calls):
    pack = main_run / "store/main.zip"
    pack.write_bytes(pack.read_bytes()[:-99])
    (rows,) = scored(source, main_run, variant())
    assert calls["eemd"] == 2 and rows.to_csv(index=False) == (main_run / "metrics.csv").read_text()


def test_a_failed_job_leaves_no_pack(tmp_path):
    with pytest.raises(MemoryError), open_store(tmp_path / "job.zip") as store:
        store.keeps_decompositions = True
        reused(eemd, X, trials=2)
        raise MemoryError
    assert not list(tmp_path.iterdir())


def test_fingerprints_tell_samples_shapes_and_settings_apart():
    parts = [(X,), (X[::-1],), (X.reshape(2, -1),), (X, {"a": 1}), (X, {"a": 2}), ({"a": X},)]
    assert len({fingerprint(*each) for each in parts}) == len(parts)
    assert fingerprint({"a": X, "b": 1}) == fingerprint({"b": np.int64(1), "a": X.copy()})
