import re
import shutil
import subprocess

import pytest

from ecgsift.render.cells import Cell
from ecgsift.render.latex import latex_table
from ecgsift.render.tables import write_table
from ecgsift.reproduction.config.load import read_catalogue
from ecgsift.reproduction.explain.value import PaperValues
from ecgsift.reproduction.study.labels import set_up_label
from helpers import ROOT

pytestmark = pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex on the PATH")


def complaints(folder):
    """What pdflatex says of the folder's tables, in a document with no package."""
    tables = "".join(rf"\input{{{path.name}}}\clearpage " for path in sorted(folder.glob("*.tex")))
    (folder / "all.ltx").write_text(
        rf"\documentclass{{article}}\begin{{document}}{tables}\end{{document}}"
    )
    command = ["pdflatex", "-interaction=nonstopmode", "all.ltx"]
    log = subprocess.run(command, cwd=folder, capture_output=True, text=True, check=False).stdout
    assert (folder / "all.pdf").is_file(), log
    return re.findall(r"^(?:!|Overfull|LaTeX Warning).*", log, re.M)


def test_every_table_of_the_papers_compiles_and_fits_its_page(tmp_path):
    entries = [entry for entry in read_catalogue(ROOT / "config") if entry["part"] == "tables"]
    for entry in entries:
        paper, name = PaperValues(ROOT / "results/reference", entry["paper"]), entry["artefact"]
        cells = [Cell(**cell) for cell in paper.tables[name]]
        experiments = [each for cell in cells for each in cell.trace["experiments"]]
        label = set_up_label({e: paper.set_up.departures(e) for e in set(experiments)}, experiments)
        caveats = {key: contender.caveat for key, contender in paper.plan.contenders.items()}
        write_table(tmp_path, f"{paper.key}_{name}", f"{entry['title']}. {label}", cells, caveats)
    assert len(entries) > 17 and complaints(tmp_path) == []


def test_special_characters_compile_and_a_table_that_cannot_fit_is_noticed(tmp_path):
    awkward = r"[a] \b ^~<>|&%$#_{} -1"
    (tmp_path / "a.tex").write_text(latex_table(awkward, [["", awkward * 9], [awkward, "1"]]))
    assert complaints(tmp_path) == []
    (tmp_path / "b.tex").write_text(latex_table("Wide", [["1.234"] * 40] * 2))
    assert complaints(tmp_path)[0].startswith("Overfull")
