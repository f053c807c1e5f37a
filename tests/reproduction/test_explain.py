import json
import re
import shlex
import shutil
import subprocess
import sys

import numpy as np
import pytest
from PIL import Image

from ecgsift.cli import main
from ecgsift.errors import InputError
from ecgsift.reproduction.config.load import read_yaml
from ecgsift.reproduction.explain import cases, explain
from ecgsift.reproduction.explain.changes import read_assignment
from ecgsift.reproduction.explain.facts import account_of, facts_of
from ecgsift.reproduction.explain.find import choose
from ecgsift.reproduction.explain.origin import lead_of
from ecgsift.reproduction.explain.value import PaperValues
from ecgsift.reproduction.papers import PAPERS, find_plan
from ecgsift.signals.cache import cached
from ecgsift.utils.csv_rows import read_rows
from ecgsift.utils.files import read_json, write_json
from helpers import ROOT

REFERENCE = ROOT / "results/reference"
LIU = ("liu", "table_3", "100", "EMD")
HUANG = ("huang", "table_2", "RMSE", "Wavelet")
# A cell of every table, and the records that it needs.
CELLS = {
    "huang table_1 'IMF 2' ZCR": "nsrdb/16272",
    "huang table_2 PCC Median": "nsrdb/16272",
    "chang table_1 'EMG 50' 'EMD k'": "",
    "chang table_2 'bw 100' Wiener": "nstdb/bw",
    "chang table_3 '102 ma' IIR": "mitdb/102 nstdb/ma",
    "chang extra_zero_phase 'Baseline 25' Zero": "",
    "liu table_1 'IMF 2 noisy' 105": "mitdb/105",
    "liu table_2 'IMF 1 clean' 105": "mitdb/105",
    "liu table_3 114 GSNC": "mitdb/114",
    "liu table_4 Std EMD": None,
    "liu figure_5 'at 2 dB' GSNC": "mitdb/100",
    "liu figure_6 -5 EMD": None,
    "liu figure_7 20 EMD": None,
    "liu extra_lowpass EMG Low-pass": None,
    "wang table_2.1 sym5 Soft": "mitdb/103",
    "wang table_2.2 10 Wavelet": "mitdb/100 mitdb/103 mitdb/105 mitdb/119",
    "wang table_3.1 Wavelet Bumps": "",
    "wang table_5.1 9.29 db6": "mitdb/103",
    "wang table_5.2 105 EMD": "mitdb/105",
    "wang table_5.3 '119 10' QRS": "mitdb/119 nstdb/em nstdb/ma",
    "wang table_5.4 205 'Optimal N'": "mitdb/205",
    "wang table_5.5 '213 14' Difference": "mitdb/213 nstdb/em nstdb/ma",
    "wang figure_5.2 SNR AFD": "",
    "wang figure_5.6 Selected AFD": "nstdb/em nstdb/ma",
    "wang extra_wrong_snr 'ma 6' low": None,
    "dai extra_imf_ranges BW best": None,
    "dai extra_range_shortfall EM Second": None,
    "dai extra_steps 'Step 0.01' PDAF": None,
}


@pytest.fixture
def fetched(mirror, monkeypatch):
    """The records that were asked of the cache."""
    asked = set()
    monkeypatch.setenv("ECGSIFT_MIRROR", mirror)
    monkeypatch.setattr(cases, "cached", lambda records: asked.update(records) or cached(records))
    return asked


def values_under(explanation):
    return [outcome["value"] for outcome in explanation["what_if"]]


