"""What every method returns. `base.py` states the whole contract."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from types import MappingProxyType
from typing import Any

from ecgsift.utils.arrays import Floats

Engine = Mapping[str, Any]
"""Keywords for the EMD family: sifts, sd and backend."""

DEFAULT_ENGINE: Engine = MappingProxyType({})


@dataclass(frozen=True)
class Denoised:
    signal: Floats
    details: dict[str, Any] = field(default_factory=dict)  # numbers and arrays found on the way
