"""Somewhere for libraries to keep their caches when the user's home cannot be written.

Containers often have none. Numba and Snakemake would then fail, and Matplotlib would warn and list
the fonts again at every start.
"""

import os
import tempfile
from pathlib import Path


def _can_write(folder: Path) -> bool:
    if not folder.is_absolute():  # "~", of a user who has no home
        return False
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError:
        return False
    return os.access(folder, os.W_OK | os.X_OK)


def _private_folder() -> Path:
    """The same one each time, unless another user could write to it: Numba runs what it caches."""
    folder = Path(tempfile.gettempdir(), f"ecgsift-cache-{os.getuid()}")
    folder.mkdir(mode=0o700, exist_ok=True)
    found = folder.lstat()
    if found.st_uid == os.getuid() and not found.st_mode & 0o022:
        return folder
    return Path(tempfile.mkdtemp(prefix=f"{folder.name}-"))


def ensure_cache_folder() -> None:
    usual = Path(os.path.expanduser(os.environ.get("XDG_CACHE_HOME") or "~/.cache"))
    if _can_write(usual):
        return
    if os.path.isdir(usual / "ecgsift"):  # records that can still be read
        os.environ.setdefault("ECGSIFT_CACHE", str(usual / "ecgsift"))
    try:
        folder = _private_folder()
    except OSError:  # nothing can be written, so compile at every start
        from numba.core.dispatcher import Dispatcher

        Dispatcher.enable_caching = lambda self: None  # type: ignore[method-assign]
        return
    os.environ["XDG_CACHE_HOME"] = str(folder)
    os.environ.setdefault("MPLCONFIGDIR", str(folder / "matplotlib"))