def test_every_value_is_explained_as_the_comparison_has_it_and_its_command_finds_it():
    printed = {
        (row["paper"], row["artefact"], row["row"], row["column"]): row
        for row in read_rows(REFERENCE / "comparison.csv")
    }
    for key in PAPERS:
        paper = PaperValues(REFERENCE, key)
        for artefact, cells in paper.tables.items():
            for name in ("row", "column"):
                names = list(dict.fromkeys(cell[name] for cell in cells))
                assert [choose(each, names, name, key) for each in names] == names
            for cell in cells:
                account = account_of(paper.value(artefact, cell))
                json.dumps(account, allow_nan=False)
                facts = {fact.label: fact.text for fact in facts_of(account)}
                assert all((ROOT / path).is_file() for path in facts["Source"].split())
                if row := printed.pop(tuple(shlex.split(facts["Command"])[2:]), None):
                    assert facts["Published"] == row["published"]
                    assert account["reproduced"] == pytest.approx(
                        float(row["reproduced"]), rel=1e-5
                    )
                    assert (account["verdict"], account["cause"]) == (row["verdict"], row["cause"])
                    assert ("Cause" in facts) == bool(row["cause"])
    assert not printed


def test_the_plain_answer_needs_no_records_and_no_slow_import(tmp_path, monkeypatch):
    monkeypatch.setenv("ECGSIFT_MIRROR", str(tmp_path / "no-mirror"))
    monkeypatch.setenv("ECGSIFT_CACHE", str(tmp_path / "cache"))
    command = [sys.executable, "-X", "importtime", "-m", "ecgsift", "explain", *LIU]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=True)
    for fact in ("-4.59", "18.05", "differs", "mitdb/100", "lead MLII", "sifts=10", "gsnc.py"):
        assert fact in done.stdout
    assert not re.findall(r"\| +(pandas|scipy|numba|matplotlib)$", done.stderr, re.MULTILINE)
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    ("typed", "place"),
    [
        ("Liu|Table 3|100|emd", ("table_3", "mitdb/100", "EMD")),
        ("l|table3|mitdb/100|EEMD", ("table_3", "mitdb/100", "EEMD")),
        ("liu|6|5|gs", ("figure_6", "5 dB in", "GSNC")),
        ("liu|fig 6|-5|EMD", ("figure_6", "-5 dB in", "EMD")),
        ("wang|5.3|100 6|butter", ("table_5.3", "100 at 6 dB", "Butterworth")),
        ("chang|1|50 Hz 50|EMD", ("table_1", "50 Hz 50% (1e-3)", "EMD")),
        ("huang|1|IMF 1", ("table_1", "IMF 1", "ZCR")),
    ],
)
def test_part_of_a_name_is_enough(typed, place):
    found = explain(*typed.split("|"))
    assert (found["artefact"], found["row"], found["column"]) == place


@pytest.mark.parametrize(
    ("words", "listed", "unlisted"),
    [
        ("", "huang", "table_1"),
        ("smith", "dai", "table_1"),
        ("wang 5.2 101 AFD", "figure_5.2", "table_5.3"),
        ("liu table_3 11 EMD", "mitdb/119", "mitdb/100"),
        ("liu table_3 102 EMD", "mitdb/234", "GSNC"),
        ("liu table_3 100", "GSNC", "mitdb/101"),
        ("liu table_3 100 EMD --set threshhold=1", "methods.emd.threshold", "methods.gsnc.trials"),
    ],
)
def test_an_ambiguous_or_missing_name_lists_the_choices(words, listed, unlisted, capsys):
    assert main(["explain", *words.split()]) == 1
    choices = capsys.readouterr().err.split()
    assert listed in choices
    assert unlisted not in choices


def test_the_settings_are_those_that_made_the_value():
    recovered = explain("liu", "table_1", "IMF 1 noisy", "100")
    assert recovered["settings"]["engine.sifts"] == 300
    assert "sifts=300 (recovered)" in str(recovered)
    assert explain(*LIU)["settings"]["engine.sifts"] == 10
    own = explain("wang", "2.1", "sym5", "soft")["settings"]
    assert (own["methods.wavelet.wavelet"], own["methods.wavelet.mode"]) == ("sym5", "soft")
    assert not any(key.startswith(("engine.", "methods.afd.")) for key in own)


def test_side_information_is_named():
    optimal = explain("wang", "5.5", "100 6", "Optimal")
    assert optimal["side_information"] == ["given the true SNR", "sees the clean signal"]
    assert "given the true SNR; sees the clean signal" in str(optimal)
    assert explain(*LIU)["side_information"] == []


