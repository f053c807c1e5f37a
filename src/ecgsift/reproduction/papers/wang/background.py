"""Chapter 2's illustrations, each computed from its definition."""

import numpy as np
import pywt
import scipy
from matplotlib.figure import Figure
from matplotlib.patches import Rectangle

from ecgsift.render.style import BLACK, BLUE, GREY, ORANGE, PALETTE, legend_below, panels
from ecgsift.render.traces import stacked
from ecgsift.reproduction.study.results import Study
from ecgsift.signals.ecgsyn import ecgsyn
from ecgsift.signals.noise import at_snr
from ecgsift.utils.arrays import Floats
from ecgsift.utils.seeds import derive_seed

FS = 360
TIME = np.arange(1000) / 1000


def _pulse(t: Floats) -> Floats:
    return np.exp(-3 * np.abs(t - 0.5))


def figure_2_1(study: Study) -> Figure:
    figure, axes = panels(height=2.6)
    axes.plot(TIME, _pulse(TIME), label="_Pulse")
    axes.set(xlabel="Time $t$ (s)", ylabel="$x(t) = e^{-3|t - 0.5|}$", xmargin=0, ylim=(0, 1.05))
    return figure


def figure_2_2(study: Study) -> Figure:
    orders = np.arange(6)
    series = np.fft.rfft(_pulse(TIME), norm="forward")[orders] * np.where(orders, 2, 1)
    waves = (series[:, None] * np.exp(2j * np.pi * np.outer(orders, TIME))).real
    figure, (parts, spectrum, total) = panels(1, 3, height=2.9, sharey=True)
    for order, wave in enumerate(waves):
        parts.plot(TIME, wave, color=PALETTE[order], label=f"_{order} Hz")
    spectrum.bar(orders, np.abs(series), color=PALETTE[: len(orders)])
    total.plot(TIME, _pulse(TIME), color=GREY, linewidth=3, alpha=0.5, label="$x(t)$")
    total.plot(TIME, waves.sum(axis=0), color=BLACK, label="Sum of the six sinusoids")
    parts.set(title="(a) The first six sinusoids", xlabel="Time (s)", ylabel="Amplitude")
    spectrum.set(title="(b) Their amplitudes, by colour", xlabel="Frequency (Hz)", xticks=orders)
    total.set(title="(c) Their sum", xlabel="Time (s)")
    legend_below(figure)
    return figure


def figure_2_3(study: Study) -> Figure:
    filters = (
        ("(a) Low-pass, 40 Hz", "lowpass", 40), ("(b) High-pass, 10 Hz", "highpass", 10),
        ("(c) Band-pass, 10-40 Hz", "bandpass", (10, 40)), ("(d) Band-stop, 55-65 Hz", "bandstop", (55, 65)),
    )  # fmt: skip
    figure, axes = panels(2, 2, height=4, sharex=True, sharey=True)
    for panel, (title, kind, edges) in zip(axes.flat, filters, strict=True):
        design = scipy.signal.butter(6, edges, kind, fs=FS, output="sos")
        frequencies, response = scipy.signal.sosfreqz(design, 2048, fs=FS)
        panel.plot(frequencies, np.abs(response))
        panel.fill_between(frequencies, np.abs(response), alpha=0.15)
        panel.set(title=title, xlim=(0, 100), ylim=(0, 1.08))
    figure.supxlabel("Frequency (Hz)")
    figure.supylabel("Gain of a sixth-order Butterworth design")
    return figure


def figure_2_4(study: Study) -> Figure:
    figure, (fixed, dyadic) = panels(1, 2, sharey=True)
    cells = [(fixed, t / 4, 4 * f, 1 / 4, 4) for t in range(4) for f in range(4)] + [
        (dyadic, 0, 0, 1, 1)
    ]
    cells += [(dyadic, t / f, f, 1 / f, f) for f in (1, 2, 4, 8) for t in range(f)]
    for panel, time, frequency, duration, band in cells:
        panel.add_patch(
            Rectangle((time, frequency), duration, band, facecolor="#E3F0F8", edgecolor=BLUE)
        )
    fixed.set(
        title="(a) Short-time Fourier: one cell shape",
        xlabel="Time (s)",
        ylabel="Frequency (Hz)",
        ylim=(0, 16),
    )
    dyadic.set(title="(b) Wavelet: same area, shorter when higher", xlabel="Time (s)")
    return figure


