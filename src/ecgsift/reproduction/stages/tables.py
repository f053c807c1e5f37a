"""The table stage: every reproduced value, and the tables in three formats."""

from dataclasses import asdict

from ecgsift.render.cells import Cell
from ecgsift.render.tables import write_table
from ecgsift.reproduction.study.labels import Departures, set_up_label
from ecgsift.reproduction.study.results import Study
from ecgsift.utils.files import write_json


def write_tables(
    study: Study, titles: dict[str, str], *, simulated: bool, departures: Departures | None = None
) -> None:
    """Write the tables named in `titles`. Values that a figure stands for go to values.json only."""
    tables: dict[str, list[Cell]] = study.plan.part("tables").tables(study)
    caveats = {name: entry.caveat for name, entry in study.plan.contenders.items()}
    for name, title in titles.items():
        caption = f"{title} (simulated data)" if simulated else title
        experiments = (each for cell in tables[name] for each in cell.trace["experiments"])
        caption = f"{caption}. {set_up_label(departures or {}, experiments)}"
        write_table(study.folder, name, caption, tables[name], caveats)
    values = {name: [asdict(cell) for cell in cells] for name, cells in tables.items()}
    write_json(study.folder / "values.json", values)
