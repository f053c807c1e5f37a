"""The clean, noisy and denoised samples of a value's first case."""

import textwrap
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from ecgsift.methods.result import Denoised
from ecgsift.render.cells import Cell
from ecgsift.render.style import BLACK, BLUE, GREY, ORANGE, house_style, legend_below, panels
from ecgsift.reproduction.explain.facts import changes_text, finite, number_text
from ecgsift.reproduction.explain.value import Value
from ecgsift.signals.cases import Case
from ecgsift.utils.files import atomic

MOST_SECONDS = 10  # beats cannot be told apart in more
IN_ADC_UNITS = ("huang", "wang")
COLOURS = {"Clean": BLACK, "Noisy": ORANGE, "Denoised": BLUE}


@dataclass(frozen=True)
class Example:
    changes: dict[str, Any]
    cell: Cell
    case: Case
    result: Denoised


def _unit(value: Value, case: Case) -> str:
    if value.paper.key in IN_ADC_UNITS:
        return "Arbitrary units" if case.tags["record"].startswith("simulated/") else "ADC units"
    return {"mV": "mV", "adc": "ADC units"}.get(case.tags.get("unit", "mV"), "Normalised")


def _traces(value: Value, examples: Sequence[Example]) -> Iterator[tuple[str, str, Any, Case]]:
    """Kind, title, samples and case. An input is drawn again only if a change has altered it."""
    last = None
    for example in examples:
        case, trace = example.case, example.cell.trace
        under = f", with {changes_text(example.changes)}" if example.changes else ""
        if last is None or not np.array_equal(case.clean, last.clean):
            start, cases = case.tags["start"], len(trace["cases"])
            which = f", the first of {cases} cases" * (cases > 1)
            title = f"Clean: {case.tags['record']} from sample {start}{which}{under}"
            yield "Clean", title, case.clean, case
        if last is None or not np.array_equal(case.noisy, last.noisy):
            noise = f": {case.tags['noise']}" if "noise" in case.tags else ""
            yield "Noisy", f"Noisy{noise}{under}", case.noisy, case
        method = value.paper.plan.contenders[trace["contenders"][0]].title
        given = "".join(f" ({text})" for text in value.side_information(trace))
        ours = number_text(finite(example.cell.value), ".4g")
        title = f"Denoised by {method}{given}{under}. Our value: {ours}"
        yield "Denoised", title, example.result.signal, case
        last = case


def save_plot(value: Value, examples: Sequence[Example], path: Path) -> None:
    traces = list(_traces(value, examples))
    with house_style():
        figure, axes = panels(len(traces), height=1.1 + 1.25 * len(traces), sharex=True)
        for panel, (kind, title, samples, case) in zip(axes, traces, strict=True):
            shown = slice(round(MOST_SECONDS * case.fs))
            time = np.arange(samples[shown].size) / case.fs
            if kind == "Denoised":
                clean = case.clean[shown]
                panel.plot(time, clean, color=GREY, linewidth=1.4, label="Clean, behind it")
            panel.plot(time, samples[shown], color=COLOURS[kind], linewidth=0.7, label=kind)
            panel.set(title=textwrap.fill(title, 95), ylabel=_unit(value, case), xmargin=0)
        seconds = max(case.clean.size / case.fs for *_, case in traces)
        cut = f", the first {MOST_SECONDS} of {seconds:.0f}" * (seconds > MOST_SECONDS)
        axes[-1].set_xlabel(f"Time (s){cut}")
        artefact, row, column = value.place
        heading = f"{value.paper.plan.name}, {artefact.replace('_', ' ')}: {row}, {column}"
        heading += f". Published: {value.compared['published']}" if value.compared else ""
        heading += ". Simulated data" * value.paper.simulated
        figure.suptitle(textwrap.fill(heading, 85))
        figure.align_ylabels()
        legend_below(figure, 4)
        with atomic(path) as scratch:
            figure.savefig(scratch)
