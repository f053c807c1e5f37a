"""From the arguments of `ecgsift denoise` to the library, which is slow to import."""

import argparse
import logging
import os

from ecgsift.cleaning.file import clean_recording
from ecgsift.cleaning.recipe import Recipe
from ecgsift.cli.reading import hints_from
from ecgsift.cli.reproduce import workflow_folder
from ecgsift.errors import InputError

BATCH_FILES = 50

log = logging.getLogger(__name__)


def _recipe(arguments: argparse.Namespace) -> Recipe:
    options, hints = dict(arguments.option), hints_from(arguments)
    return Recipe(arguments.method, options, hints, arguments.snr, arguments.reference)


def _usable_cores() -> int:
    if hasattr(os, "sched_getaffinity"):  # on a cluster's node, only those of this job
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def clean_file(arguments: argparse.Namespace) -> None:
    given = vars(arguments)  # a caller may leave out the flags that the first release lacked
    for flag in ("format", "profile", "batch"):
        if given.get(flag):
            raise InputError(f"--{flag} is for a folder, and {arguments.input} is none")
    cleaned = clean_recording(
        arguments.input,
        arguments.output,
        _recipe(arguments),
        quality=given.get("quality"),
        plot=arguments.plot,
        threads=given.get("jobs") or _usable_cores(),
    )
    log.info("wrote %s", ", ".join(map(str, cleaned.written)))


def clean_cohort(arguments: argparse.Namespace) -> bool:
    """Whether every recording is done."""
    from ecgsift.cohort.cluster import Cluster
    from ecgsift.cohort.run import clean_folder
    from ecgsift.cohort.state import CLEANED, SKIPPED

    cluster = None
    if arguments.profile:
        passed_on = (
            ["--jobs", str(arguments.jobs)] if arguments.jobs else []
        ) + arguments.passed_on
        workflow, batch = workflow_folder() / "workflow", arguments.batch or BATCH_FILES
        cluster = Cluster(workflow, arguments.profile, batch, passed_on)
    elif arguments.batch:
        raise InputError("--batch is for a cluster, and needs --profile")
    rows = clean_folder(
        arguments.input,
        arguments.output,
        _recipe(arguments),
        output_format=arguments.format,
        quality=arguments.quality,
        plot=arguments.plot,
        cores=arguments.jobs or _usable_cores(),
        cluster=cluster,
    )
    return all(row["status"] in (CLEANED, SKIPPED) for row in rows.values())
