"""Finding a folder's recordings, and giving each output a name of its own."""

import logging
import os
import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from functools import cache
from itertools import count
from pathlib import Path

from ecgsift.cleaning.cohort.model import STATE, SUMMARY, Cohort, Task
from ecgsift.errors import InputError
from ecgsift.recordings.formats import FORMATS, SHARED_SUFFIXES, can_write, files_in, recordings_in

HEADER = ".hea"
SUFFIXES = {"wfdb": HEADER, "edf": ".edf", "bdf": ".bdf", "csv": ".csv", "tsv": ".tsv"}
TABLES = (".csv", ".tsv", ".txt", ".xlsx")

log = logging.getLogger(__name__)


def _warn_of_other_formats(recordings: list[Path], files: Iterable[Path]) -> None:
    """Count the files that no reader takes, except those named like a recording, such as annotations."""
    stems = {path.with_suffix("") for path in recordings}
    others = Counter(path.suffix.lower() for path in files if path.with_suffix("") not in stems)
    read = {"", *FORMATS} - {*SHARED_SUFFIXES}
    counts = [f"{n} {suffix}" for suffix, n in others.most_common() if suffix not in read]
    if counts:
        log.warning("passed over, as no format that is read: %s", ", ".join(counts[:10]))


def _sources(cohort: Cohort) -> list[Path]:
    """The recordings' relative paths, without the outputs of this run or of another one."""

    @cache
    def is_output(folder: Path) -> bool:
        return folder != cohort.source and (
            folder == cohort.output or (folder / STATE).is_dir() or is_output(folder.parent)
        )

    found = [path for path in recordings_in(cohort.source) if not is_output(path.parent)]
    if not found:
        raise InputError(
            f"{cohort.source} holds no recording; `ecgsift denoise -h` lists the formats"
        )
    _warn_of_other_formats(found, (p for p in files_in(cohort.source) if not is_output(p.parent)))
    return [path.relative_to(cohort.source) for path in found]


def _suffix(source: Path, output_format: str | None) -> str:
    if output_format:
        return SUFFIXES[output_format]
    if can_write(source):
        return HEADER if source.suffix.lower() in (HEADER, ".dat") else source.suffix
    return ".csv"


def _stems(source: Path, suffix: str) -> Iterator[str]:
    """Candidate names for the output of `source`, best first."""
    stem = source.stem
    if suffix == HEADER:
        stem = re.sub(r"[^\w-]", "_", stem, flags=re.ASCII)
    yield stem
    stem = f"{stem}_{source.suffix[1:].lower()}"
    yield stem
    yield from (f"{stem}_{number}" for number in count(2))


def _outputs(
    sources: list[Path], output_format: str | None, extras: list[Path | None]
) -> dict[Path, list[str | None]]:
    """For each source, the name of its output and of each extra. Names must differ beyond case."""
    taken = {SUMMARY, *(str(folder).casefold() for path in sources for folder in path.parents)}
    outputs: dict[Path, list[str | None]] = {}

    def is_renamed(source: Path) -> bool:
        suffix = _suffix(source, output_format)
        return next(_stems(source, suffix)) + suffix != source.name

    for source in sorted(sources, key=is_renamed):
        suffix = _suffix(source, output_format)
        for stem in _stems(source, suffix):
            start = str(source.parent / stem)
            names = [start + suffix, *(f"{start}_{extra}" if extra else None for extra in extras)]
            wanted = {name.casefold() for name in names if name}
            if taken.isdisjoint(wanted):
                break
        taken |= wanted
        outputs[source] = names
    return outputs


class _Folder:
    """What one listing of a folder tells about the recordings in it."""

    def __init__(self, path: Path) -> None:
        self.by_stem: dict[str, list[str]] = defaultdict(list)
        for name in sorted(os.listdir(path)):
            self.by_stem[Path(name).stem].append(name)
        index = path / "RECORDS"  # PhysioNet's list of a database's recordings
        self.listed = set(index.read_text(errors="replace").split()) if index.is_file() else None

    def namesakes(self, source: Path) -> list[str]:
        names = self.by_stem[source.stem] if source.suffix.lower() == HEADER else []
        return [str(source.with_name(name)) for name in names if name != source.name]

    def is_unlisted_table(self, source: Path) -> bool:
        unlisted = self.listed is not None and self.listed.isdisjoint((source.name, source.stem))
        return unlisted and source.suffix.lower() in TABLES


def _protect_inputs(cohort: Cohort, tasks: list[Task]) -> None:
    """Refuse an output that would land on an input, as through a link or a nested folder."""
    inputs = {os.path.realpath(cohort.source / name) for task in tasks for name in task.inputs}
    if cohort.recipe.reference:
        inputs.add(os.path.realpath(cohort.recipe.reference))
    inside = cohort.output.is_relative_to(cohort.source)
    # What lies in a part of the input that no run has written to is the user's own.
    unused = inside and not (cohort.output / STATE).is_dir()
    names = (name for task in tasks for name in (task.output, task.quality, task.plot) if name)
    for name in (SUMMARY, *names):
        target = cohort.output / name
        place = Path(os.path.realpath(target))
        among_inputs = place.is_relative_to(cohort.source) and not (
            inside and place.is_relative_to(cohort.output)
        )
        if str(place) in inputs or among_inputs or (unused and target.exists()):
            raise InputError(
                f"{target} would be written among the inputs, which are never overwritten; "
                "choose another output folder"
            )


def plan(
    job: Cohort, output_format: str | None, quality: Path | None, plot: Path | None
) -> list[Task]:
    """A task for each recording.

    `quality` and `plot` end each recording's name, as quality.csv does in 100_quality.csv.
    """
    for flag, ending in (("--quality", quality), ("--plot", plot)):
        if ending and ending.name != str(ending):
            raise InputError(
                f"for a folder, {flag} ends the name of a file beside each output, so it must be "
                f"a plain name such as {ending.name}"
            )
    if job.output == job.source or (job.output.exists() and job.output.samefile(job.source)):
        raise InputError("the output folder is the input, which is never overwritten")
    if not job.output.is_dir() and (job.output.exists() or job.output.suffix.lower() in FORMATS):
        raise InputError(
            f"{job.output} names a file, but the output of a folder is a folder; "
            "--format chooses the format"
        )
    sources = _sources(job)
    outputs = _outputs(sources, output_format, [quality, plot])
    folder_of, tasks = cache(_Folder), []
    for source in sources:
        folder, (output, rated, drawn) = folder_of(job.source / source.parent), outputs[source]
        namesakes, optional = folder.namesakes(source), folder.is_unlisted_table(source)
        tasks.append(Task(str(source), str(output), rated, drawn, namesakes, optional))
    _protect_inputs(job, tasks)
    return tasks
