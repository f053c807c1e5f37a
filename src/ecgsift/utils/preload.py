"""The slow imports that most jobs need. The workflow makes them once, and forks its jobs from there."""

import gc
from importlib import import_module

for library in ("matplotlib.figure", "numba", "pandas", "scipy.signal", "threadpoolctl", "wfdb"):
    import_module(library)
gc.freeze()  # a sweep in a job would copy every page that these objects lie on
