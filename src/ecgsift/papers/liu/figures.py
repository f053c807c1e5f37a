"""Figures 3 and 5 to 8."""

from matplotlib.figure import Figure

from ecgsift.papers.liu.claims import THRESHOLD
from ecgsift.papers.liu.signals import FS, NOISES
from ecgsift.render.charts import spread_lines
from ecgsift.render.style import BLACK, BLUE, GREEN, ORANGE, legend_below, panels
from ecgsift.render.traces import stacked
from ecgsift.study.results import Study


def figure_3(study: Study) -> Figure:
    figure, axes = panels(1, 2, sharey=True)
    for panel, letter, noise, colour in zip(axes, "ab", NOISES, (ORANGE, GREEN), strict=True):
        for kind, label, shade, marker in (
            ("none", "Clean", BLUE, "o"),
            (noise, f"With {noise}", colour, "s"),
        ):
            rows = study.rows("indicator", noise=kind)
            panel.plot(
                rows["segment"] + 1,
                rows["sigma_1"],
                marker,
                color=shade,
                markersize=2.5,
                label=label,
            )
        panel.axhline(THRESHOLD, color=BLACK, linestyle="--", label="Threshold")
        panel.set(
            title=f"({letter}) {rows['record'].iloc[0]}, {noise}", xlabel="Segment", yscale="log"
        )
    axes[0].set_ylabel(r"Noise indicator $\sigma$ of IMF 1 (mV)")
    legend_below(figure, 4)
    return figure


def figure_5(study: Study) -> Figure:
    case, _ = study.example("ensemble_noise", "gsnc")
    shown = slice(4 * FS)
    traces = {f"{case.tags['record']} with EMG noise": case.noisy[shown]}
    for level, rows in study.rows("ensemble_noise").groupby("ensemble_snr"):
        result = study.example("ensemble_noise", "gsnc", ensemble_snr=level)[1]
        traces[
            f"GSNC, EEMD noise at {level:g} dB: NER {rows['ner_db'].iloc[0]:.2f} dB on this segment"
        ] = result.signal[shown]
    return stacked(traces, FS, "mV", behind=case.clean[shown], same_scale=True)


def _sweep(study: Study, noise: str) -> Figure:
    rows = study.rows("sweep", noise=noise)
    figure, axes = panels(height=3.6)
    spread_lines(
        axes, rows.assign(method=rows["contender"].map(study.label)), "snr_in", "method", "ner_db"
    )
    axes.set(
        xlabel=f"Input SNR with {noise} (dB)", ylabel="NER (dB), mean and deviation over segments"
    )
    legend_below(figure, 4)
    return figure


def figure_6(study: Study) -> Figure:
    return _sweep(study, "PLn")


def figure_7(study: Study) -> Figure:
    return _sweep(study, "EMG")


def figure_8(study: Study) -> Figure:
    (mains, without_mains), (muscle, without_muscle) = (
        study.example("pvc", "gsnc", noise=noise) for noise in NOISES
    )
    traces = {
        f"(a) {mains.tags['record']} from {mains.tags['start'] / FS:g} s, annotated PVCs shaded": mains.clean,
        "(b) With power-line noise": mains.noisy,
        "(c) Denoised by GSNC": without_mains.signal,
        "(d) With EMG noise": muscle.noisy,
        "(e) Denoised by GSNC": without_muscle.signal,
    }
    figure = stacked(traces, FS, "mV", same_scale=True)
    before, after = study.settings["pvc_window_s"]
    for panel in figure.axes:
        for pvc in mains.extras["pvcs"] / FS:
            panel.axvspan(pvc - before, pvc + after, color=ORANGE, alpha=0.18, linewidth=0)
    return figure
