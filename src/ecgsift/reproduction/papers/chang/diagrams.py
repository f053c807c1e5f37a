"""Figure 1."""

from matplotlib.figure import Figure

from ecgsift.render.diagram import Diagram
from ecgsift.reproduction.study.results import Study


def figure_1(study: Study) -> Figure:
    chart = Diagram(3.9)
    ecg = chart.node(1.9, 0.4, "Clean ECG\n7 simulated rhythms, 4 MIT-BIH records", "data")
    noise = chart.node(5.3, 0.4, "Noise\nEMG, 50 Hz, baseline, composite; em, ma, bw", "data")
    mix = chart.node(3.6, 1.1, "+", "sum")
    chart.arrow(ecg, mix, (1.9, 1.1))
    chart.arrow(noise, mix, (5.3, 1.1))
    score = chart.node(
        3.6, 3.5, "MSE against the clean ECG, overall and within QRS windows", "data", width=6.6
    )
    filters = {
        1.05: "IIR\nButterworth, causal,\ndelay removed",
        2.75: "Wiener\norder 300, fitted to\nthe clean ECG",
        4.45: "EMD\nIMFs k to q closest\nto the clean ECG",
        6.15: "EEMD\nIMFs k to q closest\nto the clean ECG",
    }
    for x, text in filters.items():
        step = chart.node(x, 2.45, text, width=1.5)
        chart.arrow(mix, step, (3.6, 1.75), (x, 1.75), label="noisy ECG" if x < 2 else "")
        chart.arrow(step, score, (x, 3.0))
    return chart.figure
