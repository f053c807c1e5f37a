"""Chapter 3's illustrations: the basis, and the decomposition of Equation 3.13."""

import numpy as np
from matplotlib.figure import Figure

from ecgsift.decompose.fourier import afd, basis
from ecgsift.render.style import (
    BLUE,
    GREY,
    ORANGE,
    RED,
    current_style,
    legend_below,
    panel_pair,
    panels,
)
from ecgsift.reproduction.papers.wang.shapes import rational_example
from ecgsift.reproduction.study.results import Study
from ecgsift.utils.arrays import Floats

SAMPLES, LEVELS = 1024, 10
ANGLE = np.linspace(-np.pi, np.pi, SAMPLES, endpoint=False)
ANGLE_LABEL = "Angle $t$ (rad)"
EXAMPLE = rational_example(SAMPLES)


def _centred(x: Floats) -> Floats:
    """The example peaks at angle zero, which is best seen in the middle."""
    return np.fft.fftshift(x, axes=-1)


def figure_3_1(study: Study) -> Figure:
    height = 2.3 if current_style().narrow else 3.3
    figure, axes = panels(1, 3, height=height, sharex=True, sharey=True)
    for panel, point, name in zip(
        axes, (0, 0.5, 0.6j), ("0$: Fourier", "0.5$", "0.6j$"), strict=True
    ):
        curve = basis([0, point], 360)[1]
        panel.plot(curve.real, curve.imag, color=GREY, label="$B_2$ over one period")
        tips = curve[::20]
        origin = np.zeros(tips.size)
        panel.quiver(
            origin,
            origin,
            tips.real,
            tips.imag,
            color=BLUE,
            angles="xy",
            scale_units="xy",
            scale=1,
            width=0.006,
        )
        panel.plot(
            tips.real,
            tips.imag,
            "o",
            color=ORANGE,
            markersize=2.5,
            label="At equal steps of $t$: the phase only advances",
        )
        panel.set(title=f"$a_1 = 0$, $a_2 = {name}", xlabel="Real part", aspect="equal")
    axes[0].set_ylabel("Imaginary part")
    legend_below(figure)
    return figure


def figure_3_2(study: Study) -> Figure:
    figure, axes = panels(height=2.6)
    axes.plot(ANGLE, _centred(EXAMPLE), label="_Equation 3.13")
    axes.set(xlabel=ANGLE_LABEL, ylabel="Re $G(e^{jt})$", xmargin=0)
    return figure


def figure_3_3(study: Study) -> Figure:
    points, _, components = afd(EXAMPLE, levels=6)
    figure, axes = panels(3, 2, height=4.8, sharex=True, sharey=True)
    for level, (panel, point, component) in enumerate(
        zip(axes.flat, points, components, strict=True), 1
    ):
        panel.plot(ANGLE, _centred(2 * component.real))
        remark = " (the mean, which is zero)" if level == 1 else ""
        panel.set(title=f"$n$ = {level}, $|a_n|$ = {abs(point):.2f}{remark}", xmargin=0)
    figure.supxlabel(ANGLE_LABEL)
    figure.supylabel("Real part of the mono-component")
    return figure


def figure_3_4(study: Study) -> Figure:
    figure, axes = panels(
        height=3.4 if current_style().narrow else 4.6, subplot_kw={"projection": "3d"}
    )
    components = afd(EXAMPLE, levels=LEVELS).components
    for level in range(LEVELS, 0, -1):
        axes.plot(
            ANGLE,
            np.full(SAMPLES, level),
            _centred(2 * components[level - 1].real),
            color=BLUE,
            label="Mono-components",
        )
    axes.plot(
        ANGLE, np.zeros(SAMPLES), _centred(EXAMPLE), color=RED, linewidth=1.5, label="Equation 3.13"
    )
    axes.set(xlabel=ANGLE_LABEL, ylabel="Level $n$", zlabel="Real part")
    axes.set(xticks=(-3, 0, 3), zticks=(0, 0.5, 1))
    axes.tick_params(pad=0)
    axes.xaxis.labelpad, axes.zaxis.labelpad = 8 if current_style().narrow else 14, 0
    axes.view_init(24, -38)
    axes.set_box_aspect((1.3, 1.8, 0.8), zoom=0.92)
    legend_below(figure)
    return figure


def figure_3_5(study: Study) -> Figure:
    levels = np.arange(1, LEVELS + 1)
    figure, (each, left) = panel_pair(height=3.2)
    for name, max_radius, marker in (
        ("AFD", 0.99, "o"),
        ("Fourier series (every $a_n = 0$)", 0, "s"),
    ):
        shares = (
            2
            * np.abs(afd(EXAMPLE, levels=LEVELS, max_radius=max_radius).coefficients) ** 2
            / np.mean(EXAMPLE**2)
        )
        each.plot(levels, 100 * shares, marker=marker, label=name)
        left.semilogy(levels, 100 * (1 - shares.cumsum()), marker=marker, label=name)
    each.set(
        title="(a) In each component",
        xlabel="Level $n$",
        ylabel="Share of the energy (%)",
        xticks=levels,
    )
    left.set(
        title="(b) Left in the remainder, on a log scale",
        xlabel="Level $n$",
        ylabel="Share of the energy (%)",
        xticks=levels,
    )
    legend_below(figure)
    return figure
