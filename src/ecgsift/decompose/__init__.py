"""Signal decompositions, as pure functions on plain arrays."""

from ecgsift.decompose.empirical import emd
from ecgsift.decompose.ensemble import eemd, eemdcan
from ecgsift.decompose.fourier import afd

__all__ = ["afd", "eemd", "eemdcan", "emd"]
