"""Bringing one file from a server or a folder, and going on where a cut transfer stopped."""

import logging
import math
import re
import threading
import time
from concurrent.futures import CancelledError
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING
from urllib.parse import unquote

import tenacity

from ecgsift.errors import InputError
from ecgsift.utils.text import without_password

if TYPE_CHECKING:
    from requests import Response, Session

TRANSIENT_STATUS = {408, 429, 500, 502, 503, 504}
REPORT_EVERY_S = 10.0

log = logging.getLogger(__name__)


class _Transient(InputError):
    """A failure that another attempt may not meet."""


def _folder_of(base: str) -> Path:
    """The folder that a path or a file:// URL names."""
    if local := re.fullmatch(r"file:(?://(?:localhost)?(?=/)|(?!//))(/.*)", base, re.IGNORECASE):
        return Path(unquote(local[1]))
    folder = Path(base).expanduser()
    if not folder.is_dir() and ("://" in base or without_password(base) != base):
        raise InputError("a mirror's URL must start with https://, http:// or file:///")
    return folder


def _copy(source: Path, target: Path, limit: int | None) -> None:
    try:
        with source.open("rb") as file:
            content = file.read(limit)
    except (FileNotFoundError, NotADirectoryError):
        raise InputError(f"there is no file {source}") from None
    except OSError as error:  # which callers take to be about the target
        raise InputError(f"cannot read {source}: {error.strerror}") from None
    target.write_bytes(content)


def _span(response: "Response") -> tuple[int, float]:
    """Where in the file the body starts, and the file's size, which is infinite if not stated."""
    if part := re.match(r"bytes (\d+)-\d+/(\d+)?", response.headers.get("Content-Range", "")):
        return int(part[1]), float(part[2] or math.inf)
    length = response.headers.get("Content-Length", "")
    stated = length.isdecimal() and "Content-Encoding" not in response.headers
    return 0, float(length) if stated else math.inf


class Client:
    """Transfers that share their connections and a progress line. Threads may share one.

    `timeout_s` bounds each silence, not the whole transfer. The wait between attempts starts at
    `wait_s` and doubles. A resumed transfer that gets further starts the count anew.
    """

    def __init__(self, attempts: int = 3, timeout_s: float = 6.0, wait_s: float = 1.0) -> None:
        self.attempts, self.timeout_s, self.wait_s = attempts, timeout_s, wait_s
        self.cancelled = threading.Event()
        self._reported_at, self._bytes_since = time.monotonic(), 0

    @cached_property
    def _session(self) -> "Session":
        import requests  # a mirror in a folder does without

        session = requests.Session()
        session.headers["Accept-Encoding"] = "identity"  # a range counts the bytes as sent
        return session

    def close(self) -> None:
        if "_session" in vars(self):
            self._session.close()

    def retrieve(self, base: str, address: str, target: Path, limit: int | None = None) -> None:
        """Complete `target` from the file at `address`, or from its first `limit` bytes."""
        if not base.lower().startswith(("http://", "https://")):
            return _copy(_folder_of(base) / address, target, limit)

        def say_why(state: tenacity.RetryCallState) -> None:
            log.info("%s: %s; trying again", address, state.outcome and state.outcome.exception())

        retrying = tenacity.Retrying(
            retry=tenacity.retry_if_exception_type(_Transient),
            stop=tenacity.stop_after_attempt(self.attempts),
            wait=tenacity.wait_exponential(multiplier=self.wait_s),
            before_sleep=say_why,
            reraise=True,
        )
        target.touch()
        try:
            while not retrying(self._request, f"{base.rstrip('/')}/{address}", target, limit):
                log.info("%s: resuming after %d bytes", address, target.stat().st_size)
        except _Transient as error:
            raise InputError(f"{error}, after {self.attempts} attempts") from None

    def _request(self, url: str, target: Path, limit: int | None) -> bool:
        """True if `target` is now complete, and False if it grew and the server can resume it."""
        import requests
        import urllib3

        self.stop_if_cancelled()
        held, resumed = target.stat().st_size, False
        if limit and held >= limit:
            return True
        headers = {"Range": f"bytes={held}-{limit - 1 if limit else ''}"} if held or limit else {}
        # The libraries' errors are not chained, since they may quote the URL and its password.
        try:
            with self._session.get(
                url, headers=headers, stream=True, timeout=self.timeout_s
            ) as response:
                status = response.status_code
                if status == requests.codes.range_not_satisfiable and held:
                    return True
                resumed = status == requests.codes.partial_content
                if status != requests.codes.ok and not resumed:
                    failure = _Transient if status in TRANSIENT_STATUS else InputError
                    raise failure(f"HTTP {status} for {target.name}")
                if self._write(response, target, limit or math.inf):
                    return True
            cause = f"the connection was cut during {target.name}"
        except (requests.exceptions.InvalidURL, UnicodeError):
            raise InputError(
                "the URL is not valid; in a password, write / ? # as %2F %3F %23"
            ) from None
        except (requests.Timeout, urllib3.exceptions.TimeoutError):
            cause = f"no data for {self.timeout_s:g} s"
        except requests.RequestException as error:
            cause = f"no connection ({type(error).__name__})"
        except urllib3.exceptions.HTTPError:
            cause = f"the connection was cut during {target.name}"
        if resumed and target.stat().st_size > held:
            return False
        raise _Transient(cause)

    def _write(self, response: "Response", target: Path, limit: float) -> bool:
        """Put the body in its place in `target`, and say whether it reached the end."""
        start, size = _span(response)
        end = min(size, limit)
        with target.open("r+b") as file:
            file.seek(start)
            # Unlike iter_content, read1 does not lose the bytes that came just before a cut.
            while chunk := response.raw.read1(1 << 16, decode_content=True):
                file.write(chunk)
                file.flush()
                self._report(target, len(chunk), file.tell(), end)
                self.stop_if_cancelled()
                if file.tell() >= limit:  # a server without ranges would send the rest too
                    break
            if complete := file.tell() >= end or size == math.inf:
                file.truncate(int(min(file.tell(), end)))
        return complete

    def stop_if_cancelled(self) -> None:
        if self.cancelled.is_set():
            raise CancelledError

    def _report(self, target: Path, arrived: int, done: int, end: float) -> None:
        self._bytes_since += arrived
        if (elapsed := time.monotonic() - self._reported_at) >= REPORT_EVERY_S:
            rate = self._bytes_since / elapsed / 1000
            self._reported_at, self._bytes_since = time.monotonic(), 0
            name = f"{target.parent.name}/{target.name}"
            of = f" of {end / 1000:.0f}" if end < math.inf else ""
            log.warning("fetching %s: %.0f%s kB, at %.0f kB/s", name, done / 1000, of, rate)
