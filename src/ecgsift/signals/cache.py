"""The one cache of records, which all runs and commands share."""

import atexit
import logging
import os
import shutil
import tempfile
from collections.abc import Iterable
from functools import cache, partial
from itertools import count
from pathlib import Path
from typing import TYPE_CHECKING

from platformdirs import user_cache_path

from ecgsift.signals.catalogue import files_of
from ecgsift.signals.download import Fetcher
from ecgsift.signals.integrity import is_intact
from ecgsift.utils.files import atomic
from ecgsift.utils.lock import take_lock
from ecgsift.utils.text import without_password

if TYPE_CHECKING:
    from ecgsift.signals.records import Source

UNFINISHED = ".unfinished"  # cut transfers, which the next run resumes, and each record's lock

log = logging.getLogger(__name__)


def default_cache() -> Path:
    return Path(os.environ.get("ECGSIFT_CACHE") or user_cache_path("ecgsift")).expanduser()


def _fetcher(mirror: str | None) -> Fetcher:
    return Fetcher(mirror or os.environ.get("ECGSIFT_MIRROR"))


def _fill(fetcher: Fetcher, folder: Path, record: str) -> None:
    """Of several runs that lack a record, one fetches it and the others wait."""
    for turn in count():
        try:
            lock = take_lock(folder / UNFINISHED / f"{record}.lock", wait_s=1)
            break
        except BlockingIOError:
            fetcher.client.stop_if_cancelled()
            if turn % 60 == 0:
                log.warning("waiting for another job or run, which is fetching %s", record)
    with lock:
        if not is_intact(folder, record):
            fetcher.fetch(record, folder, folder / UNFINISHED)


@cache
def _warn_once(shared: Path, reason: str | None) -> None:
    log.warning("cannot keep records in %s (%s); ECGSIFT_CACHE moves the cache", shared, reason)


def copy_records(
    records: Iterable[str], folder: Path, mirror: str | None = None, shared: Path | None = None
) -> None:
    """Put records under `folder` by way of the cache, or directly if that cannot be written.

    They are copies, since Snakemake touches its outputs, and through a link another run's too.
    """
    fetcher, origin = _fetcher(mirror), shared or default_cache()

    def copy(record: str) -> None:
        if is_intact(folder, record):
            return
        try:
            if not is_intact(origin, record):
                _fill(fetcher, origin, record)
        except OSError as error:
            _warn_once(origin, error.strerror)
            return fetcher.fetch_afresh(record, folder)
        for name in files_of(record):
            with atomic(folder / name) as scratch:
                shutil.copyfile(origin / name, scratch)

    fetcher.for_each(records, copy)


def cached(
    records: Iterable[str], folder: Path | None = None, mirror: str | None = None
) -> "Source":
    """A Source that holds `records`, such as ["mitdb/100"]. Missing or damaged ones are fetched.

    `folder` defaults to the shared cache, and `mirror` to ECGSIFT_MIRROR or else PhysioNet. If the
    folder cannot be written, the records lie in a temporary one until this process ends.
    """
    from ecgsift.signals.records import Source  # a job that only fetches does without NumPy

    records, folder, fetcher = list(records), folder or default_cache(), _fetcher(mirror)
    if wanted := [record for record in dict.fromkeys(records) if not is_intact(folder, record)]:
        origin = without_password(fetcher.sources[0])
        log.info("fetching %d records from %s into %s", len(wanted), origin, folder)
    try:
        fetcher.for_each(wanted, partial(_fill, fetcher, folder))
    except OSError:
        temporary = Path(tempfile.mkdtemp(prefix="ecgsift-records-"))
        atexit.register(shutil.rmtree, temporary, ignore_errors=True)
        copy_records(records, temporary, mirror, folder)
        return Source(temporary)
    return Source(folder)
