"""The templates of the HTML and Markdown pages, which lie in templates/."""

from jinja2 import Environment, PackageLoader, StrictUndefined

from ecgsift.render.tables import markdown_text, shown


def page_templates() -> Environment:
    templates = Environment(
        loader=PackageLoader("ecgsift.render"),
        autoescape=lambda name: not (name or "").endswith(".md"),
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    templates.filters |= {"shown": shown, "md": markdown_text}
    return templates
