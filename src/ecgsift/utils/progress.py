"""Progress lines for long loops."""

import logging
import time
from collections.abc import Iterable, Iterator
from typing import TypeVar

Item = TypeVar("Item")
log = logging.getLogger(__name__)


def with_progress(
    items: Iterable[Item], total: int, what: str, every_s: float = 15
) -> Iterator[Item]:
    """Yield the items, and log how far the loop is at most once every `every_s` seconds."""
    started = reported = time.monotonic()
    for done, item in enumerate(items, 1):
        yield item
        now = time.monotonic()
        if now - reported >= every_s and done < total:
            left = (now - started) / done * (total - done)
            log.warning("%s: %d of %d done, about %.0f s left", what, done, total, left)
            reported = now
