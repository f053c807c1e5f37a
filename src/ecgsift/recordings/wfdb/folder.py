"""Finding a record's files without listing its folder again for every record in it."""

import os
import time
from collections import defaultdict
from functools import lru_cache
from pathlib import Path

SECOND_NS = 10**9


def _stem(name: str) -> str:
    return name.rsplit(".", 1)[0].lower()


@lru_cache(maxsize=16)
def _names_by_stem(folder: str, version: object) -> dict[str, list[str]]:
    names = defaultdict(list)
    for name in sorted(os.listdir(folder)):
        names[_stem(name)].append(name)
    return names


def _version(folder: Path) -> object:
    """Changes whenever the folder's listing may have."""
    status, now = folder.stat(), time.time_ns()
    # A second change within one tick of the file system's clock would leave the times as they are.
    tick = SECOND_NS // 50 if status.st_mtime_ns % SECOND_NS else 2 * SECOND_NS
    settled = abs(now - status.st_mtime_ns) > tick
    return (status.st_ino, status.st_mtime_ns, status.st_ctime_ns) if settled else object()


def namesakes(path: Path, *, current: bool = True) -> list[str]:
    """The names in its folder that differ from its own only in suffix or case.

    Unless `current`, an earlier listing will do: an output folder changes with every record.
    """
    version = _version(path.parent) if current else None
    return _names_by_stem(os.path.abspath(path.parent), version).get(_stem(path.name), [])
