"""Chapter 5's figures. Those that show one of several runs say which."""

from typing import Any, NamedTuple

import numpy as np
from matplotlib.figure import Figure
from matplotlib.ticker import LogLocator

from ecgsift.decompose.sampled_fourier import mean_square
from ecgsift.methods.afd import captured_energy
from ecgsift.methods.result import Denoised
from ecgsift.render.style import BLACK, BLUE, GREEN, GREY, ORANGE, RED, SKY, legend_below, panels
from ecgsift.render.traces import median_run, printed_number, stacked
from ecgsift.reproduction.papers.wang.scores import snr_by_level
from ecgsift.reproduction.papers.wang.signals import REAL, WHITE
from ecgsift.reproduction.study.results import Study
from ecgsift.signals.cases import Case
from ecgsift.signals.metrics import mse, snr_db

SCORES = {"level": "N = {:g}", "snr_db": "{:.2f} dB out", "mse": "MSE {:.2f}"}
TABLE_5_1_RECORD = "mitdb/103"


class Example(NamedTuple):
    case: Case
    result: Denoised
    which: str  # of the runs
    printed: dict[str, float]  # what the thesis gives for this condition, by the names in SCORES


def _unit(case: Case) -> str:
    return "ADC units" if case.tags["record"].startswith("mitdb") else "mV"


def _name(case: Case) -> str:
    """An offset counts as signal in every SNR, and the set-ups differ in keeping it."""
    name = case.tags["record"] if case.tags["record"].startswith("mitdb") else "ECGSYN"
    centred = abs(case.clean.mean()) <= 1e-6 * case.clean.std()
    return f"{name} (offset {'removed' if centred else 'kept'})"


def _title(example: Example) -> str:
    tags = example.case.tags
    noisy = f"{_name(example.case)} with {tags['noise']} noise at {tags['snr_in']:g} dB"
    return f"{noisy}: {example.which}"


def _numerics(result: Denoised) -> str:
    return "sampled numerics" if result.details["sampled"] else "exact numerics"


def _chosen(
    study: Study, experiment: str, *, first: bool = False, **tags: Any
) -> tuple[Case, Denoised, str]:
    rows = study.rows(experiment, "afd", **tags)
    run = rows["run"].iloc[0] if first else median_run(rows, "snr_db")
    which = f"the first of {len(rows)} runs" if first else f"the median of {len(rows)} runs by SNR"
    case, result = study.example(experiment, "afd", run=run, **tags)
    return case, result, which if len(rows) > 1 else "the only run"


def _printed(study: Study, **places: tuple[str, str]) -> dict[str, float]:
    found = {name: printed_number(study.printed, *place, "AFD") for name, place in places.items()}
    return {name: value for name, value in found.items() if value is not None}


def _model(study: Study, noise: str) -> Example:
    # Only the first run stores the two real noises, and Figures 5.4 to 5.7 show the same run.
    case, result, which = _chosen(study, "artificial", first=noise == REAL, noise=noise)
    number = "5.2" if noise == WHITE else "5.6"
    snr_in = printed_number(study.printed, "text", f"Figure {number}", "Input dB")
    artefact = f"figure_{number}"
    printed = _printed(study, level=(artefact, "Selected N"), snr_db=(artefact, "SNR (dB)"))
    return Example(case, result, which, printed if snr_in == case.tags["snr_in"] else {})


def _record(study: Study, experiment: str, snr_in: float) -> Example:
    record = study.rows("levels")["record"].iloc[0]
    number, printed = record.rpartition("/")[2], {}
    if experiment == "real_noise":
        printed = _printed(study, snr_db=("table_5.3", f"{number} at {snr_in:g} dB"))
    elif snr_in == printed_number(study.printed, "text", "Table 5.2", "Input dB"):
        printed = _printed(study, mse=("table_5.2", number))
    return Example(*_chosen(study, experiment, record=record, snr_in=snr_in), printed)


def _in_words(scores: dict[str, float]) -> str:
    return ", ".join(SCORES[name].format(value) for name, value in scores.items())


