"""ecgsift inspect: what was understood of a file."""

import argparse
import json
import os
import sys
from collections.abc import Iterator
from datetime import timedelta
from pathlib import Path
from typing import Any

from ecgsift.cli.read_flags import FORMATS_HELP, add_reading_flags, hints_from
from ecgsift.errors import InputError
from ecgsift.utils.text import printable


def _lead_lines(leads: list[dict[str, Any]]) -> Iterator[str]:
    rows = [["#", "name", "unit", "range", "gaps", "denoise"]]
    for position, lead in enumerate(leads, 1):
        known = lead["min"] is not None and lead["max"] is not None
        rows.append(
            [
                str(position),
                printable(lead["name"]),
                printable(lead["unit"]),
                f"{lead['min']:.5g} to {lead['max']:.5g}" if known else "",
                f"{lead['gaps']} ({lead['missing_s']:.5g} s)" if lead["gaps"] else "none",
                f"copies it: it {lead['reason']}" if lead["reason"] else "cleans it",
            ]
        )
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return ("  ".join(map(str.ljust, row, widths)).rstrip() for row in rows)


def _lines(facts: dict[str, Any]) -> Iterator[str]:
    seconds, symbols = facts["seconds"], facts["annotations"]
    length = f"{facts['samples']:,} samples, {round(seconds, 3):,.10g} s"
    if 60 <= seconds < timedelta.max.total_seconds():
        length += f" ({timedelta(seconds=round(seconds))})"
    counts = ", ".join(f"{count:,} {symbol}" for symbol, count in symbols.items())
    start = " ".join(filter(None, (facts["start_date"], facts["start_time"])))
    first, *others = facts["files"]
    beside = ", ".join(os.path.relpath(file, Path(first).parent) for file in others)
    sections = {
        "files": [first, f"with {beside}"] if others else [first],
        "format": [facts["format"]],
        "rate": [f"{facts['rate_hz']:.10g} Hz"],
        "length": [length],
        "start": [start or "not given"],
        "leads": list(_lead_lines(facts["leads"])),
        "annotations": [f"{sum(symbols.values()):,}: {counts}"] if symbols else ["none"],
        "ignored": [f"{part['name']}: {part['reason']}" for part in facts["ignored"]]
        or ["nothing"],
        "warnings": facts["warnings"] or ["none"],
    }
    for heading, lines in sections.items():
        for place, line in enumerate(lines):
            yield f"{'' if place else heading:<13}{printable(line)}"


def run(options: argparse.Namespace) -> int:
    from ecgsift.cleaning.description import describe

    if options.input.is_dir():
        raise InputError(f"{options.input} is a folder, and inspect takes one recording")
    facts = describe(options.input, hints_from(options))
    text = json.dumps(facts, indent=1) if options.json else "\n".join(_lines(facts))
    encoding = sys.stdout.encoding or "utf-8"
    print(text.encode(encoding, "backslashreplace").decode(encoding))
    return 0


def add_to(commands: Any) -> None:
    parser = commands.add_parser(
        "inspect",
        help="show what is understood of an ECG file",
        description="Read an ECG file as `denoise` would, and print what was understood.",
        epilog=FORMATS_HELP,
    )
    parser.add_argument("input", type=Path, metavar="IN")
    parser.add_argument("--json", action="store_true", help="print one JSON object")
    add_reading_flags(parser)
    parser.set_defaults(run=run)
