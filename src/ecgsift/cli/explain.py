"""ecgsift explain: one value of one paper."""

import argparse
import json
from typing import Any

from ecgsift.errors import InputError


def _assignments(texts: list[str], *, several: bool) -> dict[str, Any]:
    from ecgsift.reproduction.explain.changes import read_assignment

    found: dict[str, Any] = {}
    for key, setting in (read_assignment(text, several=several) for text in texts):
        if key in found:
            raise InputError(f"{key} is given twice; --vary {key}=A,B tries several settings")
        found[key] = setting
    return found


def run(options: argparse.Namespace) -> int:
    from ecgsift.reproduction.explain import explain

    explanation = explain(
        options.paper,
        options.artefact,
        options.row,
        options.column,
        run=options.folder,
        recompute=options.recompute,
        changes=_assignments(options.set, several=False),
        vary=_assignments(options.vary, several=True),
        draws=options.draws,
        plot=options.plot,
    )
    print(json.dumps(explanation.account, indent=1) if options.json else explanation)
    return 0


def add_to(commands: Any) -> None:
    parser = commands.add_parser(
        "explain",
        help="say where one value of a paper comes from, and compute it again",
        description="Part of a name is enough. Leave a name out to see the choices.",
        epilog="Example: ecgsift explain liu table_3 100 EMD --vary engine.sifts=3,10,300",
    )
    for name, example in (
        ("paper", "huang, chang, liu, wang or dai"),
        ("artefact", "a table or figure, such as table_3"),
        ("row", "such as mitdb/100"),
        ("column", "such as EMD"),
    ):
        parser.add_argument(name, nargs="?", metavar=name.upper(), help=example)
    parser.add_argument("--json", action="store_true", help="print the same as JSON")
    parser.add_argument(
        "--run",
        dest="folder",
        metavar="FOLDER",
        help="explain a run of your own, such as results/paper (default: the results that ship)",
    )
    computing = parser.add_argument_group("computing", "Each fetches the value's own records.")
    computing.add_argument("--recompute", action="store_true", help="run the value's cases again")
    computing.add_argument(
        "--set", action="append", default=[], metavar="KEY=VALUE", help="with a setting changed"
    )
    computing.add_argument(
        "--vary", action="append", default=[], metavar="KEY=A,B,C", help="with each of several"
    )
    computing.add_argument(
        "--draws", type=int, metavar="N", help="with N draws of what the paper leaves to chance"
    )
    computing.add_argument(
        "--plot",
        metavar="FILE",
        help="draw the clean, noisy and denoised samples (.png, .pdf, .svg)",
    )
    parser.set_defaults(run=run)
