"""Figure 1."""

from matplotlib.figure import Figure

from ecgsift.render.diagram import COLUMN, Diagram
from ecgsift.reproduction.study.results import Study


def figure_1(study: Study) -> Figure:
    chart = Diagram(3.8, COLUMN)
    ecg = chart.node(
        1.0, 0.4, "Clean ECG\n7 simulated rhythms, 4 MIT-BIH records", "data", width=1.8
    )
    noise = chart.node(
        3.1, 0.4, "Noise\nEMG, 50 Hz, baseline, composite; em, ma, bw", "data", width=1.8
    )
    mix = chart.node(2.05, 1.1, "+", "sum")
    chart.arrow(ecg, mix, (1.0, 1.1))
    chart.arrow(noise, mix, (3.1, 1.1))
    score = chart.node(
        2.05, 3.5, "MSE against the clean ECG, overall and within QRS windows", "data", width=4.05
    )
    filters = {
        0.5: "IIR\nButterworth, causal, delay removed",
        1.53: "Wiener\norder 300, fitted to the clean ECG",
        2.57: "EMD\nIMFs k to q closest to the clean ECG",
        3.6: "EEMD\nIMFs k to q closest to the clean ECG",
    }
    for x, text in filters.items():
        step = chart.node(x, 2.45, text, width=0.96)
        chart.arrow(mix, step, (2.05, 1.75), (x, 1.75), label="noisy ECG" if x < 1 else "")
        chart.arrow(step, score, (x, 3.0))
    return chart.figure