def _over_clean(example: Example, remark: str, *, filtered: bool) -> Figure:
    """The noisy signal or the result, which share a scale so that their figures can be compared."""
    case, result = example.case, example.result
    figure = stacked(
        {f"{_title(example)}\n{remark}": result.signal if filtered else case.noisy},
        case.fs,
        _unit(case),
        behind=case.clean,
        name=f"After AFD (given the true SNR; {_numerics(result)})" if filtered else "Noisy ECG",
    )
    if not filtered:  # the noise would cover the clean trace
        for line in (figure.axes[0].lines[0], figure.legends[0].get_lines()[0]):
            line.set(color=BLACK, alpha=1, linewidth=0.6, zorder=3)
        for line in (figure.axes[0].lines[1], figure.legends[0].get_lines()[1]):
            line.set_color(SKY)
    both = np.concatenate([case.noisy, result.signal])
    figure.axes[0].update_datalim(np.column_stack([np.zeros(both.size), both]))
    figure.axes[0].autoscale_view()
    figure.set_figheight(3.2)
    return figure


def _noisy(example: Example) -> Figure:
    return _over_clean(example, "Before AFD", filtered=False)


def _filtered(example: Example, source: str) -> Figure:
    case, result, _, printed = example
    ours = {"level": result.details["level"], "snr_db": snr_db(case.clean, result.signal)}
    if "mse" in printed:
        ours["mse"] = mse(case.clean, result.signal)
    beside = f". Printed in {source}: {_in_words(printed)}" if printed else ""
    return _over_clean(example, f"Ours: {_in_words(ours)}{beside}", filtered=True)


def _levels(example: Example) -> Figure:
    case, result, _, printed = example
    selected, snrs = result.details["level"], snr_by_level(case, result)
    best, snr_in = int(np.argmax(snrs)) + 1, case.tags["snr_in"]
    shown = np.arange(2, min(len(snrs), 2 * max(selected, best)) + 1)
    energy = mean_square(case.noisy, result.details["sampled"])
    excess = energy / captured_energy(result.details["coefficients"])[shown - 1] - 1
    ideal = 10 ** (-snr_in / 10)
    figure, (upper, lower) = panels(2, height=5.2, sharex=True)
    upper.plot(shown, excess, "x", color=BLUE, markersize=3.5, label="Ours, at each level")
    upper.axhline(
        ideal,
        color=ORANGE,
        linestyle="--",
        label=f"Ideal ratio, {1 + ideal:.3f} (given the true SNR)",
    )
    # Only the excess over 1, on a log scale, shows both the first levels and the crossing.
    if (excess > 0).all():
        upper.set_yscale("log")
        upper.yaxis.set_major_locator(LogLocator(subs=(1, 3)))
    else:  # the sampled numerics can count more energy than there is
        upper.set_yscale("symlog", linthresh=10 ** np.floor(np.log10(ideal)))
    upper.autoscale(axis="y")
    upper.yaxis.set_major_formatter("{x:g}")
    upper.yaxis.set_minor_formatter("")
    upper.set(
        title=f"{_title(example)}\nLevels 2 to {shown[-1]} of {len(snrs)}, {_numerics(result)}",
        ylabel="Energy ratio less 1, log scale\n(noisy over rebuilt)",
    )
    lower.plot(shown, snrs[shown - 1], "o", color=BLUE, markersize=2.5)
    lower.axhline(snr_in, color=GREY, linestyle="--", label="No gain")
    lower.plot(
        best,
        snrs[best - 1],
        "^",
        color=RED,
        markersize=8,
        markerfacecolor="none",
        label=f"Best: {_in_words({'level': best, 'snr_db': snrs[best - 1]})} "
        "(sees the clean signal)",
    )
    if printed.keys() == {"level", "snr_db"}:
        label = f"Printed, selected and best: {_in_words(printed)}"
        point = printed["level"], printed["snr_db"]
        lower.plot(*point, "*", color=GREEN, markersize=11, markerfacecolor="none", label=label)
    lower.set(xlabel="Level $N$", ylabel="Output SNR (dB)", ymargin=0.08)
    label = f"Selected: {_in_words({'level': selected, 'snr_db': snrs[selected - 1]})}"
    for panel in (upper, lower):
        panel.axvline(selected, color=BLACK, linestyle=":", label=label)
    legend_below(figure)
    return figure


def figure_5_1(study: Study) -> Figure:
    return _noisy(_model(study, WHITE))


def figure_5_2(study: Study) -> Figure:
    return _filtered(_model(study, WHITE), "the text")


def figure_5_3(study: Study) -> Figure:
    return _levels(_model(study, WHITE))


