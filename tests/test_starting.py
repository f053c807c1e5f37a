"""A first run on machines that are not like ours."""

import os
import runpy
import shutil
import subprocess
import sys
import sysconfig
import tempfile
import tomllib
from contextlib import nullcontext

import numpy as np
import pytest
import yaml
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from ecgsift.methods import median
from ecgsift.utils.home import ensure_cache_folder
from helpers import ROOT, copy_project, noisy_ecg

CACHE_VARIABLES = ("XDG_CACHE_HOME", "XDG_CONFIG_HOME", "MPLCONFIGDIR", "NUMBA_CACHE_DIR")
TARGET = "results/demo/data/nsrdb/16272.dat"


def run(*command, **options):
    done = subprocess.run(command, capture_output=True, text=True, **options)
    assert done.returncode == 0, done.stdout[-2000:] + done.stderr[-3000:]
    return done


@pytest.mark.slow
def test_make_and_the_command_work_in_a_folder_with_a_space(tmp_path):
    project = copy_project(tmp_path / "My Documents" / "ecgsift")
    shutil.copy(ROOT / "Makefile", project)
    # An environment of its own, which borrows this one's packages and counts as installed.
    run(sys.executable, "-m", "venv", "--without-pip", project / ".venv")
    (site,) = project.glob(".venv/lib/*/site-packages")
    (site / "borrowed.pth").write_text(f"{project / 'src'}\n{sysconfig.get_path('purelib')}\n")
    shutil.copy(project / "envs/requirements.txt", project / ".venv")
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    # Scripts are forked here. For this rule Snakemake starts the interpreter, as on a cluster.
    with (project / "Snakefile").open("a") as file:
        file.write("rule spawned:\n  output: 'spawned'\n  run: Path(output[0]).touch()\n")
    words = ("-m", "ecgsift", "reproduce", "--demo", "--cores", "1", "spawned")
    run(project / ".venv/bin/python", *words, cwd=project, env=environment)
    assert (project / "spawned").is_file()
    (tmp_path / "config.yaml").write_text("until: [simulate_nsrdb]\n")
    run("make", "demo", cwd=project, env=environment | {"SNAKEMAKE_PROFILE": str(tmp_path)})
    assert (project / TARGET).is_file()


@pytest.fixture(scope="module")
def read_only(tmp_path_factory):
    """An install and a home in which no cache can be made, even by root: files are in the way."""
    folder = tmp_path_factory.mktemp("container")
    project = copy_project(folder / "project")
    for package in [path.parent for path in project.glob("src/**/__init__.py")]:
        shutil.rmtree(package / "__pycache__", ignore_errors=True)
        (package / "__pycache__").touch()
    (folder / "home").touch()
    (folder / "tmp").mkdir()
    np.savetxt(folder / "in.csv", noisy_ecg()[1], header="II (mV)", comments="")
    places = {"HOME": folder / "home", "TMPDIR": folder / "tmp", "PYTHONPATH": project / "src"}
    kept = {name: value for name, value in os.environ.items() if name not in CACHE_VARIABLES}
    return {"cwd": folder, "env": kept | places}


@pytest.mark.slow
def test_a_read_only_install_needs_no_home(read_only):
    words = (
        "denoise",
        "in.csv",
        "--fs=360",
        "--output=out.csv",
        "--method=median",
        "--plot=out.png",
    )
    assert "Matplotlib" not in run(sys.executable, "-m", "ecgsift", *words, **read_only).stderr
    assert (read_only["cwd"] / "out.png").is_file()
    assert list(read_only["cwd"].glob("tmp/ecgsift-cache-*/numba/*"))
    run(sys.executable, "-m", "ecgsift", "reproduce", "--demo", TARGET, **read_only)


@pytest.mark.slow
def test_it_needs_no_temporary_folder_either(read_only):
    code = (
        "import tempfile; tempfile.tempdir = 'home'; from ecgsift.cli import main;"
        "raise SystemExit(main('inspect in.csv --fs 360'.split()))"
    )
    assert "360 Hz" in run(sys.executable, "-c", code, **read_only).stdout


@pytest.fixture
def environment(monkeypatch, tmp_path):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    monkeypatch.setattr(os, "environ", {"HOME": str(tmp_path)})
    return os.environ


def test_a_writable_home_is_left_as_it_is(environment):
    ensure_cache_folder()
    assert environment.keys().isdisjoint([*CACHE_VARIABLES, "ECGSIFT_CACHE"])


def test_records_in_a_read_only_home_are_still_found(environment, monkeypatch, tmp_path):
    (tmp_path / ".cache/ecgsift").mkdir(parents=True)
    monkeypatch.setattr(os, "access", lambda *_: False)
    ensure_cache_folder()
    assert environment["ECGSIFT_CACHE"] == str(tmp_path / ".cache/ecgsift")


@pytest.mark.parametrize(("mode", "used"), [(0o700, True), (0o777, False)])
def test_a_temporary_cache_is_used_again_only_if_private(environment, tmp_path, mode, used):
    (tmp_path / ".cache").touch()
    folder = tmp_path / f"ecgsift-cache-{os.getuid()}"
    folder.mkdir()
    folder.chmod(mode)
    ensure_cache_folder()
    assert (environment["XDG_CACHE_HOME"] == str(folder)) == used


@pytest.mark.parametrize(
    ("minor", "compiler", "refusal"),
    [
        (10, "sh", "3.11 to 3.14"),
        (13, "no-such-compiler", None),
        (14, "no-such-compiler", "C compiler"),
        (14, "sh", None),
        (15, "sh", "3.11 to 3.14"),
    ],
)
def test_a_python_that_cannot_take_the_pins_is_named(
    monkeypatch, tmp_path, minor, compiler, refusal
):
    (tmp_path / "Python.h").touch()
    with monkeypatch.context() as patch:
        patch.setattr(sysconfig, "get_path", lambda _: tmp_path)
        patch.setattr(sys, "version_info", (3, minor))
        patch.setenv("CC", compiler)
        with pytest.raises(SystemExit, match=refusal) if refusal else nullcontext():
            runpy.run_path(str(ROOT / "envs/check_python.py"))


def test_make_asks_that_before_it_installs(tmp_path):
    (tmp_path / "envs").mkdir()
    (tmp_path / "envs/requirements.txt").touch()
    (tmp_path / "envs/check_python.py").write_text("raise SystemExit('not this Python')")
    command = ["make", "-f", ROOT / "Makefile", "demo", f"PYTHON='{sys.executable}'"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert done.returncode and "not this Python" in done.stderr
    assert not (tmp_path / ".venv").exists()


def test_a_median_longer_than_the_signal_is_right():
    """Under `make lowest`, this crashes or fails with a SciPy before 1.16.1."""
    for x in (noisy_ecg()[1][:size] for size in range(20, 60)):
        windows = np.lib.stride_tricks.sliding_window_view(np.pad(x, 52, "symmetric"), 105)
        np.testing.assert_array_equal(median.denoise(x, 128).signal, x - np.median(windows, axis=1))


@pytest.mark.parametrize("name", ["environment.yaml", "train.yaml"])
def test_conda_gets_every_dependency_from_one_channel(name):
    conda = yaml.safe_load((ROOT / "envs" / name).read_text())
    assert conda["channels"] == ["conda-forge"]
    pins = dict(pin.split("==") for pin in conda["dependencies"][-1]["pip"])
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    for needed in map(Requirement, project["dependencies"]):
        assert pins[canonicalize_name(needed.name)] in needed.specifier
