"""Handing a cohort to Snakemake in batches, and running one batch on a node.

File names travel only inside the batches' JSON files. Snakemake and the shell see numbers.
"""

import logging
import re
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator, Sequence
from dataclasses import asdict, dataclass
from pathlib import Path

from ecgsift.cleaning.cohort.model import Cohort, Task
from ecgsift.cleaning.cohort.state import read_state, write_state
from ecgsift.cleaning.cohort.workers import run_tasks
from ecgsift.errors import InputError
from ecgsift.utils.text import printable

BATCH_BYTES = 500_000_000  # keeps a batch of long recordings inside the rule's run time
SHELL_SYNTAX = re.compile(r"""['"`$\\{}%\n]""")

log = logging.getLogger(__name__)


@dataclass(frozen=True)
class Cluster:
    workflow: Path  # the project's workflow/ folder
    profile: str  # the name of one under workflow/profiles/, or whatever Snakemake takes
    batch_files: int
    passed_on: Sequence[str] = ()  # further arguments for Snakemake

    def command(self) -> list[str]:
        folders = (Path(self.profile), self.workflow / "profiles" / self.profile)
        found = (str(path.resolve()) for path in folders if any(path.glob("config*.yaml")))
        return [
            *(sys.executable, "-m", "snakemake", "--keep-going", "--scheduler", "greedy"),
            *("--snakefile", str(self.workflow / "cohort.smk")),
            *("--profile", next(found, self.profile), *self.passed_on),
        ]


def batches(job: Cohort, tasks: Sequence[Task], most_files: int) -> Iterator[list[Task]]:
    batch: list[Task] = []
    held = 0
    for task in tasks:
        size = job.size_of(task)
        if batch and (len(batch) == most_files or held + size > BATCH_BYTES):
            yield batch
            batch, held = [], 0
        batch.append(task)
        held += size
    yield batch


def run_on_cluster(job: Cohort, tasks: Sequence[Task], cluster: Cluster) -> None:
    """Snakemake works in a new folder under ./.snakemake/, which is kept only if it fails."""
    parent = Path.cwd() / ".snakemake"
    if SHELL_SYNTAX.search(str(parent)):
        raise InputError(
            f"Snakemake would pass the name of the current folder, {parent.parent}, to a shell; "
            "run the command from another one"
        )
    parent.mkdir(exist_ok=True)
    work = Path(tempfile.mkdtemp(prefix="cohort-", dir=parent))
    for number, batch in enumerate(batches(job, tasks, cluster.batch_files), 1):
        content = {"job": job.as_json(), "tasks": list(map(asdict, batch))}
        write_state(work / "batches" / f"{number}.json", content)
    # It inherits the output folder's lock, and so holds it even if this process is killed.
    snakemake = subprocess.Popen([*cluster.command(), "--directory", work], close_fds=False)
    try:
        snakemake.wait()
    finally:
        snakemake.wait()  # after Ctrl-C, which it got as well, it cancels its jobs
    if snakemake.returncode:
        log.error("Snakemake failed, and its logs are in %s; run again to do the rest", work)
    else:
        shutil.rmtree(work, ignore_errors=True)


def run_batch(path: Path, cores: int) -> None:
    content = read_state(path)
    cohort, tasks = Cohort.from_json(content["job"]), [Task(**task) for task in content["tasks"]]
    for task, row in run_tasks(cohort, tasks, cores):
        log.info("%s", printable(f"{task.source}: {row['status']} {row['message']}"))
