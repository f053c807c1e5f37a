"""What every rule's script does around its work: a log, plain errors, and a note of the cost."""

import gc
import logging
import os
import resource
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from threadpoolctl import threadpool_limits

from ecgsift.errors import InputError
from ecgsift.utils.files import NO_ROOM

COST_PREFIX = "cost:"


def _peak_megabytes() -> float:
    # Linux's ru_maxrss starts at the parent's peak, so prefer the process's own figure.
    status = Path("/proc/self/status")
    if status.exists():
        return int(status.read_text().split("VmHWM:")[1].split()[0]) / 1024
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024**2


@contextmanager
def job(log_path: str) -> Iterator[None]:
    """Log to `log_path`, and warnings, errors and progress to the terminal as well."""
    log = logging.getLogger("ecgsift")
    log.setLevel(logging.INFO)
    log.propagate = False
    terminal = logging.StreamHandler(sys.stderr)
    terminal.setLevel(logging.WARNING)
    log.handlers = [logging.FileHandler(log_path, "w", encoding="utf-8"), terminal]
    # A threaded BLAS sums in another order, which would tie results to the number of cores.
    os.environ["OPENBLAS_NUM_THREADS"] = os.environ["OMP_NUM_THREADS"] = "1"
    threadpool_limits(1)
    # Sweeping the imports' objects, now and at exit, would be a tenth of a short job.
    gc.freeze()
    gc.set_threshold(50_000)
    started = time.monotonic()
    try:
        yield
    except InputError as error:
        log.error("error: %s", error)
        raise SystemExit(1) from None
    except KeyboardInterrupt:
        raise SystemExit(130) from None
    except Exception as error:
        if isinstance(error, OSError) and error.errno in NO_ROOM:
            logging.raiseExceptions = False  # the log may lie on the same disk
            where = error.filename or "the results"
            log.error("error: cannot write %s: %s. Make room and run again.", where, error.strerror)
        else:
            log.exception("unexpected failure")
        raise SystemExit(1) from None
    gc.freeze()
    wall, cpu = time.monotonic() - started, time.process_time()
    log.info("%s wall_s=%.1f cpu_s=%.1f peak_mb=%.0f", COST_PREFIX, wall, cpu, _peak_megabytes())
