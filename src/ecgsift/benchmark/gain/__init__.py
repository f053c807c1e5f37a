"""benchmark.csv: how much noise each method removes, and what that does to clinical measures."""
