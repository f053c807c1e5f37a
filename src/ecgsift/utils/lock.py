"""Locks between processes, such as that of a results folder.

Snakemake's own lock outlives a killed run and has to be removed by hand. The kernel drops these
with the last process that holds them, so the same command simply resumes.
"""

import fcntl
import shutil
from pathlib import Path
from typing import BinaryIO

from tenacity import Retrying, retry_if_exception_type, stop_after_delay, wait_fixed

from ecgsift.errors import InputError

_held_until_exit: list[BinaryIO] = []


def take_lock(path: Path, wait_s: float = 0) -> BinaryIO:
    """An open file that holds the lock until it is closed, or after `wait_s` a BlockingIOError."""
    path.parent.mkdir(parents=True, exist_ok=True)
    file = path.open("ab")
    busy = retry_if_exception_type(BlockingIOError)
    trying = Retrying(
        retry=busy, stop=stop_after_delay(wait_s), wait=wait_fixed(0.05), reraise=True
    )
    try:
        trying(fcntl.flock, file, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except BaseException:
        file.close()
        raise
    return file


def lock_run(run: Path) -> None:
    """Hold the folder until this process ends, and clear what a killed run left half written."""
    try:
        _held_until_exit.append(take_lock(run / ".lock"))
    except BlockingIOError:
        raise InputError(f"another run is writing to {run}") from None
    for leftover in list(run.rglob(".partial-*")):
        if leftover.is_dir():
            shutil.rmtree(leftover)
        else:
            leftover.unlink(missing_ok=True)
