"""The static report: an overview, and a page for each paper."""

from pathlib import Path

from jinja2 import Environment, PackageLoader, StrictUndefined

from ecgsift.audit.gather import audited_papers
from ecgsift.audit.leaders import leaders
from ecgsift.audit.pages import paper_page
from ecgsift.audit.scatter import scatter
from ecgsift.audit.verdicts import BANDS, VERDICTS
from ecgsift.files import atomic, read_json, write_text
from ecgsift.render.style import house_style
from ecgsift.render.tables import shown


def write_report(run: Path, catalogue: list[dict[str, str]], *, simulated: bool) -> None:
    environment = Environment(
        loader=PackageLoader("ecgsift.audit"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters["shown"] = shown
    provenance = read_json(run / "provenance.json")
    papers = [paper_page(run, key, catalogue, provenance["options"]) for key in audited_papers(run)]
    shared = {
        "papers": papers,
        "simulated": simulated,
        "verdicts": VERDICTS,
        "provenance": provenance,
    }
    shared["leaders"] = (
        leaders(run / "benchmark.csv") if (run / "benchmark.csv").is_file() else None
    )
    folder = run / "report"

    def render(template: str, name: str, **context: object) -> None:
        write_text(folder / name, environment.get_template(template).render(**shared, **context))

    for asset in ("report.css", "report.js"):
        render(asset, asset)
    for page in papers:
        if page.audit["comparison"] and not simulated:
            with house_style(), atomic(folder / f"{page.plan.key}_scatter.png") as scratch:
                scatter(page.audit["comparison"]).savefig(scratch)
        render("paper.html", f"{page.plan.key}.html", page=page)
    if shared["leaders"]:
        render("benchmark.html", "benchmark.html")
    render("index.html", "index.html", bands=BANDS)
