"""ecgsift denoise: its arguments. The work is in clean_file.py, which is slow to import."""

import argparse
import codecs
import json
import math
from pathlib import Path
from typing import Any


def _finite(text: str) -> float:
    try:
        if math.isfinite(value := float(text)):
            return value
    except ValueError:
        pass
    raise argparse.ArgumentTypeError(f"{text!r} is not a number")


def _rate(text: str) -> float:
    if (value := _finite(text)) <= 0:
        raise argparse.ArgumentTypeError("the rate must be above zero")
    return value


def _option(text: str) -> tuple[str, Any]:
    key, equals, value = text.partition("=")
    if not equals:
        raise argparse.ArgumentTypeError(f"{text!r} is not KEY=VALUE")
    try:
        return key, json.loads(value)
    except ValueError:
        return key, value


def _encoding(text: str) -> str:
    try:
        return codecs.lookup(text).name
    except LookupError:
        raise argparse.ArgumentTypeError(f"{text!r} is not a known encoding") from None


def run(options: argparse.Namespace) -> int:
    from ecgsift.cli.clean_file import clean_file

    clean_file(options)
    return 0


def add_to(commands: Any) -> None:
    parser = commands.add_parser(
        "denoise",
        help="clean an ECG file",
        description="Clean an ECG file. This is a research tool, not a medical device.",
        epilog="Formats go by name: .csv, .tsv or .txt; .edf; and .hea, .dat or no suffix for WFDB. "
        "The limits are 350 million samples over all leads, and 4 GB of CSV.",
    )
    add = parser.add_argument
    add("input", type=Path, metavar="IN")
    add("-o", "--output", type=Path, required=True, metavar="OUT")
    add("--method", default="auto", metavar="M", help="see `ecgsift methods` (default: auto)")
    add("--fs", type=_rate, metavar="HZ", help="the sampling rate, if the file does not give it")
    add("--units", metavar="U", help="mV, uV or V, if the file does not give them")
    add(
        "--leads",
        type=lambda text: [name.strip() for name in text.split(",")],
        metavar="A,B",
        help="names, or positions from 1 (default: all)",
    )
    add(
        "--plot",
        type=Path,
        metavar="P",
        help="draw ten seconds before and after, as .png, .pdf or .svg",
    )
    add("--snr", type=_finite, metavar="DB", help="for methods that need the SNR")
    add("--reference", type=Path, metavar="FILE", help="for methods that need a noise reference")
    add(
        "--option",
        type=_option,
        action="append",
        default=[],
        metavar="KEY=VALUE",
        help="one of the method's own options",
    )
    add(
        "--delimiter",
        choices=(",", ";", "|", "tab", "space"),
        metavar="D",
        help="between a CSV's cells: , ; | tab or space",
    )
    add("--decimal", choices=(".", ","), metavar="MARK", help="a CSV's decimal mark: . or ,")
    add("--encoding", type=_encoding, metavar="E", help="a CSV's text encoding, such as cp1251")
    parser.set_defaults(run=run)
