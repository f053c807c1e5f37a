"""Work that a paper's jobs share, filed under a hash of everything that went into it.

Each job writes one pack, whole or not at all, and reads its siblings'. A key covers the samples,
the options and the code, so an entry is never stale, and a lost or damaged pack only costs time.
"""

import hashlib
import json
from collections import OrderedDict
from collections.abc import Callable, Iterator, Mapping
from contextlib import ExitStack, contextmanager, suppress
from functools import cached_property
from pathlib import Path
from typing import Any
from zipfile import ZipFile

import numpy as np
from numpy.typing import NDArray

from ecgsift.decompose.reuse import Decompose, supplied_by
from ecgsift.utils.archives import DAMAGE, stored_array
from ecgsift.utils.arrays import Floats
from ecgsift.utils.code_digest import code_digest
from ecgsift.utils.files import atomic

SCORES = "scores.json"
MEMORY_BYTES = 120e6  # of recent decompositions, for the jobs that run variants
LARGEST_KEPT_BYTES = 500e3  # a whole record's modes would take 100 MB of disk
QUICKER_TO_REDO = {"emd"}

Scores = dict[str, Any]


def fingerprint(*parts: Any) -> str:
    """A hash of nested settings and arrays."""
    digest = hashlib.sha256()

    def encode(value: Any) -> Any:
        if isinstance(value, Mapping):
            return dict(value)
        if isinstance(value, np.generic):
            return value.item()
        digest.update(np.ascontiguousarray(value).data)
        return [value.dtype.str, value.shape]

    digest.update(json.dumps(parts, default=encode, sort_keys=True).encode())
    return digest.hexdigest()[:32]


class Store:
    """Scores of cases, and decompositions. With no packs it works in memory alone."""

    def __init__(
        self, packs: list[ZipFile] | None = None, own: ZipFile | None = None, memory: float = 0
    ) -> None:
        self.keeps_decompositions = False
        self.used_scores: dict[str, Scores] = {}
        self._packs, self._own, self._memory = packs or [], own, memory
        self._recent: OrderedDict[str, NDArray[Any]] = OrderedDict()
        self._recent_bytes = 0

    @cached_property
    def _stored_scores(self) -> dict[str, Scores]:
        found: dict[str, Scores] = {}
        for pack in self._packs:
            with suppress(*DAMAGE):
                found |= json.loads(pack.read(SCORES))
        return found

    def scores(self, key: str, compute: Callable[[], Scores]) -> Scores:
        if key not in self.used_scores:
            self.used_scores[key] = self._stored_scores.get(key) or {
                name: value.item() if isinstance(value, np.generic) else value
                for name, value in compute().items()
            }
        return self.used_scores[key]

    def _load(self, name: str) -> NDArray[Any] | None:
        for pack in self._packs:
            with suppress(*DAMAGE):
                return stored_array(pack, name)
        return None

    def _keep(self, name: str, result: NDArray[Any]) -> None:
        if self._own and name not in self._own.NameToInfo and result.nbytes <= LARGEST_KEPT_BYTES:
            with self._own.open(name, "w") as member:
                np.save(member, result, allow_pickle=False)

    def _remember(self, name: str, result: NDArray[Any]) -> None:
        if result.nbytes <= self._memory:
            self._recent[name] = result.copy()  # a view would hold on to spare rows
            self._recent[name].flags.writeable = False
            self._recent_bytes += result.nbytes
            while self._recent_bytes > self._memory:
                self._recent_bytes -= self._recent.popitem(last=False)[1].nbytes

    def decomposition(
        self, decompose: Decompose, x: Floats, options: dict[str, Any]
    ) -> NDArray[Any]:
        deciding = {key: value for key, value in options.items() if key != "threads"}
        code = code_digest(decompose.__module__)
        name = f"{fingerprint(code, decompose.__name__, x, deciding)}.npy"
        if name in self._recent:
            self._recent.move_to_end(name)
            return self._recent[name]
        result = self._load(name)
        if result is None:
            result = decompose(x, **options)
        if self.keeps_decompositions and decompose.__name__ not in QUICKER_TO_REDO:
            self._keep(name, result)
        self._remember(name, result)
        return result


@contextmanager
def open_store(pack: Path, memory: float = 0, *, siblings: str = "[!.]*.zip") -> Iterator[Store]:
    """Serve `reused` from the packs beside `pack` that match `siblings`. It ends with what was used."""
    with ExitStack() as stack:
        packs = []
        for path in sorted(pack.parent.glob(siblings)):
            with suppress(*DAMAGE):
                packs.append(stack.enter_context(ZipFile(path)))
        own = stack.enter_context(ZipFile(stack.enter_context(atomic(pack)), "w"))
        store = Store(packs, own, memory)
        with supplied_by(store.decomposition):
            yield store
        own.writestr(SCORES, json.dumps(store.used_scores))
