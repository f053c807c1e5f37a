import os
import subprocess
import sys
import zipfile

import pytest

from helpers import copy_project


@pytest.mark.slow
def test_a_wheel_runs_its_own_workflow_in_an_empty_folder(tmp_path):
    project, site, empty = copy_project(tmp_path / "project"), tmp_path / "site", tmp_path / "empty"
    subprocess.run(
        [sys.executable, "-m", "hatchling", "build", "-t", "wheel"], cwd=project, check=True
    )
    zipfile.ZipFile(next(project.glob("dist/*.whl"))).extractall(site)
    empty.mkdir()
    done = subprocess.run(
        [sys.executable, "-m", "ecgsift", "reproduce", "--demo", "huang", "--", "--nocolor"],
        cwd=empty,
        env=os.environ | {"PYTHONPATH": str(site)},
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0, done.stderr[-3000:]
    assert str(site / "ecgsift" / "_workflow") in done.stderr
    assert (empty / "results/demo/report/index.html").is_file()
    assert (site / "ecgsift/_workflow/results/reference/comparison.csv").is_file()
