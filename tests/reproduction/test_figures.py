"""The 66 figures, on the demo's results."""

from dataclasses import replace
from functools import cache
from xml.etree import ElementTree

import numpy as np
import pandas as pd
import pytest

from ecgsift.errors import InputError
from ecgsift.reproduction.config.load import load_config, paper_file, read_catalogue, read_yaml
from ecgsift.reproduction.config.set_ups import SetUp
from ecgsift.reproduction.papers import find_plan
from ecgsift.reproduction.stages.figures import write_figures
from ecgsift.reproduction.study.results import Study
from ecgsift.utils.files import read_json
from helpers import ROOT
from render.measuring import measured

CONFIG = ROOT / "config"
FIGURES = {
    f"{entry['paper']}/{entry['artefact']}": entry
    for entry in read_catalogue(CONFIG)
    if entry["kind"] == "figure"
}


@cache
def set_up_of(key):
    config = load_config(CONFIG, read_yaml(CONFIG / "demo.yaml"))
    return SetUp(config[key], config["engine"], config[key]["recovered"])


@cache
def study_of(run, key):
    plan, set_up = find_plan(key), set_up_of(key)
    sheets = (paper_file(CONFIG, key, name) for name in ("published.csv", "quoted.csv"))
    study = Study(
        plan,
        run / key,
        set_up.analysis(plan.experiments),
        set_up.engine,
        seed=0,
        printed=pd.concat(pd.read_csv(path) for path in sheets if path.is_file()),
        signals={experiment: set_up.on(experiment)["signals"] for experiment in plan.experiments},
    )
    return replace(study, scored=study.metrics)  # read once, and kept when the folder changes


@pytest.fixture
def run(demo):
    return demo / "results" / "demo"


@pytest.fixture
def draw(run, tmp_path):
    """draw(name, formats, **style) saves a figure into tmp_path, and leaves the demo as it is."""

    def drawn(name, formats=("svg",), **style):
        entry = FIGURES[name]
        study = study_of(run, entry["paper"])
        (tmp_path / "work").unlink(missing_ok=True)
        (tmp_path / "work").symlink_to(study.folder / "work")
        write_figures(
            replace(study, folder=tmp_path),
            entry["part"],
            [entry["artefact"]],
            simulated=True,
            departures={e: set_up_of(entry["paper"]).departures(e) for e in study.signals},
            style=style,
            formats=formats,
        )
        return tmp_path / f"{entry['artefact']}.{formats[0]}"

    return drawn


def words_in(svg):
    texts = ElementTree.parse(svg).iterfind(".//{*}text")
    return " ".join("".join(text.itertext()) for text in texts)


def numbers_of(run, name, series=""):
    table = pd.read_csv(run / f"{name}.csv", low_memory=False)
    return table[table["series"].str.startswith(series)]


@pytest.mark.parametrize("name", FIGURES)
def test_a_figure_fits_a_column(draw, name):
    with measured() as files:
        svg = draw(name, width=3.5)
    assert files == [[]]
    assert ElementTree.parse(svg).getroot().get("width") == f"{3.5 * 72:g}pt"
    assert "Simulated data" in words_in(svg)


def test_every_figure_but_a_flowchart_has_its_numbers(run):
    without = [name for name in FIGURES if not (run / f"{name}.csv").exists()]
    assert len(without) == 13 and {FIGURES[name]["part"] for name in without} == {"diagrams"}
    for name in FIGURES.keys() - without:
        table = pd.read_csv(run / f"{name}.csv", low_memory=False)
        assert "csv" in FIGURES[name]["formats"] and len(table) > 1, name
        if not name.startswith("dai/"):
            assert table["series"].notna().all(), name
            assert set(table["panel"]) == set(range(1, table["panel"].max() + 1)), name


def test_the_numbers_come_with_the_png_and_do_not_depend_on_its_size(draw, run, tmp_path):
    draw("liu/figure_6", ["svg"])
    assert {path.name for path in tmp_path.iterdir()} == {"work", "figure_6.svg"}
    draw("liu/figure_6", ["png"], width=3.5, dpi=50)
    assert (tmp_path / "figure_6.csv").read_bytes() == (run / "liu/figure_6.csv").read_bytes()


def test_our_own_labels_can_be_turned_off_and_the_warnings_cannot(draw):
    warnings = ("Simulated data", "given the true SNR", "sees the clean signal")
    words = words_in(draw("wang/figure_5.3"))
    assert all(label in words for label in ("Set-up: recovered", "Printed", *warnings))
    words = words_in(draw("wang/figure_5.3", set_up_label=False, printed_values=False))
    assert "Set-up" not in words and "Printed" not in words
    assert all(label in words for label in warnings)


def test_an_unknown_font_writes_nothing(draw, tmp_path):
    with pytest.raises(InputError, match=r"style\.font"):
        draw("dai/figure_1", ["png"], font="No Such Font")
    assert [path.name for path in tmp_path.iterdir()] == ["work"]


def test_lius_figure_5_gives_the_values_that_are_audited(run):
    titles = " ".join(numbers_of(run, "liu/figure_5")["title"].dropna())
    cells = read_json(run / "liu/values.json")["figure_5"]
    assert len(cells) == 3
    for cell in cells:
        assert f"{cell['row']}: mean NER {cell['value']:.2f} dB" in titles


def test_changs_spectra_show_the_mains_as_a_line(run):
    spectra = numbers_of(run, "chang/figure_5").dropna(subset=["x", "y"])
    third = spectra[spectra["panel"] == 6].set_index("x")["y"]  # IMF 3 of EEMD
    assert third.idxmax() == 50 and third.max() > third.loc[[49, 51]].max() + 10


@pytest.mark.parametrize(("number", "snr_db"), [("5.3", 5.05), ("5.7", 14.88)])
def test_wangs_energy_ratio_crosses_its_line_at_the_selected_level(run, number, snr_db):
    ideal, ours, selected = (
        numbers_of(run, f"wang/figure_{number}", series).query("panel == 1")
        for series in ("Ideal ratio", "Ours", "Selected")
    )
    line = ideal["y"].item()
    assert line == pytest.approx(1 + 10 ** (-snr_db / 10), rel=1e-5)
    assert f"{line:.3f}" in ideal["series"].item() and (ours["y"] > 0).all()
    assert ours.loc[ours["y"] <= line, "x"].min() == selected["x"].item()


def test_wangs_sweep_has_the_afd_of_the_tables():
    sweep, table = (set_up_of("wang").on(name)["methods"]["afd"] for name in ("sweep", "levels"))
    assert sweep == table and sweep["sampled"]


def test_wangs_map_holds_each_mean_level(run):
    rows = study_of(run, "wang").rows("tones", "afd")
    drawn = numbers_of(run, "wang/figure_5.13").pivot(index="y", columns="x", values="z")
    means = rows.pivot_table("optimal_level", "snr_in", "hz")
    assert (list(drawn.index), list(drawn)) == (list(means.index), list(means))
    np.testing.assert_allclose(drawn, means, rtol=1e-5)
