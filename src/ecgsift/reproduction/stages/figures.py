"""The figure stage: call the function that is named after each figure, and save it."""

from collections.abc import Sequence
from dataclasses import replace

from ecgsift.render.style import house_style, save_figure
from ecgsift.reproduction.study.labels import Departures, set_up_name
from ecgsift.reproduction.study.results import Study
from ecgsift.utils.arrays import Settings
from ecgsift.utils.files import write_text


def write_figures(
    study: Study,
    part: str,
    names: list[str],
    *,
    simulated: bool,
    departures: Departures | None = None,
    style: Settings | None = None,
    formats: Sequence[str] = ("png", "pdf"),
) -> None:
    """A function returns its figure, or that and a DataFrame of the numbers that it plots."""
    module = study.plan.part(part)
    style = style or {}
    if not style.get("printed_values", True):
        study = replace(study, printed=None)
    with house_style():
        for name in names:
            study.consulted.clear()
            figure = getattr(module, name.replace(".", "_"))(study)
            if isinstance(figure, tuple):
                figure, numbers = figure
                if "png" in formats:
                    text = numbers.to_csv(index=False, float_format="%.6g")
                    write_text(study.folder / f"{name}.csv", text)
            set_up = set_up_name(departures or {}, study.consulted)
            remark = (
                f"Set-up: {set_up}" if study.consulted and style.get("set_up_label", True) else ""
            )
            save_figure(
                figure, study.folder, name, simulated=simulated, remark=remark, formats=formats
            )
