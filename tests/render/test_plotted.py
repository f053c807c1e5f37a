import numpy as np
import pandas as pd

from ecgsift.render.charts import grouped_bars, spread_lines
from ecgsift.render.diagram import Diagram
from ecgsift.render.plotted import plotted_numbers
from ecgsift.render.style import panels
from ecgsift.render.traces import MOST_SAMPLES, stacked

ROWS = pd.DataFrame(
    {"method": list("AAAABBB"), "x": [1, 1, 2, 2, 1, 1, 2], "y": [1.0, 3, 4, 8, 0, 2, 5]}
)


def points(table, series, *columns):
    return table.loc[table["series"] == series, list(columns)].to_numpy().tolist()


def test_traces_are_named_and_timed_with_their_units():
    clean, noisy = np.array([0.0, 1, 0]), np.array([0.5, 2, -1])
    traces = {"(a) Noisy: 3 dB": noisy, "(b) Half": noisy / 2}
    table = plotted_numbers(stacked(traces, 2, "mV", behind=clean))
    assert list(table) == ["panel", "series", "x", "y", "title", "x_label", "y_label"]
    assert points(table, "Noisy", "panel", "x", "y") == [[1, 0, 0.5], [1, 0.5, 2], [1, 1, -1]]
    assert table["series"].value_counts().to_dict() == {"Clean ECG": 6, "Noisy": 3, "Half": 3}
    assert points(table, "Noisy", "title", "x_label", "y_label")[0] == [
        "(a) Noisy: 3 dB", "Time (s)", "mV",
    ]  # fmt: skip


def test_a_long_trace_keeps_real_samples_and_every_peak():
    trace = np.random.default_rng(0).normal(size=3 * MOST_SAMPLES + 5)
    trace[100::997], trace[600::997] = 9, -9
    table = plotted_numbers(stacked({"Long": trace}, None, "mV"))
    assert len(table) < MOST_SAMPLES and table["x"].iloc[[0, -1]].tolist() == [0, trace.size - 1]
    np.testing.assert_array_equal(table["y"], trace[table["x"].astype(int)])
    assert (table["y"].abs() == 9).sum() == (np.abs(trace) == 9).sum()


def test_bars_give_their_group_and_whiskers():
    figure, axes = panels()
    grouped_bars(axes, ROWS.assign(x=ROWS["x"].map({1: "one", 2: "two"})), "x", "method", "y")
    table = plotted_numbers(figure)
    assert len(table) == 4
    assert points(table, "A", "x", "y", "y_low", "y_high") == [["one", 2, 1, 3], ["two", 6, 4, 8]]


def test_a_mean_without_a_deviation_has_no_whisker():
    figure, axes = panels()
    spread_lines(axes, ROWS, "x", "method", "y")
    np.testing.assert_allclose(
        points(plotted_numbers(figure), "B", "x", "y", "y_low", "y_high"),
        [[1, 1, 1 - 2**0.5, 1 + 2**0.5], [2, 5, np.nan, np.nan]],
    )


def test_what_crosses_a_panel_has_a_place_on_one_axis_only():
    figure, axes = panels()
    axes.axhline(7, label="Level")
    axes.axvline(3, label="_Moment")
    axes.axvspan(4, 5, label="Band")
    table = plotted_numbers(figure).set_index("series").drop(columns="panel")
    assert {name: row.dropna().to_dict() for name, row in table.iterrows()} == {
        "Level": {"y": 7},
        "Moment": {"x": 3},
        "Band": {"x_low": 4, "x_high": 5},
    }


def test_a_map_gives_each_cell_and_its_colour_bar_is_no_panel():
    figure, axes = panels()
    figure.colorbar(axes.pcolormesh([1, 2], [10, 20], [[3, 4], [5, 6]], label="Map"), label="N")
    table = plotted_numbers(figure)
    assert table[["x", "y", "z"]].to_numpy().tolist() == [
        [1, 10, 3],
        [2, 10, 4],
        [1, 20, 5],
        [2, 20, 6],
    ]
    assert table["z_label"].iloc[0] == "N"


def test_a_flowchart_has_no_numbers():
    chart = Diagram(1)
    chart.arrow(chart.node(1, 0.2, "a"), chart.node(3, 0.8, "b"), (3, 0.2))
    assert plotted_numbers(chart.figure) is None
