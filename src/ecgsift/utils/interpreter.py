"""Letting Snakemake start Python from a folder such as "My Documents"."""

import multiprocessing
import os
import shlex
import sys


def name_interpreter_plainly() -> None:
    """Snakemake puts `sys.executable` into shell commands unquoted, so let PATH hold the folder."""
    if shlex.quote(sys.executable) != sys.executable:
        multiprocessing.set_executable(sys.executable)  # which does not search PATH
        folder, sys.executable = os.path.split(sys.executable)
        os.environ["PATH"] = os.pathsep.join([folder, *os.get_exec_path()])
