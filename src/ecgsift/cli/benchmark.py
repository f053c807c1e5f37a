"""ecgsift benchmark: its arguments. The work is in benchmark/entry/, which is slow to import."""

import argparse
import math
from pathlib import Path
from typing import Any

from ecgsift.cli.reproduce import workflow_folder


def _seconds(text: str) -> float:
    try:
        if 0 < (value := float(text)) < math.inf:
            return value
    except ValueError:
        pass
    raise argparse.ArgumentTypeError(f"{text!r} is not a number of seconds above zero")


def run(options: argparse.Namespace) -> int:
    from ecgsift.benchmark.entry.entrant import Entrant
    from ecgsift.benchmark.entry.run import enter
    from ecgsift.reproduction.config.load import read_yaml
    from ecgsift.signals.cache import default_cache

    folder = workflow_folder()
    config = read_yaml(folder / "config" / "config.yaml")  # a snapshot is always of the defaults
    entrant = Entrant(options.target, timeout_s=options.timeout, all_leads=options.all_leads)
    text = enter(
        entrant,
        options.output,
        config=config,
        reference=folder / "results" / "reference",
        cache=options.cache or default_cache(),
        mirror=config["mirror"],
        sampled=options.sample,
        whole_deepfilter=options.whole_deepfilter,
        one_process=options.one_process,
    )
    print(text)
    return int(entrant.failures.total() == entrant.calls)


def add_to(commands: Any) -> None:
    parser = commands.add_parser(
        "benchmark",
        help="score a denoiser of your own against all of ours",
        description="Score FUNCTION(x, fs) on the benchmark's cases. It gets one lead in mV and the "
        "rate in Hz, and returns an array of the same shape. The other methods are not run: their "
        "scores come with ecgsift.",
        epilog="Records come from PhysioNet, or from the folder or URL in ECGSIFT_MIRROR.",
    )
    add = parser.add_argument
    add("target", metavar="FILE.py:FUNCTION", help="or module:function")
    add("-o", "--output", type=Path, required=True, metavar="DIR", help="for the sheets and page")
    add(
        "--all-leads",
        action="store_true",
        help="pass a twelve-lead record in one call, as (samples, leads), and not lead by lead",
    )
    add(
        "--timeout",
        type=_seconds,
        default=20.0,
        metavar="S",
        help="seconds after which a call counts as hanging (default: 20)",
    )
    add("--sample", action="store_true", help="run only the cases that our slow methods run")
    add(
        "--whole-deepfilter",
        action="store_true",
        help="run every case of DeepFilter's protocol even with --sample",
    )
    add(
        "--one-process",
        action="store_true",
        help="load the function once, not twice: slower, but half the memory",
    )
    add(
        "--cache",
        type=Path,
        metavar="DIR",
        help="where records are kept (default: ECGSIFT_CACHE, or ~/.cache/ecgsift)",
    )
    parser.set_defaults(run=run)