def test_the_leads_are_as_the_headers_name_them(mirror):
    papers = [PaperValues(REFERENCE, key) for key in PAPERS]
    spans = (s for p in papers for t in p.tables.values() for c in t for s in c["trace"]["spans"])
    records = sorted({name for name, _, _ in spans if not name.startswith("simulated/")})
    folder = cached(records, mirror=mirror).folder
    for record in records:
        lines = (folder / f"{record}.hea").read_text().splitlines()
        assert lead_of(record, {}) == [x for x in lines if not x.startswith("#")][1].split()[-1]


def test_a_cell_of_every_table_is_recomputed_below():
    tables = {(key, name) for key in PAPERS for name in find_plan(key).part("tables").TABLES}
    assert {tuple(words.split()[:2]) for words in CELLS} == tables


@pytest.mark.slow
@pytest.mark.parametrize("words", CELLS)
def test_recomputing_gives_the_pipelines_number_from_the_cells_records(words, fetched, capsys):
    assert main(["explain", *shlex.split(words), "--recompute", "--json"]) == 0
    found = json.loads(capsys.readouterr().out)
    assert found["recomputed"] == pytest.approx(found["reproduced"], rel=1e-6)
    own = {entry["record"] for entry in found["records"] if entry["lead"]}
    own |= set(found["noise_records"])
    if "shortfall" in words:  # its half is every second one of all the records
        assert fetched > own
    else:
        assert fetched == own
    assert CELLS[words] is None or fetched == set(CELLS[words].split())


def test_the_cost_is_told_before_anything_is_fetched(tmp_path, monkeypatch, caplog):
    monkeypatch.setenv("ECGSIFT_MIRROR", str(tmp_path))
    monkeypatch.setenv("ECGSIFT_CACHE", str(tmp_path / "cache"))

    def told(*names):
        caplog.clear()
        with pytest.raises(InputError, match="cannot fetch"):
            explain(*names, recompute=True)
        return " ".join(message for message in caplog.messages if "will cost" in message)

    assert re.search(r"\d+ CPU-\w+: 1 case of 1 record", told("wang", "table_5.2", "101", "EEMD"))
    assert "129 cases of 43 records" in told("liu", "table_3", "Mean", "GSNC")
    assert not told(*LIU)


def test_varying_the_sifts(fetched, capsys):
    assert main(["explain", *LIU, "--vary", "sifts=3,10,300"]) == 0
    lines = re.findall(r"engine.sifts=(\d+) +(\S+) +-4.59 +differs", capsys.readouterr().out)
    assert [(int(n), round(float(db))) for n, db in lines] == [(3, 5), (10, 18), (300, 35)]


def test_a_change_gives_what_the_pipeline_gives_under_it(fetched):
    names = ("liu", "table_1", "IMF 2 noisy", "100")
    written = {"sifts": 10, "one_sided": False, "power_line": "single", "resample_emg": False}
    found = explain(*names, changes=written)
    assert found["recomputed"] == pytest.approx(found["as_written"], rel=1e-5)
    assert found["recomputed"] != pytest.approx(found["reproduced"], rel=0.1)
    assert sum("displaces a recovered choice" in notice for notice in found["notices"]) == 4
    idle = [notice.split()[0] for notice in found["notices"] if "no effect" in notice]
    assert idle == ["signals.resample_emg"]


@pytest.mark.parametrize(
    "change",
    [
        {"methods.gsnc.trials": 5},
        {"signals.white_emg": True},
        {"analysis.pvc_min_correlation": 0.5},
        {"engine.sifts": 10},
    ],
)
def test_a_key_without_effect_says_so(change, fetched):
    found = explain(*LIU, changes=change | {"signals.snr_db": 8})
    (notice,) = found["notices"]
    assert notice.startswith(f"{next(iter(change))} has no effect on this value")


