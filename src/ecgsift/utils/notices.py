"""Gathering what the library would have logged, to report it in another way."""

import logging
import warnings
from collections.abc import Iterator
from contextlib import contextmanager


class _Collector(logging.Handler):
    def __init__(self) -> None:
        super().__init__(logging.WARNING)
        self.messages: list[str] = []

    def emit(self, record: logging.LogRecord) -> None:
        self.add(record.getMessage())

    def add(self, message: object, *_: object) -> None:
        if str(message) not in self.messages:
            self.messages.append(str(message))


@contextmanager
def collected_notices() -> Iterator[list[str]]:
    """Yield a list that gets ecgsift's warnings and those of Python, each once. Nothing is printed."""
    log, collector = logging.getLogger("ecgsift"), _Collector()
    usual = log.handlers, log.propagate
    log.handlers, log.propagate = [collector], False
    try:
        with warnings.catch_warnings():
            warnings.showwarning = collector.add  # type: ignore[assignment]
            yield collector.messages
    finally:
        log.handlers, log.propagate = usual
