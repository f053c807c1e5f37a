"""The table that names the denoisers. A module is imported only when its method runs."""

from collections.abc import Callable
from dataclasses import dataclass
from importlib import import_module
from typing import TYPE_CHECKING

from ecgsift.errors import InputError

if TYPE_CHECKING:
    from ecgsift.methods.result import Denoised

SIDE_INFORMATION = {
    "snr_db": "given the true SNR",
    "reference": "given a noise reference",
    "clean": "sees the clean signal",
}


@dataclass(frozen=True)
class Method:
    """`ecgsift.methods.<module>.<function>(x, fs, **options)` returns a Denoised."""

    module: str
    summary: str
    source: str
    needs: str | None = None  # a key of SIDE_INFORMATION, which is also the keyword that takes it
    emd: bool = False  # takes the `engine` settings
    function: str = "denoise"

    @property
    def caveat(self) -> str:
        return SIDE_INFORMATION.get(self.needs or "", "")

    def load(self) -> Callable[..., "Denoised"]:
        return getattr(import_module(f"ecgsift.methods.{self.module}"), self.function)


HUANG = "Huang et al. 2015"

# fmt: off
METHODS = {
    "median": Method("median", "Subtract a running median", HUANG),
    "wavelet-baseline": Method("wavelet_baseline", "Subtract a wavelet approximation", HUANG),
    "eemdcan": Method("eemdcan", "Drop the EEMDCAN modes that cross zero slowly", HUANG, emd=True),
}
# fmt: on


def find_method(name: str) -> Method:
    if name not in METHODS:
        raise InputError(f"unknown method {name!r}; choose from {', '.join(METHODS)}")
    return METHODS[name]
