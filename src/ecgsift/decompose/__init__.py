"""Signal decompositions, as pure functions on plain arrays."""

from ecgsift.decompose.empirical import emd
from ecgsift.decompose.ensemble import eemd, eemdcan

__all__ = ["eemd", "eemdcan", "emd"]
