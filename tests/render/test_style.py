from xml.etree import ElementTree

import pytest
from PIL import Image

from ecgsift.errors import InputError
from ecgsift.render.diagram import COLUMN, Diagram
from ecgsift.render.fitting import wrap
from ecgsift.render.style import WIDTH, Style, house_style, legend_below, panels, save_figure
from render.measuring import measured

LONG = "a remark that goes on for very much longer than a narrow column of a journal is wide"
NARROW = Style(width=3.5)


def plot(text="Signal"):
    figure, axes = panels(height=2)
    axes.plot([0, 1], [0, 1], label=text)
    axes.plot([0, 1], [1, 0], label=f"$x$, {text}")
    axes.set(title=text, xlabel=text, ylabel="mV")
    legend_below(figure, title=text)
    return figure


def faults(figure, folder, simulated=False):
    with measured() as files:
        save_figure(figure, folder, "f", simulated=simulated, remark="Set-up: a", formats=["png"])
    (found,) = files
    return found


def test_each_format_has_the_width_and_the_same_bytes_each_time(tmp_path):
    with house_style(Style(width=3.5, dpi=200)):
        for name in "ab":
            save_figure(plot(), tmp_path, name, simulated=False, formats=["png", "pdf", "svg"])
    assert Image.open(tmp_path / "a.png").width == 700
    assert b"/MediaBox [ 0 0 252 " in (tmp_path / "a.pdf").read_bytes()
    assert ElementTree.parse(tmp_path / "a.svg").getroot().get("width") == "252pt"
    for first in tmp_path.glob("a.*"):
        assert first.read_bytes() == first.with_stem("b").read_bytes()


def test_a_style_ends_with_its_block():
    with house_style(NARROW):
        assert plot().get_figwidth() == 3.5
    assert plot().get_figwidth() == WIDTH


def test_the_font_and_its_size_reach_words_and_formulas(tmp_path):
    with house_style(Style(font="dejavu serif", font_size=10)):
        save_figure(plot(), tmp_path, "f", simulated=False, formats=["svg"])
    looks = {
        element.text: element.get("style")
        for element in ElementTree.parse(tmp_path / "f.svg").iter()
        if element.text in ("mV", "x")
    }
    assert "10px" in looks["mV"] and all("'DejaVu Serif'" in looks[text] for text in ("mV", "x"))


def test_an_unknown_font_is_named_with_the_nearest():
    message = "no font named 'DejaVu Serf'.*mean DejaVu Serif"
    with pytest.raises(InputError, match=message), house_style(Style(font="DejaVu Serf")):
        pass


def test_long_texts_are_wrapped_and_the_panel_keeps_its_height(tmp_path):
    with house_style(NARROW):
        short, long = plot(), plot(LONG)
        assert faults(short, tmp_path) == faults(long, tmp_path, simulated=True) == []
    assert long.axes[0].get_title("left").replace("\n", " ") == LONG
    assert long.axes[0].bbox.height > 0.9 * short.axes[0].bbox.height


def test_a_line_breaks_in_no_formula_and_beside_no_number():
    label = plot().text(0, 0, "at $a + b$ then k = 4 and SNR 7.5 dB (printed 8)")
    wrap(label, 0.01)
    assert label.get_text().split("\n") == [
        "at", "$a + b$", "then", "k = 4", "and", "SNR 7.5 dB (printed 8)",
    ]  # fmt: skip


@pytest.mark.parametrize(
    ("spoil", "fault"),
    [
        (lambda axes: axes.set_title("x" * 90), "is clipped"),
        (lambda axes: axes.set_xticks([0.5, 0.51], ["one", "two"]), "'one' overlaps 'two'"),
        (lambda axes: axes.tick_params(labelsize=5), "is only 5.0 pt"),
        (lambda axes: axes.legend(), "a legend covers"),
        (lambda axes: axes.figure.text(0.5, 0.7, "stray"), "'stray' lies on a panel"),
        (lambda axes: axes.set_box_aspect(0.05), "squeezed"),
    ],
)
def test_the_measure_of_a_fit_finds_each_fault(tmp_path, spoil, fault):
    with house_style(NARROW):
        figure = plot()
        spoil(figure.axes[0])
        assert any(fault in found for found in faults(figure, tmp_path))


def test_the_measure_of_a_fit_finds_a_flowcharts_faults(tmp_path):
    with house_style(NARROW):
        chart = Diagram(1, COLUMN)
        chart.node(1, 0.3, "Unbreakable", width=0.3)
        chart.node(1.1, 0.6, "Near")
        found = faults(chart.figure, tmp_path)
    assert found == ["a line crosses 'Unbreakable'", "two shapes overlap"]
