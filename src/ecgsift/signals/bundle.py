"""A list of dataclasses in one .npz file: arrays as .npy members, and the rest in index.json."""

import json
import weakref
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, TypeVar
from zipfile import ZipFile

import numpy as np

from ecgsift.errors import InputError
from ecgsift.utils.archives import DAMAGE, stored_array
from ecgsift.utils.files import atomic

FORMAT = 1
Item = TypeVar("Item")


def write_bundle(path: Path, items: Iterable[Any]) -> None:
    """Write items as they come. An array that several of them share is stored once."""
    stored: dict[int, tuple[weakref.ref[Any], str]] = {}
    with atomic(path) as scratch, ZipFile(scratch, "w") as archive:

        def encode(value: Any) -> Any:
            if isinstance(value, np.generic):
                return value.item()
            if id(value) not in stored or stored[id(value)][0]() is not value:
                name = f"{len(archive.filelist)}.npy"
                with archive.open(name, "w", force_zip64=True) as member:
                    np.save(member, value, allow_pickle=False)
                stored[id(value)] = weakref.ref(value), name
            return {"npy": stored[id(value)][1]}

        entries = [json.loads(json.dumps(vars(item), default=encode)) for item in items]
        with archive.open("index.json", "w") as member:
            member.write(json.dumps({"format": FORMAT, "items": entries}).encode())


@contextmanager
def _opened(path: Path) -> Iterator[ZipFile]:
    with path.open("rb") as file:
        try:
            with ZipFile(file) as archive:
                yield archive
        except InputError:
            raise
        except DAMAGE as error:
            raise InputError(
                f"{path} is damaged or cut short. Delete it and run again to have it remade."
            ) from error


def _entries(archive: ZipFile, path: Path) -> list[Any]:
    index = json.loads(archive.read("index.json"))
    if index["format"] > FORMAT:
        raise InputError(
            f"{path} has bundle format {index['format']}, and this ecgsift reads up to {FORMAT}"
        )
    return index["items"]


def read_bundle(
    path: Path, kind: Callable[..., Item], positions: Iterable[int] | None = None
) -> Iterator[Item]:
    """Yield the items, or those at `positions`, loading the arrays of one at a time."""
    with _opened(path) as archive:

        def decode(value: Any) -> Any:
            if not isinstance(value, dict):
                return value
            if set(value) == {"npy"}:
                return stored_array(archive, value["npy"])
            return {key: decode(inner) for key, inner in value.items()}

        entries = _entries(archive, path)
        for position in range(len(entries)) if positions is None else positions:
            yield kind(**decode(entries[position]))


def bundle_size(path: Path) -> int:
    with _opened(path) as archive:
        return len(_entries(archive, path))