def test_a_change_may_alter_the_cases_or_do_away_with_the_cell(fetched):
    one, three = values_under(explain(*LIU, vary={"segments": np.array([1, 3])}))[1:]
    plain = explain(*LIU)
    assert three == pytest.approx(plain["reproduced"])
    assert plain["low"] - 1e-6 <= one <= plain["high"] + 1e-6
    assert one != three
    other = explain(*HUANG, changes={"signals.record": "nsrdb/18177"})
    assert "nsrdb/18177" in fetched
    assert other["recomputed"] != pytest.approx(other["reproduced"])
    gone = explain(*LIU, changes={"signals.records": [101]})
    assert gone["recomputed"] is None
    assert "no such row" in str(gone)


def test_twenty_draws_give_the_audits_range(fetched):
    found = explain(*LIU, draws=20)
    low, high = found["what_if"][0]["draws"]["central_95"]
    assert f"outside {low:.4g} to {high:.4g}" in found["note"]
    assert "The published -4.59 lies outside that" in " ".join(str(found).split())


def test_a_value_that_owes_nothing_to_chance_says_so(fetched):
    assert "seed has no effect" in " ".join(str(explain(*HUANG, draws=2)).split())


def test_the_plot_has_a_panel_for_each_setting(fetched, tmp_path):
    explain(*HUANG, plot=tmp_path / "one.png")
    explain(*HUANG, vary={"level": [5, 6]}, plot=tmp_path / "three.svg")
    with Image.open(tmp_path / "one.png") as picture:
        assert len(picture.getcolors(1 << 24)) > 100
    titles = re.findall(r"<!-- (Clean:|Noisy|Denoised by)", (tmp_path / "three.svg").read_text())
    assert (titles.count("Clean:"), titles.count("Denoised by")) == (1, 3)


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("--set sifts", "KEY=VALUE"),
        ("--set sifts=0", "engine.sifts"),
        ("--set sifts=many", "engine.sifts"),
        ("--set snr_db=nan", "cannot be"),
        ("--set snr_db=2020-01-01", "cannot be"),
        ("--set engine.sift=3", "'sift'"),
        ("--set band_hz=[1,", "cannot read"),
        ("--set band_hz=[40,1]", "cannot compute"),
        ("--set sifts=3 --vary engine.sifts=4,5", "twice"),
        ("--set trials=3", "more than one"),
        ("--draws 0", "at least 1"),
        ("--plot picture.docx", ".png"),
        ("--run nowhere", "no finished paper"),
    ],
)
def test_bad_input_is_refused_by_name(words, message, fetched, capsys):
    assert main(["explain", *LIU, *words.split()]) == 1
    printed = capsys.readouterr()
    assert message in printed.err
    assert not printed.out


def test_settings_are_read_as_the_config_would_hold_them():
    assert read_assignment("a=1e-4") == ("a", 1e-4)
    assert read_assignment("a=[1,35],null,none", several=True) == ("a", [[1, 35], None, "none"])


def test_a_run_of_the_first_release_is_explained(fetched, tmp_path):
    shutil.copytree(REFERENCE / "liu", tmp_path / "liu", ignore=shutil.ignore_patterns("*.png"))
    audit, values = (read_json(tmp_path / "liu" / name) for name in ("audit.json", "values.json"))
    audit["settings"] = read_yaml(ROOT / "tests/released/78b9d08/config.yaml")["liu"]
    for row in audit["comparison"]:
        for name in ("as_written", "as_written_verdict", "role", "cause", "set_up", "repeats"):
            del row[name]
    for cell in (cell for cells in values.values() for cell in cells):
        for name in ("given", "noises", "options"):
            del cell["trace"][name]
        cell["value"] += 1
    write_json(tmp_path / "liu/audit.json", audit)
    write_json(tmp_path / "liu/values.json", values)
    found = explain(*LIU, run=tmp_path, recompute=True)
    assert found["reproduced"] - found["recomputed"] == pytest.approx(1)
    assert "NOT the 19.05" in str(found)
    with pytest.raises(InputError, match="has not finished wang"):
        explain("wang", run=tmp_path)
