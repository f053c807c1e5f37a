"""One value of one paper: where it comes from, and what other settings would make of it."""

import os
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ecgsift.errors import InputError
from ecgsift.reproduction.explain.facts import Account, account_of
from ecgsift.reproduction.explain.find import find_value
from ecgsift.reproduction.explain.text import as_text
from ecgsift.utils.arrays import as_count
from ecgsift.utils.project import workflow_folder

PLOT_FORMATS = (".png", ".pdf", ".svg")


@dataclass(frozen=True, repr=False)
class Explanation:
    """Shows as `ecgsift explain` prints it, and is indexed by the keys of its JSON."""

    account: Account
    text: str

    def __getitem__(self, key: str) -> Any:
        return self.account[key]

    def __repr__(self) -> str:
        return self.text


def explain(
    paper: str | None = None,
    artefact: str | None = None,
    row: str | None = None,
    column: str | None = None,
    *,
    run: str | os.PathLike[str] | None = None,
    recompute: bool = False,
    changes: Mapping[str, Any] | None = None,
    vary: Mapping[str, Sequence[Any]] | None = None,
    draws: int | None = None,
    plot: str | os.PathLike[str] | None = None,
) -> Explanation:
    """A value of the snapshot, or of the finished run in the folder `run`.

    Part of a name is enough; if it fits none or several, the InputError lists the choices.
    `changes` (a setting for each key), `vary` (several), `draws` and `plot` imply `recompute`,
    which fetches the value's records and runs its cases.
    """
    folder = workflow_folder() / "results" / "reference" if run is None else Path(run)
    value = find_value(folder, paper, artefact, row, column)
    account = account_of(value, None if run is None else str(run))
    count = 0 if draws is None else as_count(draws, "the number of draws")
    picture = None if plot is None else Path(plot)
    if picture and (picture.suffix.lower() not in PLOT_FORMATS or picture.is_dir()):
        raise InputError(f"a plot is a file that ends in {', '.join(PLOT_FORMATS)}, not {picture}")
    if recompute or changes or vary or count or picture:
        # Importing SciPy, pandas and the methods takes longer than all the rest.
        from ecgsift.reproduction.explain.what_if import answer, question_about

        account |= answer(value, question_about(value, changes or {}, vary or {}, count), picture)
        account |= {"plot": str(picture)} if picture else {}
    return Explanation(account, as_text(account, value.paper.plan.name))
