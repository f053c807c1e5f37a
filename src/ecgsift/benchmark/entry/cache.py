"""The folder where the command keeps records between runs."""

import logging
import os
from pathlib import Path

from ecgsift.errors import InputError
from ecgsift.signals.catalogue import files_of
from ecgsift.signals.download import PHYSIONET, fetch_record
from ecgsift.signals.integrity import check_record
from ecgsift.signals.records import Source
from ecgsift.utils.progress import with_progress
from ecgsift.utils.text import without_password

log = logging.getLogger(__name__)


def default_cache() -> Path:
    return Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "ecgsift"


def _is_sound(folder: Path, record: str) -> bool:
    try:
        check_record(folder, record)
    except (InputError, OSError):
        return False
    return all((folder / name).is_file() for name in files_of(record))


def cached(records: list[str], folder: Path, mirror: str | None) -> Source:
    """Fetch the records that are missing or damaged."""
    wanted = [record for record in dict.fromkeys(records) if not _is_sound(folder, record)]
    if wanted:
        origin = without_password(mirror or PHYSIONET)
        log.info("fetching %d records from %s into %s", len(wanted), origin, folder)
    for record in with_progress(wanted, len(wanted), "fetching"):
        fetch_record(record, folder, mirror)
    return Source(folder)