def figure_2_5(study: Study) -> Figure:
    names = {
        "mexh": "(a) Mexican hat",
        "morl": "(b) Morlet",
        "sym4": "(c) Symlet 4",
        "db4": "(d) Daubechies 4",
    }
    figure, axes = panels(2, 2, height=4, sharey=True)
    for panel, (name, title) in zip(axes.flat, names.items(), strict=True):
        *_, wavelet, position = pywt.DiscreteContinuousWavelet(name).wavefun(9)
        panel.plot(position, wavelet)
        panel.set(title=title, xlabel="$t$ at scale 1", ylabel=r"$\phi(t)$")
    return figure


def figure_2_6(study: Study) -> Figure:
    ramp = np.linspace(-1, 1, 400)
    curves = {"(a) Original": ramp} | {
        f"({letter}) {mode.capitalize()} threshold": pywt.threshold(ramp, 0.4, mode)
        for letter, mode in (("b", "hard"), ("c", "soft"))
    }
    figure, axes = panels(1, 3, height=2.7, sharey=True)
    for panel, (title, curve) in zip(axes, curves.items(), strict=True):
        panel.axvspan(
            -0.4,
            0.4,
            color=ORANGE,
            alpha=0.15,
            linewidth=0,
            label="$|d_j|$ below the threshold, 0.4",
        )
        panel.plot(ramp, curve, linewidth=1.5)
        panel.set(title=title, xlabel="Coefficient $d_j$")
    axes[0].set_ylabel(r"Result $\hat{d}_j$")
    legend_below(figure)
    return figure


def figure_2_10(study: Study) -> Figure:
    from ecgsift.methods.emd_qrs import protection  # slow to import

    half, width = 160, 50
    figure, axes = panels(height=2.9)
    axes.axvspan(-width, width, color=GREY, alpha=0.15, linewidth=0, label="QRS complex")
    for order in range(1, 4):
        window = protection([(half - width, half + width)], 2 * half + 1, 0.3 * order)
        axes.plot(np.arange(-half, half + 1), window, label=f"Window for IMF {order}")
    axes.set(xlabel="Time from the centre of the QRS complex (ms)", ylabel=r"Weight $\Phi_i(t)$")
    legend_below(figure, 4)
    return figure


def figure_2_11(study: Study) -> Figure:
    # These are slow to import.
    from ecgsift.decompose.empirical import emd
    from ecgsift.methods.emd_qrs import qrs_bounds
    from ecgsift.signals.qrs import detect_beats

    seed = derive_seed(study.seed, "wang", "figure_2.11")
    clean = ecgsyn(3 * FS, FS, seed=seed)
    noisy = clean + at_snr(np.random.default_rng(seed).standard_normal(clean.size), clean, 15)
    fast = emd(noisy, **study.engine)[:3].sum(axis=0)
    figure = stacked(
        {"(a) ECGSYN with white noise at 15 dB": noisy, "(b) IMFs 1 + 2 + 3": fast},
        FS,
        "mV",
        same_scale=True,
    )
    figure.axes[1].axhline(0, color=GREY, linewidth=0.6, label="_Zero")
    for first, last in qrs_bounds(fast, detect_beats(noisy, FS), FS):
        for panel in figure.axes:
            panel.axvspan(
                first / FS,
                last / FS,
                color=ORANGE,
                alpha=0.25,
                linewidth=0,
                label="QRS: out to the second zero crossing on each side of the peak in (b)",
            )
    legend_below(figure)
    return figure
