"""Fetching records from PhysioNet or a mirror into a folder, checked against their pins."""

import logging
import shutil
import tempfile
from collections.abc import Callable, Iterable
from concurrent.futures import CancelledError, ThreadPoolExecutor, as_completed
from contextlib import closing, suppress
from pathlib import Path

from ecgsift.errors import InputError
from ecgsift.signals.catalogue import address_of, files_of, pins_of
from ecgsift.signals.integrity import check_record, is_intact, pinned_bytes
from ecgsift.signals.transfer import Client
from ecgsift.utils.files import sha256
from ecgsift.utils.progress import with_progress
from ecgsift.utils.text import without_password

PHYSIONET = "https://physionet.org/files"
BUCKET = "https://physionet-open.s3.amazonaws.com"  # PhysioNet's own copy, with the same layout
CONNECTIONS = 4
ADVICE = (
    "Set ECGSIFT_MIRROR (or the config key `mirror`) to a folder or URL laid out like "
    f"{PHYSIONET}, or run `make demo`, which needs no data."
)

log = logging.getLogger(__name__)


class Fetcher:
    """Fetches from a mirror alone, or else from PhysioNet and failing that from its bucket."""

    def __init__(self, mirror: str | None, client: Client | None = None) -> None:
        self.sources = [mirror] if mirror else [PHYSIONET, BUCKET]
        self.client = client or Client()

    def fetch(self, record: str, folder: Path, staging: Path) -> None:
        """Gather a record in `staging`, where part of it may lie already, and move it to `folder`."""
        pins = pins_of(record)
        for place in (folder, staging):
            (place / record).parent.mkdir(parents=True, exist_ok=True)
        for name in files_of(record):
            if _matches(folder / name, pins):
                shutil.copyfile(folder / name, staging / name)
        failures: list[str] = []
        sources = self.sources
        for source in sources:
            if failures:
                log.warning("cannot fetch %s %s; trying %s", record, failures[-1], source)
            try:
                self._gather(source, record, staging)
            except InputError as error:
                failures.append(f"from {without_password(source)}: {error}")
                continue
            self.sources = sorted(sources, key=source.__ne__)  # the next record starts here
            for name in files_of(record):
                (staging / name).replace(folder / name)
            return
        raise InputError(f"cannot fetch {record} {'; nor '.join(failures)}. {ADVICE}")

    def _gather(self, source: str, record: str, staging: Path) -> None:
        pins = pins_of(record)
        missing = [name for name in files_of(record) if not _matches(staging / name, pins)]
        begun = any((staging / name).exists() for name in missing)
        for name in missing:  # the header comes first
            limit = pinned_bytes(staging, record) if name.endswith(".dat") else None
            self.client.retrieve(source, address_of(name), staging / name, limit)
        try:
            check_record(staging, record)
        except InputError:
            for name in missing:
                (staging / name).unlink()
            if not begun:
                raise
            self._gather(source, record, staging)  # the fault may have lain in the earlier part

    def fetch_afresh(self, record: str, folder: Path) -> None:
        """Fetch a record, and leave nothing of it if that fails."""
        folder.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(prefix=".partial-", dir=folder) as staging:
            self.fetch(record, folder, Path(staging))

    def for_each(self, records: Iterable[str], work: Callable[[str], object]) -> None:
        """Work on several records at once. The first failure, or Ctrl-C, ends all transfers."""
        with closing(self.client), ThreadPoolExecutor(CONNECTIONS) as pool:
            try:
                started = [pool.submit(work, record) for record in dict.fromkeys(records)]
                for done in with_progress(as_completed(started), len(started), "fetching records"):
                    if done.exception():
                        break
            finally:
                self.client.cancelled.set()
                pool.shutdown(cancel_futures=True)
        for future in started:
            with suppress(CancelledError):
                future.result()


def _matches(path: Path, pins: dict[str, str]) -> bool:
    return path.is_file() and sha256(path) == pins.get(path.suffix[1:])


def fetch_record(
    record: str,
    folder: Path,
    mirror: str | None = None,
    *,
    attempts: int = 3,
    timeout_s: float = 6.0,
    wait_s: float = 1.0,
) -> None:
    """Put the files of `record` ("mitdb/100") under `folder`, once they match their pins.

    This passes by the shared cache. The last three arguments are those of `transfer.Client`.
    """
    with closing(Client(attempts, timeout_s, wait_s)) as client:
        Fetcher(mirror, client).fetch_afresh(record, folder)


def fetch_records(records: Iterable[str], folder: Path, mirror: str | None = None) -> None:
    """Fetch those of `records` that `folder` does not hold intact, and stop at the first failure."""
    fetcher = Fetcher(mirror)

    def fetch(record: str) -> None:
        if not is_intact(folder, record):
            fetcher.fetch_afresh(record, folder)

    fetcher.for_each(records, fetch)
