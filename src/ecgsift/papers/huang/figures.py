"""Figures 1 to 5. Those that show EEMDCAN show its first seed."""

from matplotlib.figure import Figure

from ecgsift.arrays import Floats
from ecgsift.render.style import panels
from ecgsift.render.traces import draw_modes, overlaid, stacked
from ecgsift.study.cases import Case
from ecgsift.study.results import Study

UNIT = "ADC units"


def _corrected(study: Study) -> tuple[Case, dict[str, Floats]]:
    examples = {
        study.label(name): study.example("added_wander", name) for name in study.plan.contenders
    }
    case, _ = next(iter(examples.values()))
    return case, {label: result.signal for label, (_, result) in examples.items()}


def figure_1(study: Study) -> Figure:
    case, _ = _corrected(study)
    traces = {
        f"(a) ECG, {case.tags['record']}": case.clean,
        "(b) Baseline wander, Equation 7": case.noisy - case.clean,
        "(c) Their sum": case.noisy,
    }
    return stacked(traces, None, UNIT)


def figure_2(study: Study) -> Figure:
    modes = study.example("added_wander", "eemdcan")[1].details["modes"]
    figure, axes = panels(len(modes), height=0.8 + 0.62 * len(modes))
    draw_modes(axes, modes, None)
    figure.supylabel(f"Amplitude ({UNIT})")
    return figure


def figure_3(study: Study) -> Figure:
    case, corrected = _corrected(study)
    wanders = {label: case.noisy - signal for label, signal in corrected.items()}
    return overlaid(("Added wander", case.noisy - case.clean), wanders, None, UNIT)


def figure_4(study: Study) -> Figure:
    case, corrected = _corrected(study)
    return overlaid(("Original ECG", case.clean), corrected, None, UNIT)


def figure_5(study: Study) -> Figure:
    case, result = study.example("real_wander", "eemdcan")
    traces = {
        f"(a) ECG, {case.tags['record']}": case.noisy,
        "(b) Wander extracted by EEMDCAN": case.noisy - result.signal,
        "(c) Corrected ECG": result.signal,
    }
    return stacked(traces, None, UNIT)
