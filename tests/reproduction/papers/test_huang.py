import nbformat
import numpy as np
import pytest
from nbclient import NotebookClient

from ecgsift.methods.eemdcan import zero_crossing_rate
from ecgsift.utils.csv_rows import read_rows
from helpers import ROOT, copy_project, snakemake


def test_zero_crossing_rate_is_twice_the_frequency():
    assert zero_crossing_rate(np.cos(2 * np.pi * 3 * np.arange(1280) / 128), 128) == 6
    assert zero_crossing_rate(np.array([1.0, 0, 1, 0, -1]), 5) == 1


@pytest.fixture(scope="module")
def run(mirror, tmp_path_factory):
    """A copy of the project that has reproduced Huang from real records."""
    folder = copy_project(tmp_path_factory.mktemp("huang") / "project")
    snakemake(folder, "huang", mirror=mirror, root=folder)
    return folder


@pytest.mark.slow
def test_the_paper_is_reproduced_from_real_records(run):
    rows = read_rows(run / "results/paper/comparison.csv")
    assert len(rows) == 20
    ours = {(row["row"], row["column"]): float(row["reproduced"]) for row in rows}
    assert round(ours["RMSE", "Wavelet"], 4) == 16.3681
    assert round(ours["PCC", "Wavelet"], 4) == 0.9453
    assert ours["RMSE", "Median"] == pytest.approx(21.7114, rel=0.02)
    assert ours["SNR (dB)", "EEMDCAN"] == pytest.approx(9.2982, abs=0.5)


@pytest.mark.slow
def test_only_the_records_that_it_needs_are_fetched(run):
    assert sorted(path.stem for path in run.glob("results/paper/data/*/*.dat")) == [
        "16272",
        "18177",
    ]


def test_verify_passes_and_then_catches_a_broken_method(run, mirror):
    assert "nothing moved" in snakemake(run, "huang", "verify", mirror=mirror, root=run).stdout
    method = run / "src/ecgsift/methods/median.py"
    method.write_text(method.read_text().replace("x - median_filter", "x - 0.9 * median_filter"))
    done = snakemake(run, "huang", "verify", mirror=mirror, root=run, check=False)
    moved = [line for line in done.stdout.splitlines() if " was " in line and "huang/" in line]
    assert done.returncode != 0
    assert any("table_2, RMSE, Median: reproduced was 21.7042" in line for line in moved)
    assert not any("Wavelet" in line for line in moved)


def test_the_notebook_runs(mirror, monkeypatch):
    monkeypatch.setenv("ECGSIFT_MIRROR", mirror)
    notebook = nbformat.read(ROOT / "notebooks/one_value.ipynb", as_version=4)
    NotebookClient(notebook, timeout=120).execute()
    printed = [
        output.get("text", "") for cell in notebook.cells for output in cell.get("outputs", [])
    ]
    assert "RMSE 16.3681: match\n" in printed
