"""Checking what a MATLAB file of version 5 to 7 would make SciPy allocate, before it does.

SciPy trusts every size and type in the file. This walks the tags, and keeps none of the data.
"""

import math
import struct
import zlib
from typing import BinaryIO, NamedTuple

from ecgsift.errors import InputError
from ecgsift.recordings import model

HEADER_BYTES = 128
MATRIX, COMPRESSED = 14, 15
ITEM_BYTES = {1: 1, 2: 1, 3: 2, 4: 2, 5: 4, 6: 4, 7: 4, 9: 8, 12: 8, 13: 8, 16: 1, 17: 2, 18: 4}
CELL, STRUCT, OBJECT, CHAR, SPARSE, FUNCTION, OPAQUE = 1, 2, 3, 4, 5, 16, 17
NUMERIC = range(6, 16)
COMPLEX = 0x800
MOST_VARIABLES, MOST_PARTS, MOST_DEPTH, MOST_TEXT = 5000, 100_000, 16, 10**7
SMALL_BYTES = 1 << 16  # such a variable is loaded though another is chosen: it may be the rate


class _Bytes:
    """One variable's bytes. Those that are skipped are inflated only if later ones are read."""

    def __init__(self, file: BinaryIO, size: int, packed: bool) -> None:
        self.file, self.left, self.position, self.skipped = file, size, 0, 0
        self.inflater = zlib.decompressobj() if packed else None

    def _next(self, most: int) -> bytes:
        piece = b""
        while not piece:
            raw = self.inflater.unconsumed_tail if self.inflater else b""
            if not raw:
                raw = self.file.read(min(self.left, 1 << 16 if self.inflater else most))
                self.left -= len(raw)
            piece = self.inflater.decompress(raw, most) if self.inflater else raw
            _require(bool(piece) or (bool(raw) and not (self.inflater and self.inflater.eof)))
        return piece

    def skip(self, size: int) -> None:
        self.position += size
        self.skipped += size

    def read(self, size: int) -> bytes:
        while self.skipped:
            self.skipped -= len(self._next(min(self.skipped, 1 << 20)))
        self.position += size
        data = b""
        while len(data) < size:
            data += self._next(size - len(data))
        return data


class _Header(NamedTuple):
    kind: int
    is_complex: bool
    size: int  # in elements
    name: str


def _require(sound: bool) -> None:
    if not sound:
        raise InputError("the file is damaged: the sizes and types in it do not fit together")


def check_values(count: int) -> None:
    if count > model.MAX_SAMPLES:
        raise InputError(
            f"{count:,} values are above the limit of {model.MAX_SAMPLES:,}; "
            "choose one array with --variable, or split the recording"
        )


class _Walk:
    def __init__(self, order: str) -> None:
        self.order, self.values, self.text, self.parts = order, 0, 0, 0

    def tag(self, source: _Bytes) -> tuple[int, int, int]:
        """The type, the size, and the size with its padding."""
        (word,) = struct.unpack(f"{self.order}I", source.read(4))
        if word >> 16:  # up to four bytes share the tag
            _require(word >> 16 <= 4)
            return word & 0xFFFF, word >> 16, 4
        (size,) = struct.unpack(f"{self.order}I", source.read(4))
        return word, size, size + -size % 8

    def short(self, source: _Bytes) -> bytes:
        kind, size, room = self.tag(source)
        _require(kind in ITEM_BYTES and size <= MOST_PARTS)
        return source.read(room)[:size]

    def integers(self, source: _Bytes) -> tuple[int, ...]:
        data = self.short(source)
        _require(bool(data) and len(data) % 4 == 0 and len(data) <= 128)
        return struct.unpack(f"{self.order}{len(data) // 4}I", data)

    def header(self, source: _Bytes) -> _Header:
        flags = self.integers(source)
        _require(len(flags) == 2)
        kind = flags[0] & 0xFF
        count = 1 if kind == OPAQUE else math.prod(self.integers(source))
        return _Header(kind, bool(flags[0] & COMPLEX), count, self.short(source).decode("latin-1"))

    def data(self, source: _Bytes, count: int | None) -> None:
        kind, size, room = self.tag(source)
        _require(kind in ITEM_BYTES and count in (None, size // ITEM_BYTES[kind]))
        self.values += size // ITEM_BYTES[kind]
        check_values(self.values)
        source.skip(room)

    def children(self, source: _Bytes, header: _Header) -> int:
        if header.kind in (FUNCTION, OPAQUE):
            for _ in range(2 * (header.kind == OPAQUE)):
                self.short(source)
            return 1
        if header.kind == CELL:
            return header.size
        _require(header.kind in (STRUCT, OBJECT))
        if header.kind == OBJECT:
            self.short(source)
        longest = self.integers(source)[0]
        _require(longest > 0)
        return header.size * (len(self.short(source)) // longest)

    def body(self, source: _Bytes, header: _Header, depth: int = 0) -> None:
        children = 0
        if header.kind in NUMERIC:
            check_values(self.values + header.size)
            for _ in range(1 + header.is_complex):
                self.data(source, header.size)
        elif header.kind == SPARSE:
            for _ in range(3 + header.is_complex):
                self.data(source, None)
        elif header.kind == CHAR:
            self.text += header.size
            self.data(source, None)
        else:
            children = self.children(source, header)
            self.parts += max(children, header.size)
        if self.parts > MOST_PARTS or depth > MOST_DEPTH or self.text > MOST_TEXT:
            raise InputError(
                f"the file is above the limit of {MOST_PARTS:,} cells and fields, "
                f"{MOST_DEPTH} levels of them or {MOST_TEXT:,} characters; try --variable"
            )
        for _ in range(children):
            kind, size, _ = self.tag(source)
            _require(kind == MATRIX)
            if size:
                self.body(source, self.header(source), depth + 1)


def safe_variables(file: BinaryIO, wanted: set[str]) -> tuple[list[str], list[str]]:
    """The variables to load, all within the limits, and the others. With none wanted, all are."""
    file.seek(HEADER_BYTES - 2)
    walk, end = _Walk("<" if file.read(2) == b"IM" else ">"), file.seek(0, 2)
    loaded: list[str] = []
    left_out: list[str] = []
    position = HEADER_BYTES
    while position < end:
        file.seek(position)
        kind, size, _ = walk.tag(_Bytes(file, 8, False))
        position += 8 + size
        _require(kind in (MATRIX, COMPRESSED) and position <= end)
        source = _Bytes(file, size, kind == COMPRESSED)
        if kind == COMPRESSED:
            kind, size, _ = walk.tag(source)
        _require(kind == MATRIX and len(loaded) + len(left_out) < MOST_VARIABLES)
        header = walk.header(source)
        _require(header.name not in loaded and header.name not in left_out)
        needed = not wanted or header.name in wanted or size <= SMALL_BYTES
        if needed and header.name and header.kind not in (FUNCTION, OPAQUE, OBJECT, SPARSE):
            walk.body(source, header)
            loaded.append(header.name)
        elif header.name:
            left_out.append(header.name)
    return loaded, left_out
