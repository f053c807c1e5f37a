import re
import shutil
from html import unescape
from urllib.parse import unquote, urlsplit

import pytest

from ecgsift.report.html import write_report
from ecgsift.reproduction.audit.gather import FORENSIC_SHEETS, SHEETS
from ecgsift.reproduction.config.load import read_catalogue
from ecgsift.reproduction.papers import PAPERS
from ecgsift.utils.csv_rows import read_rows, write_rows
from ecgsift.utils.files import read_json, write_json
from helpers import ROOT

HOSTILE = '<img src="x" onerror="console.error(1)">'


@pytest.fixture(scope="module")
def report(demo, tmp_path_factory):
    """The demo's report as a real run would show it, with the snapshot's verdicts and claims."""
    run = tmp_path_factory.mktemp("report") / "paper"
    shutil.copytree(demo / "results/demo", run, ignore=shutil.ignore_patterns("work", "data"))
    printed = read_rows(ROOT / "results/reference/comparison.csv")
    for key in PAPERS:
        audit = read_json(run / key / "audit.json")
        for row, real in zip(
            audit["comparison"], (row for row in printed if row["paper"] == key), strict=True
        ):
            row.update(real)
        for reading in audit["settings"]["readings"].values():
            reading["why"] = HOSTILE
        write_json(run / key / "audit.json", audit)
        for sheet, columns in (SHEETS | FORENSIC_SHEETS).items():
            rows = read_rows(ROOT / "results/reference" / sheet)
            write_rows(run / key / sheet, columns, (row for row in rows if row["paper"] == key))
    write_json(run / "provenance.json", read_json(ROOT / "results/reference/provenance.json"))
    write_report(run, read_catalogue(ROOT / "config"), simulated=False)
    return run / "report"


def test_no_link_is_dead_or_leaves_the_run(report):
    pages = {path: path.read_text() for path in report.glob("*.html")}
    assert len(pages) > len(PAPERS)
    anchors = {path: set(re.findall(r' id="([^"]+)"', text)) for path, text in pages.items()}
    for path, text in pages.items():
        for link in map(
            urlsplit, map(unescape, set(re.findall(r'(?:href|src)="(?!data:)([^"]+)"', text)))
        ):
            target = (path.parent / unquote(link.path)).resolve() if link.path else path
            assert not link.scheme and target.is_file(), link
            assert not link.fragment or link.fragment in anchors[target], link


@pytest.mark.parametrize("width", [1366, 375])
def test_pages_fit_the_screen_without_errors(browser, report, width):
    page, errors = browser.new_page(viewport={"width": width, "height": 768}), []
    page.on("console", lambda message: errors.append(message.text))
    page.on("pageerror", errors.append)
    page.on("requestfailed", errors.append)
    for path in report.glob("*.html"):
        page.goto(path.as_uri())
        assert page.evaluate("document.documentElement.scrollWidth") <= width, path.name
    assert errors == []


def test_the_first_screen_says_how_every_claim_stands(browser, report):
    page = browser.new_page(viewport={"width": 1366, "height": 768})
    page.goto((report / "index.html").as_uri())
    claims = [r for r in read_rows(ROOT / "results/reference/claims.csv") if r["kind"] == "claim"]
    items = page.locator(".papers .claims li").all()
    assert len(items) == len(claims)
    for item, claim in zip(items, claims, strict=True):
        box, standing = item.bounding_box(), item.locator(".mark").inner_text()
        assert box["y"] + box["height"] <= 768 and claim["claim"] in item.inner_text()
        assert standing != "depends" or item.locator("em").inner_text().startswith("on ")


def test_values_can_be_filtered_by_cause(browser, report):
    page = browser.new_page()
    page.goto((report / "wang.html").as_uri() + "?verdict=print")
    shown = page.locator("td[data-cause]:visible:not(.dimmed)").all()
    assert {cell.get_attribute("data-cause") for cell in shown} == {"print"}


def test_a_filtered_value_leads_to_its_origin(browser, report):
    page = browser.new_page()
    page.goto((report / "huang.html").as_uri())
    assert HOSTILE in page.locator("main").inner_text()
    page.click('[data-filter="differs"]')
    shown = page.locator("td[data-verdict]:visible")
    assert {cell.get_attribute("data-verdict") for cell in shown.all()} == {"differs"}
    shown.first.click()
    trail = page.locator(".trail:visible").inner_text()
    for expected in (
        "nsrdb/16272 [0, 1280)",
        "master seed 0",
        "huang_eemdcan",
        "pairs=",
        "ecgsift explain huang",
        "Cause",
        "snakemake --cores all",
    ):
        assert expected in trail


def test_a_figure_whose_files_were_deleted_is_still_listed(report, tmp_path):
    run = shutil.copytree(report.parent, tmp_path / "paper")
    picture = next(run.glob("chang/figure_*.png"))
    for path in picture.parent.glob(f"{picture.stem}.*"):
        path.unlink()
    write_report(run, read_catalogue(ROOT / "config"), simulated=False)
    assert f'id="{picture.stem}"' in (run / "report/chang.html").read_text()
