"""The folder of an entry's results, which is filled at the end or not at all."""

import os
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from ecgsift.benchmark.entry.table import NAME
from ecgsift.benchmark.leaderboard_page import PLOT, SHEETS
from ecgsift.errors import InputError

MARK = "entry.json"
TABLES = tuple(f"{NAME}.{suffix}" for suffix in ("tex", "md", "csv"))
FILES = (MARK, *SHEETS, *TABLES, PLOT, "index.html", "failures.csv", "function.log")


def check_folder(folder: Path) -> None:
    """Refuse a folder that cannot be written, or that holds like-named files of no earlier entry."""
    nearest = next(path for path in (folder, *folder.absolute().parents) if os.path.lexists(path))
    if not nearest.is_dir():
        raise InputError(f"{nearest} is not a folder")
    try:  # permissions do not tell of a full or special file system
        os.rmdir(tempfile.mkdtemp(prefix=".partial-", dir=nearest))
    except OSError as error:
        raise InputError(f"cannot write to {nearest}: {error.strerror}") from error
    earlier = (folder / MARK).is_file()
    for path in (folder / name for name in FILES):
        if path.is_dir() or (path.exists() and not earlier):
            raise InputError(
                f"{path} is not from an earlier `ecgsift benchmark`; choose another folder"
            )


@contextmanager
def filling(folder: Path) -> Iterator[Path]:
    """Yield a scratch folder, whose files move to `folder` only if the block succeeds."""
    folder.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(prefix=".partial-", dir=folder) as scratch:
        yield Path(scratch)
        for name in FILES:
            if (made := Path(scratch, name)).exists():
                made.replace(folder / name)
            else:
                (folder / name).unlink(missing_ok=True)
