"""Another revision's decompositions, loaded beside this one's so that the two can race."""

import importlib
import io
import subprocess
import sys
import tarfile
from pathlib import Path
from types import ModuleType

from ecgsift._moved import MovedModules


def _take_modules() -> dict[str, ModuleType]:
    return {name: sys.modules.pop(name) for name in list(sys.modules) if name.startswith("ecgsift")}


def decompose_of(revision: str, folder: Path) -> ModuleType:
    """`ecgsift.decompose` at a git revision. Its files live in `folder`."""
    root = Path(__file__).parents[1]
    archive = subprocess.run(
        ["git", "-C", str(root), "archive", revision, "src"], capture_output=True, check=True
    )
    with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as files:
        files.extractall(folder, filter="data")
    ours, finders = _take_modules(), sys.meta_path[:]
    # Our finder would send that revision's imports to today's names, which it may lack.
    sys.meta_path[:] = [finder for finder in finders if not isinstance(finder, MovedModules)]
    sys.path.insert(0, str(folder / "src"))
    try:
        theirs = importlib.import_module("ecgsift.decompose")
        theirs.emd([0, 1, 0, 1, 0, 1])  # compiles while the names are its own
        return theirs
    finally:
        sys.path.pop(0)
        sys.meta_path[:] = finders
        _take_modules()
        sys.modules.update(ours)
