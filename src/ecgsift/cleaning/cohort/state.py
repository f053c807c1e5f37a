"""The state of an output folder: a receipt for each recording, written after its outputs.

Each receipt is a file of its own, so that processes on many nodes need no lock between them.
"""

import hashlib
import json
import os
import shutil
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import asdict
from pathlib import Path
from typing import Any

from ecgsift.cleaning.cohort.model import STATE, Cohort, Task
from ecgsift.errors import InputError
from ecgsift.utils.files import read_json, sha256, write_text
from ecgsift.utils.lock import take_lock

FORMAT = 1
LOCK_WAIT_S = 3.0  # for the workers of a run that was just killed
CLEANED, SKIPPED, FAILED, PENDING = "cleaned", "skipped", "failed", "pending"

SummaryRow = dict[str, Any]  # one recording's line in summary.csv
Fingerprints = dict[str, dict[str, Any]]


def write_state(path: Path, content: dict[str, Any]) -> None:
    # As ASCII, which can also hold a file name that is not UTF-8.
    write_text(path, json.dumps({"format": FORMAT, **content}))


def read_state(path: Path) -> dict[str, Any]:
    """Empty if the file is missing or damaged, which only means that its work is done again."""
    try:
        content = read_json(path)
        version = content["format"]
    except (FileNotFoundError, ValueError, KeyError, TypeError):
        return {}
    if version != FORMAT:
        raise InputError(
            f"{path} has cohort format {version}, and this ecgsift reads format {FORMAT}; "
            "upgrade ecgsift, or choose another output folder"
        )
    return content


def _stamp(path: Path) -> list[int]:
    status = path.stat()
    return [status.st_size, status.st_mtime_ns, status.st_ctime_ns]


def fingerprints(folder: Path, names: Iterable[str]) -> Fingerprints:
    return {
        name: {"stamp": _stamp(folder / name), "sha256": sha256(folder / name)}
        for name in names
        if (folder / name).is_file()
    }


def _unchanged(folder: Path, files: Fingerprints) -> bool:
    """Whether the files are as recorded. One is hashed again only if its size or times differ."""
    return all(
        _stamp(folder / name) == known["stamp"] or sha256(folder / name) == known["sha256"]
        for name, known in files.items()
    )


def receipt_path(job: Cohort, task: Task) -> Path:
    name = hashlib.sha256(os.fsencode(task.source)).hexdigest()[:32]
    return job.output / STATE / f"{name}.json"


def write_receipt(
    job: Cohort, task: Task, row: SummaryRow, read: Fingerprints, wrote: Fingerprints
) -> None:
    content = {"job": job.digest, "task": asdict(task), "row": row, "read": read, "wrote": wrote}
    write_state(receipt_path(job, task), content)


def recorded_row(job: Cohort, task: Task) -> SummaryRow | None:
    """How the task ended, if the options, the code, its inputs and its outputs are as they were."""
    receipt = read_state(receipt_path(job, task))
    with suppress(OSError, KeyError):
        same_work = receipt["job"] == job.digest and receipt["task"] == asdict(task)
        if (
            same_work
            and _unchanged(job.source, receipt["read"])
            and _unchanged(job.output, receipt["wrote"])
        ):
            return receipt["row"]
    return None


@contextmanager
def locked(output: Path) -> Iterator[None]:
    """Allow one run at a time. The kernel drops the lock with the last process that inherited it."""
    try:
        lock = take_lock(output / STATE / "lock", LOCK_WAIT_S)
    except BlockingIOError:
        raise InputError(f"another run is writing to {output}") from None
    with lock:
        os.set_inheritable(lock.fileno(), True)
        yield


def remove_partial_files(job: Cohort, tasks: Iterable[Task]) -> None:
    """Delete what a killed process left half written, in the folders that this cohort writes to."""
    folders = {job.output, job.output / STATE, *((job.output / t.output).parent for t in tasks)}
    for leftover in [path for folder in folders for path in folder.glob(".partial-*")]:
        if leftover.is_dir():
            shutil.rmtree(leftover, ignore_errors=True)
        else:
            leftover.unlink(missing_ok=True)
