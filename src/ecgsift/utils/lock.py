"""One run at a time in a results folder.

Snakemake's own lock outlives a killed run and has to be removed by hand. The kernel drops this one
with the process, so the same command simply resumes.
"""

import fcntl
import os
import shutil
from pathlib import Path

from ecgsift.errors import InputError


def lock_run(run: Path) -> None:
    """Hold the folder until this process ends, and clear what a killed run left half written."""
    run.mkdir(parents=True, exist_ok=True)
    descriptor = os.open(run / ".lock", os.O_CREAT | os.O_WRONLY, 0o666)
    try:
        fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except BlockingIOError:
        os.close(descriptor)
        raise InputError(f"another run is writing to {run}") from None
    for leftover in list(run.rglob(".partial-*")):
        if leftover.is_dir():
            shutil.rmtree(leftover)
        else:
            leftover.unlink(missing_ok=True)
