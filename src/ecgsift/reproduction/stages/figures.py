"""The figure stage: call the function that is named after each figure, and save it."""

from collections.abc import Sequence
from dataclasses import replace

from ecgsift.render.plotted import plotted_numbers
from ecgsift.render.style import Style, house_style, save_figure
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
    """Save each figure in `formats`. With the PNG comes a CSV of the numbers that it plots, if any.

    A function returns its figure, off which those numbers are read, or that and a table of its own.
    `style` is the config's section of that name.
    """
    module, look = study.plan.part(part), Style(**(style or {}))
    pictures = [suffix for suffix in formats if suffix != "csv"]
    if not look.printed_values:
        study = replace(study, printed=None)
    with house_style(look):
        for name in names:
            study.consulted.clear()
            drawn = getattr(module, name.replace(".", "_"))(study)
            figure, numbers = drawn if isinstance(drawn, tuple) else (drawn, None)
            if "png" in formats:
                numbers = plotted_numbers(figure) if numbers is None else numbers
                if numbers is not None:
                    text = numbers.to_csv(index=False, float_format="%.6g")
                    write_text(study.folder / f"{name}.csv", text)
            set_up = set_up_name(departures or {}, study.consulted)
            remark = f"Set-up: {set_up}" if study.consulted and look.set_up_label else ""
            save_figure(
                figure, study.folder, name, simulated=simulated, remark=remark, formats=pictures
            )
