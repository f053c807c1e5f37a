"""Figures 1, 2 and 4."""

from matplotlib.figure import Figure

from ecgsift.render.diagram import COLUMN, Diagram
from ecgsift.render.style import BLACK, BLUE, ORANGE, legend_below, panels
from ecgsift.reproduction.study.results import Study


def figure_1(study: Study) -> Figure:
    chart = Diagram(2.7, COLUMN)
    signal = chart.node(0.55, 0.3, "$x(k)$", "data")
    lift = chart.node(2.0, 0.3, "Add $C$, so\nthat $x(k) > 0$")
    split = chart.node(3.5, 0.3, "Split into\nsubsets of $K$")
    model = chart.node(3.5, 1.35, "GM(1,1) on\neach subset")
    error = chart.node(2.0, 1.35, "$-$", "sum")
    chart.chain(signal, lift, split, model)
    chart.arrow(model, error, label=r"$\hat{x}_i(k)$")
    chart.arrow((3.5, 0.8), error, (2.0, 0.8))
    scale = chart.node(0.55, 1.35, r"Scale by $\alpha$")
    spectrum = chart.node(0.55, 2.35, "Magnitude\nof the FFT")
    spread = chart.node(2.0, 2.35, "Standard\ndeviation")
    chart.arrow(error, scale, label="$e_i(k)$")
    chart.arrow(scale, spectrum, label=r"$\hat{n}(k)$")
    chart.arrow(spectrum, spread, label=r"$|\hat{N}(f)|$")
    chart.arrow(spread, chart.node(3.5, 2.35, "Noise\n" r"indicator $\sigma$", "data"))
    return chart.figure


def figure_2(study: Study) -> Figure:
    size, count = 4, 4
    figure, axes = panels(height=2.3)
    for subset in range(count):
        samples = [1 + (size - 1) * subset + step for step in range(size)]
        shared = [k for k in (samples[0], samples[-1]) if 1 < k <= (size - 1) * count]
        own = [k for k in samples if k not in shared]
        axes.plot(samples, [subset] * size, color=BLACK, label="_Subset")
        axes.plot(
            own, [subset] * len(own), "o", color=BLUE, markersize=8, label="Sample of one subset"
        )
        axes.plot(
            shared,
            [subset] * len(shared),
            "s",
            color=ORANGE,
            markersize=8,
            label="Sample shared by two",
        )
    axes.set_yticks(range(count), [f"Subset {subset + 1}" for subset in range(count)])
    axes.set(xticks=range(1, (size - 1) * count + 2), xlabel="Sample $k$", ylim=(count - 0.5, -0.5))
    axes.grid(axis="x")
    legend_below(figure)
    return figure


def figure_4(study: Study) -> Figure:
    chart = Diagram(4.6, COLUMN)
    test = r"$\sigma > \tau$?"
    first = chart.node(0.8, 2.55, test, "choice")
    second = chart.node(3.0, 2.55, test, "choice")
    total = chart.node(1.65, 3.6, "Add up the kept IMFs and both residues", width=3.2)
    merge = chart.node(3.0, 0.3, "Add up the suspect IMFs\n(none: skip this stage)")
    estimate = "Grey spectral noise\n" r"$\sigma$ of each IMF"
    chart.chain(
        chart.node(0.8, 0.3, "Noisy ECG", "data"),
        chart.node(0.8, 0.95, "Stage 1: EMD"),
        chart.node(0.8, 1.65, estimate),
        first,
    )
    chart.chain(
        merge, chart.node(3.0, 0.95, "Stage 2: EEMD"), chart.node(3.0, 1.65, estimate), second
    )
    chart.arrow(first, merge, (1.9, 2.55), (1.9, 0.3), label="yes:\nsuspect")
    chart.arrow(first, total, (0.8, 3.3), label="no: keep")
    chart.arrow(second, total, (3.0, 3.3), label="no: keep")
    chart.arrow(second, chart.node(3.78, 3.6, "Discard", width=0.62), (3.78, 2.55), label="yes")
    chart.arrow(total, chart.node(1.65, 4.3, "Denoised ECG", "data"))
    return chart.figure
