"""Finding a value by parts of its names."""

import re
from collections.abc import Callable, Iterable
from pathlib import Path

from ecgsift.errors import InputError
from ecgsift.reproduction.explain.value import FILES, PaperValues, Value
from ecgsift.reproduction.papers import PAPERS


def _words(name: str) -> list[str]:
    """A number is one word with its sign, so that "5" is not found in "-5 dB" or in "15 dB"."""
    return re.findall(r"(?<!\w)-\d+(?:\.\d+)?|\d+(?:\.\d+)?|[^\W\d_]+", name.casefold())


def _starts_words(typed: list[str], words: list[str]) -> bool:
    return all(any(word.startswith(part) for word in words) for part in typed)


# For what is not a whole name, from the strictest to the loosest. The first that any passes decides.
TESTS: tuple[Callable[[list[str], list[str]], bool], ...] = (
    lambda typed, words: any(words[i : i + len(typed)] == typed for i in range(len(words))),
    lambda typed, words: set(typed) <= set(words),
    _starts_words,
    lambda typed, words: "".join(typed) in "".join(words),
)


def choose(typed: str | None, choices: Iterable[str], kind: str, within: str) -> str:
    """The one choice that `typed` is part of. An only choice need not be named."""
    names, parts = list(dict.fromkeys(choices)), _words(typed or "")
    whole = [name for name in names if parts in (_words(name), _words(name.partition(" [")[0]))]
    passing = ([name for name in names if test(parts, _words(name))] for test in TESTS)
    found = (whole or next(filter(None, passing), [])) if parts else names * (typed is None)
    if len(found) == 1:
        return found[0]
    if typed is None:
        problem = f"name a {kind} of {within}"
    elif found:
        problem = f"{typed!r} fits more than one {kind} of {within}"
    else:
        problem = f"{within} has no {kind} {typed!r}"
    raise InputError(f"{problem}. Choose from:\n  " + "\n  ".join(found or names))


def find_value(
    run: Path, paper: str | None, artefact: str | None, row: str | None, column: str | None
) -> Value:
    finished = [key for key in PAPERS if all((run / key / name).is_file() for name in FILES)]
    if not finished:
        raise InputError(f"{run} holds no finished paper; a run's folder is like results/paper")
    key = choose(paper, PAPERS if paper else finished, "paper", "ecgsift")
    if key not in finished:
        raise InputError(f"{run} has not finished {key}, only {', '.join(finished)}")
    values = PaperValues(run, key)
    artefact = choose(artefact, values.tables, "table or figure with values", key)
    cells = values.tables[artefact]
    row = choose(row, (cell["row"] for cell in cells), "row", f"{key} {artefact}")
    line = {cell["column"]: cell for cell in cells if cell["row"] == row}
    return values.value(artefact, line[choose(column, line, "column", f"{key} {artefact}")])
