"""Processes that clean one recording each at a time, and are replaced if they die.

The standard library's pools either hang or drop all their work when one process is killed.
"""

import multiprocessing
import os
import signal
import sys
import threading
from collections import deque
from collections.abc import Generator, Sequence
from contextlib import suppress
from multiprocessing.connection import Connection, wait
from typing import Any

from threadpoolctl import threadpool_limits

from ecgsift.cleaning.cohort.model import Cohort, Task
from ecgsift.cleaning.cohort.state import SummaryRow
from ecgsift.cleaning.cohort.task import record_failure, run_task

# A fork spares each worker seconds of imports, but is unsafe with macOS's system libraries.
CONTEXT: Any = multiprocessing.get_context("fork" if sys.platform == "linux" else "spawn")


def _end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


def _serve(pipe: Connection, cohort: Cohort, threads: int) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent gets it too, and ends this process
    threading.Thread(target=_end_with_parent, daemon=True).start()
    os.environ["OPENBLAS_NUM_THREADS"] = os.environ["OMP_NUM_THREADS"] = "1"
    threadpool_limits(1)
    with suppress(EOFError, ConnectionError):
        while True:
            task = pipe.recv()
            try:
                pipe.send(run_task(cohort, task, threads))
            except OSError as error:  # not even the receipt could be written
                pipe.send(error)


class _Worker:
    def __init__(self, cohort: Cohort, threads: int) -> None:
        self.cohort, (self.pipe, far_end) = cohort, CONTEXT.Pipe()
        self.process = CONTEXT.Process(target=_serve, args=(far_end, cohort, threads), daemon=True)
        self.process.start()
        far_end.close()

    def begin(self, task: Task) -> None:
        self.task = task
        with suppress(ConnectionError):  # `result` tells of its death
            self.pipe.send(task)

    def result(self) -> SummaryRow:
        try:
            answer = self.pipe.recv()
        except (EOFError, ConnectionError):
            self.process.join()
            code = self.process.exitcode
            cause = signal.strsignal(-code) if code < 0 else f"exit status {code}"
            message = f"its process died ({cause}); if memory ran out, try fewer --jobs"
            return record_failure(self.cohort, self.task, message)
        if isinstance(answer, OSError):
            raise answer
        return answer

    def end(self) -> None:
        self.process.kill()
        self.process.join()
        self.pipe.close()


def run_tasks(
    job: Cohort, tasks: Sequence[Task], cores: int
) -> Generator[tuple[Task, SummaryRow], None, None]:
    """Yield each task as it ends. The largest start first, so that none is left to run alone."""
    waiting = deque(sorted(tasks, key=job.size_of, reverse=True))
    threads = max(1, cores // max(1, len(tasks)))
    workers: dict[Any, _Worker] = {}
    try:
        while waiting or workers:
            while waiting and len(workers) < cores:
                worker = _Worker(job, threads)
                workers[worker.pipe] = worker
                worker.begin(waiting.popleft())
            for pipe in wait(list(workers)):
                worker = workers[pipe]
                ended = worker.task, worker.result()
                if waiting and worker.process.is_alive():
                    worker.begin(waiting.popleft())
                else:
                    workers.pop(pipe).end()
                yield ended
    finally:
        for worker in workers.values():
            worker.end()
