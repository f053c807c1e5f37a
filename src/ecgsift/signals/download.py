"""Fetching a record from PhysioNet or a mirror."""

import logging
import re
import shutil
import tempfile
import time
from collections.abc import Iterable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from urllib.parse import unquote

from ecgsift.errors import InputError
from ecgsift.signals.catalogue import address_of, files_of, pins_of
from ecgsift.signals.integrity import check_record
from ecgsift.utils.files import sha256
from ecgsift.utils.progress import with_progress
from ecgsift.utils.text import without_password

PHYSIONET = "https://physionet.org/files"
TRANSIENT_STATUS = {408, 429, 500, 502, 503, 504}
CONNECTIONS = 4
ADVICE = (
    "Set ECGSIFT_MIRROR (or the config key `mirror`) to a folder or URL laid out like "
    f"{PHYSIONET}, or run `make demo`, which needs no data."
)

log = logging.getLogger(__name__)


class _Transient(Exception):
    """A failure that another attempt may not meet."""


def _download(url: str, target: Path, timeout_s: float) -> None:
    import requests  # a mirror in a folder does without

    # The errors of requests are not chained, since they may quote the URL and its password.
    try:
        with requests.get(url, stream=True, timeout=timeout_s) as response:
            if response.status_code != requests.codes.ok:
                failure = _Transient if response.status_code in TRANSIENT_STATUS else InputError
                raise failure(f"HTTP {response.status_code} for {target.name}")
            with target.open("wb") as file:
                file.writelines(response.iter_content(1 << 16))
    except requests.exceptions.ChunkedEncodingError:
        raise _Transient(f"the connection was cut during {target.name}") from None
    except (requests.exceptions.InvalidURL, UnicodeError):
        raise InputError(
            "the URL is not valid; in a password, write / ? # as %2F %3F %23"
        ) from None
    except requests.RequestException as error:
        stalled = isinstance(error, requests.Timeout) or "timed out" in str(error)
        cause = f"no data for {timeout_s:g} s" if stalled else "no connection"
        raise _Transient(f"{cause} ({type(error).__name__})") from None


def _folder_of(base: str) -> Path:
    """The folder that a path or a file:// URL names."""
    if local := re.fullmatch(r"file:(?://(?:localhost)?(?=/)|(?!//))(/.*)", base, re.IGNORECASE):
        return Path(unquote(local[1]))
    folder = Path(base).expanduser()
    if not folder.is_dir() and ("://" in base or without_password(base) != base):
        raise InputError("a mirror's URL must start with https://, http:// or file:///")
    return folder


def _retrieve(
    base: str, name: str, target: Path, attempts: int, timeout_s: float, wait_s: float
) -> None:
    if not base.lower().startswith(("http://", "https://")):
        source = _folder_of(base) / address_of(name)
        if not source.is_file():
            raise InputError(f"there is no file {source}")
        shutil.copyfile(source, target)
        return
    for attempt in range(1, attempts + 1):
        try:
            return _download(f"{base.rstrip('/')}/{address_of(name)}", target, timeout_s)
        except _Transient as error:
            if attempt == attempts:
                raise InputError(f"{error}, after {attempts} attempts") from error
            log.info("%s: %s; trying again", name, error)
            time.sleep(wait_s * 2 ** (attempt - 1))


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

    `timeout_s` bounds each silence, not the whole transfer. The wait between attempts starts at
    `wait_s` and doubles.
    """
    pins = pins_of(record)
    base = mirror or PHYSIONET
    folder.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(prefix=".partial-", dir=folder) as scratch:
        staged = Path(scratch)
        (staged / record).parent.mkdir()
        try:
            for name in files_of(record):
                held = folder / name
                if held.is_file() and sha256(held) == pins.get(held.suffix[1:]):
                    shutil.copyfile(held, staged / name)  # from a run that was cut short
                else:
                    _retrieve(base, name, staged / name, attempts, timeout_s, wait_s)
            check_record(staged, record)
        except InputError as error:
            shown = without_password(base)
            raise InputError(f"cannot fetch {record} from {shown}: {error}. {ADVICE}") from error
        (folder / record).parent.mkdir(exist_ok=True)
        for name in files_of(record):
            (staged / name).replace(folder / name)


def fetch_records(records: Iterable[str], folder: Path, mirror: str | None = None) -> None:
    """Fetch those of `records` that `folder` does not hold intact, and stop at the first failure."""

    def fetch(record: str) -> None:
        try:
            check_record(folder, record)
        except InputError:
            fetch_record(record, folder, mirror)

    wanted = list(dict.fromkeys(records))
    with ThreadPoolExecutor(CONNECTIONS) as pool:
        for _ in with_progress(pool.map(fetch, wanted), len(wanted), "fetching records"):
            pass
