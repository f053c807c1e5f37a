"""Reading the zip files that hold bundles and the store, so that no damage goes unnoticed."""

import io
import lzma
import zlib
from typing import Any
from zipfile import BadZipFile, ZipFile

import numpy as np
from numpy.typing import NDArray

# What zipfile raises, depending on which of a file's fields the damage has hit.
DAMAGE = (
    BadZipFile,
    EOFError,
    KeyError,
    OSError,
    RuntimeError,
    ValueError,
    lzma.LZMAError,
    zlib.error,
)


def stored_array(archive: ZipFile, name: str) -> NDArray[Any]:
    """The member is read whole first, since only then is its checksum compared."""
    return np.lib.format.read_array(io.BytesIO(archive.read(name)))
