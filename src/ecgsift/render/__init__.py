"""One look for every figure, diagram and table."""
