"""ecgsift methods: list every denoiser."""

import argparse
from typing import Any

from ecgsift.methods.table import METHODS

NEEDS = {
    None: "Blind: need only the recording",
    "snr_db": "Need the SNR (--snr DB)",
    "reference": "Need a noise reference (--reference FILE)",
    "clean": "Need the clean signal, so they serve only to compare methods (in Python: clean=...)",
}


def run(options: argparse.Namespace) -> int:
    width = max(map(len, METHODS))
    for needs, heading in NEEDS.items():
        print(heading)
        for name, method in METHODS.items():
            if method.needs == needs:
                print(f"  {name:<{width}}  {method.summary} [{method.source}]")
        print()
    return 0


def add_to(commands: Any) -> None:
    commands.add_parser(
        "methods", help="list the methods, what each needs, and its source"
    ).set_defaults(run=run)
