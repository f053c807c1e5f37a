"""What is to be done to a cohort, and to each of its recordings."""

import hashlib
import json
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any

from ecgsift import __version__
from ecgsift.cleaning.recipe import Recipe
from ecgsift.methods.table import find_method
from ecgsift.recordings.model import Hints
from ecgsift.utils.code_digest import code_digest
from ecgsift.utils.files import sha256

STATE = ".ecgsift"  # the folder, inside the output, that says what is done
SUMMARY = "summary.csv"


@dataclass(frozen=True)
class Task:
    """One recording. The paths are relative to the cohort's folders."""

    source: str
    output: str
    quality: str | None = None
    plot: str | None = None
    namesakes: list[str] = field(default_factory=list)  # a WFDB record's signals and annotations
    optional: bool = False  # it may well be no recording, so a failure to read it is no fault

    @property
    def inputs(self) -> list[str]:
        return [self.source, *self.namesakes]


def digest_of(recipe: Recipe) -> str:
    """A hash of all that an output depends on besides its input: the options and ecgsift's code."""
    settings, method = asdict(recipe), find_method(recipe.method)
    if reference := recipe.reference:
        files = (reference, *map(reference.with_suffix, (".hea", ".dat")))
        settings["reference"] = [sha256(path) for path in files if path.is_file()]
    code = code_digest("ecgsift.cleaning.cohort.task", f"ecgsift.methods.{method.module}")
    text = json.dumps([settings, asdict(method), code, __version__], sort_keys=True, default=str)
    return hashlib.sha256(text.encode()).hexdigest()[:16]


@dataclass(frozen=True)
class Cohort:
    """A folder of recordings, the folder for their outputs, and how to clean them."""

    source: Path  # both folders are absolute
    output: Path
    recipe: Recipe
    digest: str  # of the recipe, as the command that planned the work saw it

    def size_of(self, task: Task) -> int:
        paths = (self.source / name for name in task.inputs)
        return sum(path.stat().st_size for path in paths if path.is_file())

    def as_json(self) -> dict[str, Any]:
        reference = self.recipe.reference and str(self.recipe.reference.absolute())
        recipe = asdict(self.recipe) | {"reference": reference}
        folders = {"source": str(self.source), "output": str(self.output)}
        return {**folders, "recipe": recipe, "digest": self.digest}

    @classmethod
    def from_json(cls, content: dict[str, Any]) -> "Cohort":
        recipe = dict(content["recipe"])
        recipe["hints"] = Hints(**recipe["hints"])
        recipe["reference"] = recipe["reference"] and Path(recipe["reference"])
        source, output = Path(content["source"]), Path(content["output"])
        return cls(source, output, Recipe(**recipe), content["digest"])
