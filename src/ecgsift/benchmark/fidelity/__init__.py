"""fidelity.csv: how much of a real change in the ECG survives a method. See docs/fidelity.md."""

from ecgsift.benchmark.fidelity.pairs import rows, scorers, trials
from ecgsift.benchmark.fidelity.shares import summary
from ecgsift.benchmark.fidelity.sites import records

__all__ = ["records", "rows", "scorers", "summary", "trials"]
