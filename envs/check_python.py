"""Say, before anything is installed, if the pins cannot be installed on this Python."""

import os
import shutil
import sys
import sysconfig

OTHER = "Name another, as in: make demo PYTHON=python3.13"


def can_compile() -> bool:
    compiler = os.environ.get("CC") or sysconfig.get_config_var("CC") or "cc"
    header = os.path.join(sysconfig.get_path("include"), "Python.h")
    return bool(shutil.which(compiler.split()[0])) and os.path.isfile(header)


version = sys.version_info[:2]
if not (3, 11) <= version <= (3, 14):
    sys.exit(f"ecgsift needs Python 3.11 to 3.14, and this is {version[0]}.{version[1]}. {OTHER}")
if version == (3, 14) and not can_compile():
    sys.exit(
        "On Python 3.14, Snakemake's dependency `immutables` has to be compiled. Install a C "
        "compiler and Python's headers (on Debian or Ubuntu: gcc and python3.14-dev), or avoid "
        f"this Python. {OTHER}"
    )
