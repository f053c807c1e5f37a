import os
import shutil
import subprocess
import sys
from pathlib import Path

import numpy as np

from ecgsift.signals.rhythms import simulate_rhythm

ROOT = Path(__file__).parents[1]
DEMO = ("--configfile", "config/demo.yaml")
PARTS = (
    "Snakefile",
    "LICENSE",
    "README.md",
    "pyproject.toml",
    "config",
    "envs",
    "profiles",
    "results/reference",
    "scripts",
    "src",
    "workflow",
)


def noisy_ecg(seconds=10, deviation=0.05, fs=360, rhythm="normal", seed=0):
    """A clean simulated ECG, and the same with white noise."""
    clean = simulate_rhythm(rhythm, seconds, fs).mv
    return clean, clean + np.random.default_rng(seed).normal(0, deviation, clean.size)


def snakemake_command(*words, root=ROOT, cores=2):
    snakefile = str(root / "Snakefile")
    return [
        sys.executable,
        "-m",
        "snakemake",
        "-s",
        snakefile,
        "--cores",
        str(cores),
        "--nocolor",
        *words,
    ]


def snakemake(folder, *words, mirror="no-mirror-here", check=True, **options):
    """Run the workflow in `folder`. The default mirror does not exist, so nothing is downloaded."""
    done = subprocess.run(
        snakemake_command(*words, **options),
        cwd=folder,
        env=os.environ | {"ECGSIFT_MIRROR": mirror},
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
    )
    assert not check or done.returncode == 0, done.stdout[-4000:]
    return done


def copy_project(target):
    target.mkdir(parents=True)
    for part in PARTS:
        (shutil.copytree if (ROOT / part).is_dir() else shutil.copy2)(ROOT / part, target / part)
    return target
