"""The block diagrams and flowcharts of chapters 2 and 4."""

from matplotlib.figure import Figure

from ecgsift.render.diagram import COLUMN, Diagram
from ecgsift.reproduction.study.results import Study


def figure_2_7(study: Study) -> Figure:
    chart = Diagram(1.35, COLUMN)
    system = chart.node(
        1.65, 0.4, "Linear, time-invariant system\n" r"$h(t) = 1 / (\pi t)$", width=1.6
    )
    chart.chain(
        chart.node(0.28, 0.4, "$u(t)$", "data"),
        system,
        chart.node(3.4, 0.4, "$H(u)(t) = (h * u)(t)$", "data"),
    )
    chart.node(
        COLUMN / 2,
        1.1,
        r"Every frequency is delayed by a quarter period: $\cos t \rightarrow \sin t$ and $\sin t "
        r"\rightarrow -\cos t$",
        "text",
        width=COLUMN,
    )
    return chart.figure


def figure_2_8(study: Study) -> Figure:
    chart = Diagram(4.3, COLUMN)
    noise = chart.node(1.8, 0.95, "Add fresh white noise: $x_i = x + w_i$")
    done = chart.node(1.8, 2.4, "$i = M$ trials?", "choice")
    mean = chart.node(1.8, 3.3, r"Average each order: $c_j = (c_{1j} + \ldots + c_{Mj}) / M$")
    again = chart.node(3.65, 1.6, r"$i \leftarrow i + 1$")
    chart.chain(
        chart.node(1.8, 0.3, "Signal $x$; $i = 1$", "data"),
        noise,
        chart.node(1.8, 1.6, "Split $x_i$ by EMD into IMFs $c_{ij}$"),
        done,
    )
    chart.arrow(done, again, (3.65, 2.4), label="no")
    chart.arrow(again, noise, (3.65, 0.95))
    chart.arrow(done, mean, label="yes")
    chart.arrow(mean, chart.node(1.8, 4.0, "Ensemble IMFs $c_j$", "data"))
    return chart.figure


def figure_2_9(study: Study) -> Figure:
    chart = Diagram(4.2, COLUMN)
    test = chart.node(1.35, 2.35, "$FT > T$ = 0.09?", "choice")
    total = chart.node(1.35, 3.25, "Add up the IMFs and the residue")
    smooth = chart.node(3.52, 2.35, "Low-pass filter")
    chart.chain(
        chart.node(1.35, 0.3, "Noisy ECG", "data"),
        chart.node(1.35, 0.9, "EMD"),
        chart.node(1.35, 1.53, "Spectral flatness $FT$ of each IMF (Equation 2.26)", width=2.5),
        test,
    )
    chart.arrow(test, smooth, label="yes: noisy")
    chart.arrow(test, total, label="no")
    chart.arrow(smooth, total, (3.52, 3.25))
    chart.arrow(total, chart.node(1.35, 3.9, "Denoised ECG", "data"))
    return chart.figure


def figure_4_1(study: Study) -> Figure:
    chart = Diagram(2.1, COLUMN)
    split = chart.node(0.35, 1.05, "AFD")
    chart.arrow(chart.node(0.35, 0.35, "Noisy\nsignal", "data"), split)
    for y, components, fate in (
        (
            0.35,
            r"$s_1, \ldots, s_\varepsilon$" "\nhigh energy: mostly signal",
            "Add up:\ndenoised signal",
        ),
        (
            1.75,
            r"$s_{\varepsilon + 1}, s_{\varepsilon + 2}, \ldots$" "\nlow energy: mostly noise",
            "Discard",
        ),
    ):
        group = chart.node(2.0, y, components, width=1.95)
        chart.arrow(split, group, (0.82, 1.05), (0.82, y))
        chart.arrow(group, chart.node(3.65, y, fate, "data", width=0.85))
    chart.node(2.0, 1.05, r"cut at the threshold level $\varepsilon$", "text")
    return chart.figure


def figure_4_2(study: Study) -> Figure:
    chart = Diagram(5.5, COLUMN)
    step = chart.node(
        1.9,
        1.75,
        r"Form the reduced remainder $G_{N+1}$, and find the $a_{N+1}$"
        "\n"
        r"that maximises $|\langle G_{N+1}, e_a \rangle|$; $N \leftarrow N + 1$",
    )
    test = chart.node(1.9, 3.45, r"$ER \leq 1 + 10^{-SNR_e / 10}$" "\nor $N$ at its cap?", "choice")
    rebuild = chart.node(1.9, 4.55, "Rebuild $s_r$ from the first $N$ components (Equation 4.2)")
    chart.chain(
        chart.node(1.9, 0.3, "Noisy signal $s$ and its estimated SNR, $SNR_e$", "data"),
        chart.node(
            1.9,
            0.95,
            "Start from $s$ (Algorithm 1), or from its Hardy-space\n"
            "projection (Equation 3.2); $a_1 = 0$, $N = 1$",
        ),
        step,
        chart.node(
            1.9, 2.5, r"Energy ratio $ER = \Vert s \Vert^2 / \Vert s_r \Vert^2$ (Equation 4.6)"
        ),
        test,
    )
    chart.arrow(test, step, (4.0, 3.45), (4.0, 1.75), label="no")
    chart.arrow(test, rebuild, label="yes")
    chart.arrow(rebuild, chart.node(1.9, 5.2, "Denoised signal $s_r$ and level $N$", "data"))
    return chart.figure