def figure_5_4(study: Study) -> Figure:
    case, _, which, printed = _model(study, REAL)
    each = printed_number(study.printed, "text", "Figure 5.4", "Each noise dB")
    beside = f" (printed {each:g} dB)" if printed and each is not None else ""
    traces = {f"(a) {_name(case)}": case.clean}
    for letter, kind in (("b", "ma"), ("c", "em")):
        level = snr_db(case.clean, case.clean + case.extras[kind])
        traces[f"({letter}) {kind} noise at {level:.2f} dB{beside}"] = case.extras[kind]
    total = f"(d) Their sum at {case.tags['snr_in']:g} dB: {which}. The three noises share a scale"
    figure = stacked(traces | {total: case.noisy - case.clean}, case.fs, "mV")
    for panel in figure.axes[2:]:
        panel.sharey(figure.axes[1])
    figure.axes[1].autoscale(axis="y")
    return figure


def figure_5_5(study: Study) -> Figure:
    return _noisy(_model(study, REAL))


def figure_5_6(study: Study) -> Figure:
    return _filtered(_model(study, REAL), "the text")


def figure_5_7(study: Study) -> Figure:
    return _levels(_model(study, REAL))


def _draw_table_5_1(panel: Any, study: Study) -> None:
    """The only printed points of this curve, and ours for them, whose set-up may be another."""
    case, result = study.example("levels", "afd")
    ours = study.rows("levels", "afd").groupby("snr_in")["snr_db"].mean()
    label = f"Ours for Table 5.1 ({_numerics(result)})"
    panel.plot(ours.index, ours, "s", color=ORANGE, markerfacecolor="none", label=label)
    for level in ours.index if case.tags["record"] == TABLE_5_1_RECORD else ():
        printed = printed_number(study.printed, "table_5.1", f"{level:g} dB in", "AFD")
        if printed is not None:
            panel.plot(level, printed, "*", color=GREEN, markersize=7, label="Printed in Table 5.1")


def figure_5_8(study: Study) -> Figure:
    """A panel for each record, since their curves lie on top of each other."""
    rows, (_, result) = study.rows("sweep"), study.example("sweep", "afd_sweep")
    records = list(rows["record"].unique())
    figure, grid = panels(1, len(records), height=3.8, sharex=True, sharey=True, squeeze=False)
    label = f"AFD (given the true SNR; {_numerics(result)}): mean and deviation"
    for panel, record in zip(grid[0], records, strict=True):
        runs = rows[rows["record"] == record].groupby("snr_in")["snr_db"]
        mean, deviation = runs.mean(), runs.std()
        panel.errorbar(
            mean.index, mean, deviation, marker="o", markersize=2, elinewidth=0.7, label=label
        )
        panel.plot(mean.index, mean.index, "--", color=GREY, label="No gain")
        panel.set(title=f"{record}, {runs.size().max()} runs", xlabel="Input SNR (dB)")
        panel.grid()
        if record == study.rows("levels")["record"].iloc[0]:
            _draw_table_5_1(panel, study)
    grid[0, 0].set_ylabel("Output SNR (dB)")
    legend_below(figure)
    return figure


def figure_5_9(study: Study) -> Figure:
    return _noisy(_record(study, "white", 10))


def figure_5_10(study: Study) -> Figure:
    return _filtered(_record(study, "white", 10), "Table 5.2")


def figure_5_11(study: Study) -> Figure:
    return _noisy(_record(study, "real_noise", 14))


def figure_5_12(study: Study) -> Figure:
    return _filtered(_record(study, "real_noise", 14), "Table 5.3")


def figure_5_13(study: Study) -> Figure:
    levels = study.rows("tones").pivot_table("optimal_level", "snr_in", "hz")
    figure, axes = panels(height=4.8, subplot_kw={"projection": "3d"})
    axes.plot_surface(
        *np.meshgrid(levels.columns, levels.index),
        levels.to_numpy(),
        cmap="cividis",
        edgecolor="white",
        linewidth=0.3,
    )
    axes.set(
        xlabel="Frequency (Hz)",
        ylabel="Input SNR (dB)",
        zlabel="Mean optimal level $N$",
        title="The optimal level (sees the clean signal)",
    )
    axes.set(xticks=levels.columns[::2], yticks=levels.index[::2])
    axes.view_init(24, -128)
    axes.set_box_aspect(None, zoom=0.92)
    return figure


def figure_5_14(study: Study) -> Figure:
    case, _ = study.example("uncapped", "afd_uncapped")
    return stacked({_name(case): case.clean}, case.fs, _unit(case))
