"""Designing each Butterworth filter once in a job. On a short case that is most of a filter's time."""

import pickle
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from copy import deepcopy
from functools import lru_cache
from types import ModuleType
from typing import Any

import scipy.signal

TIMINGS = 3  # a design is made this often before it is reused, and the quickest is its cost

_spared_s = 0.0


def cpu_seconds() -> float:
    """The process's CPU time, as if every design had been made: a user's call would make it."""
    return time.process_time() + _spared_s


@contextmanager
def _reused(module: ModuleType, name: str) -> Iterator[None]:
    """A pure function answers a repeated question from memory."""
    function = getattr(module, name)

    @lru_cache(maxsize=64)
    def answers_to(question: bytes) -> list[tuple[float, Any]]:
        return []

    def remembered(*args: Any, **options: Any) -> Any:
        global _spared_s
        answers = answers_to(pickle.dumps((args, options)))
        if len(answers) < TIMINGS:
            started = time.process_time()
            answer = function(*args, **options)
            answers.append((time.process_time() - started, answer))
        else:
            _spared_s += min(seconds for seconds, _ in answers)
        return deepcopy(answers[0][1])

    setattr(module, name, remembered)
    try:
        yield
    finally:
        setattr(module, name, function)


@contextmanager
def designs_reused() -> Iterator[None]:
    """The coefficients, and the initial state that `sosfiltfilt` derives from them."""
    filtering = sys.modules[scipy.signal.sosfilt_zi.__module__]
    with _reused(scipy.signal, "butter"), _reused(filtering, "sosfilt_zi"):
        yield
