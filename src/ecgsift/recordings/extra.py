"""The libraries of the optional extra `formats`."""

import logging
from collections.abc import Iterator
from contextlib import contextmanager
from importlib.util import find_spec

from ecgsift.errors import InputError


@contextmanager
def using_library(name: str, kind: str) -> Iterator[None]:
    """Require it for a kind of file, and mute its log, which may quote a patient's details."""
    if not find_spec(name):
        raise InputError(f"reading {kind} needs an optional extra: pip install 'ecgsift[formats]'")
    log = logging.getLogger(name)
    was_disabled, log.disabled = log.disabled, True
    try:
        yield
    finally:
        log.disabled = was_disabled
